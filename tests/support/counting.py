"""A small country for the counting methods' tests."""

from support.studies import found, write

from pse_lib.analysis import analyse_folder

SETTINGS = """\
format: 1
title: A test
country: Lakeland
round: 2025
populations:
  FSW: {name: female sex workers, denominator: women}
denominators: {women: women aged 15–49}
"""
AREAS = "area,province,total,women\nNorth,Hills,100000,25000\nSouth,Hills,300000,75000\n"
DIVISIONS = """\
division,area,stratum,total,sampled
a,North,dense,40000,yes
b,North,sparse,60000,yes
c,South,dense,60000,yes
d,South,sparse,240000,no
"""


def counting_study(folder, settings="", **files):
    tables = {f"{name}.csv": text for name, text in files.items()}
    return write(folder, {"study.yml": SETTINGS + settings, "areas.csv": AREAS, **tables})


PLAIN_AREAS = "area,total,women\nNorth,100000,25000\nSouth,300000,75000\n"
ONE_CAPTURE = "population,area,first,second,both\nFSW,{},100,150,{}\n"
IN_DIVISIONS = "division,lowest,highest\n" + "a,10,30\nb,4,8\nc,20,40\n" * 2


def estimate(folder, area="North"):
    (row,) = analyse_folder(folder).population("FSW").area(area).estimates
    return row


LISTS = "area,a,b,c,count\n" + "".join(
    f"North,{','.join(marks)},{count}\n"
    for marks, count in {
        "100": 200, "010": 150, "001": 180, "110": 40, "101": 35, "011": 30, "111": 12,
    }.items()
)  # fmt: skip
CAPTURES = "population,area,first,second,both\nFSW,North,100,150,{}\nFSW,South,200,300,40\n"
SPOTS = (
    "area,name,kind,lowest,highest\n"
    + "North,Pink House,bar,10,30\n" * 5
    + "North,Pier,Pier 9,0,200\n"
)
ADJUST = "population,area,mobile,spots_visited,hidden\nFSW,{},20,2,{}\n"
PANEL = "area,round,best,lowest,highest\n" + "".join(
    f"{{area}},{r},{best},{best - 300},{best + 500}\n"
    for r, answers in enumerate([(600, 900, 3000), (800, 1000, 1100)], 1)
    for best in answers
)


def fsw(folder):
    return analyse_folder(folder).population("FSW")


def causes(folder):
    return [finding.values["cause"] for finding in found(analyse_folder(folder), "no-estimate")]


CLASSES = "area,class,women\nNorth,rural,25000\nSouth,rural,75000\n"
WHOLE = CLASSES + "Lakeland,,400000\n"
ENTERED = "population,area,method,source,estimate,lower,upper\nFSW,Lakeland,{},Panel,{},50,9000\n"
