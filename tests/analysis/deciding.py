"""A table of decisions, and Lakeland with a national figure for them to move."""

from support.studies import append, edit, write

from pse_lib.analysis import analyse_folder

HEADER = "population,area,method,source,use,confidence,reason,estimate,lower,upper"
NO_GUESSES = "PWID,Port Heron,woc,Survey,no,,Only guesses."
AGREED_TOWN = "PWID,Reedham,agreed,,,,The meeting's view.,600,500,800"
AGREED_NATION = "PWID,Lakeland,agreed,,,,The ministry's figure.,7000"


def decide(folder, *rows):
    return write(folder, {"decisions.csv": "\n".join([HEADER, *rows, ""])})


def decided(folder, *rows):
    return analyse_folder(decide(folder, *rows))


def summed(lakeland, method="median"):
    """By the median: 2,400 in Port Heron, 450 in Reedham, and Reedham's 0.9% in the Uplands."""
    edit(lakeland, "study.yml", "method: median", f"method: {method}")
    append(lakeland, "study.yml", "extrapolation:\n  country: lowest\n")
    return lakeland


def with_rules(folder, rules):
    edit(folder, "study.yml", "triangulation:\n", f"triangulation:\n  {rules}\n")
    return folder


def withholding(lakeland):
    """Two more towns, both withheld. Marsh End's 0.93% is above Reedham's share, but only just."""
    append(lakeland, "areas.csv", "Marsh End,town,20000,10000\nSedgely,town,20000,10000\n")
    rows = [
        "Marsh End,crc,Bangles,93,70,120",
        "Sedgely,crc,Bangles,170,120,260",
        "Sedgely,woc,Survey,230,140,380",
    ]
    append(lakeland, "reported.csv", "".join(f"PWID,{row}\n" for row in rows))
    append(summed(lakeland), "study.yml", "withhold: [Marsh End, Sedgely]\n")
    return lakeland


def sizes(results, key="PWID"):
    return {area.name: round(area.size.estimate) for area in results.population(key).places}
