"""The tables of data/demo-online. Its study.yml, README and text are not generated."""

from pse_lib.simulation.nsum_online import ADULTS, HIDDEN, KNOWN, TOTAL, online_survey
from pse_lib.simulation.tables import Record, Writer, records

AREA = "Lantern Island"
POPULATIONS = {"clients": "MCFSW", "msm": "MSM", "fsw": "FSW", "pwid": "PWID", "transgender": "TG"}
NAMES = {
    "new_mothers": "women who gave birth last year",
    "newly_married": "people who married last year",
    "police": "police officers",
    "school_leavers": "people who left school last year",
    "home_buyers": "people who bought a home last year",
    "died": "people who died last year",
}


def write_online(write: Writer, seed: int) -> None:
    survey = online_survey(seed=seed)
    columns = {name: v for name, v in survey.columns.items() if name not in ("age_band", "cell")}
    write("household.csv", records(columns))
    write("areas.csv", [{"area": AREA, "total": TOTAL, "adults": round(TOTAL * ADULTS)}])
    known, census, truth = list[Record](), list[Record](), list[Record]()
    for question, size in KNOWN.items():
        name = NAMES.get(question, question.replace("_", " "))
        known.append({"area": AREA, "question": question, "name": name, "size": size})
    for cell, count in survey.census.items():
        traits = dict(zip(("sex", "ethnicity", "age"), cell.split(), strict=True))
        census.append({"area": AREA, **traits, "count": round(count)})
    for name, population in HIDDEN.items():
        truth.append({"population": POPULATIONS[name], "area": AREA, "size": population.size})
    write("known.csv", known)
    write("census.csv", census)
    write("truth/sizes.csv", truth)
