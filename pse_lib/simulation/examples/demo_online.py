"""The tables of data/demo-online. Its study.yml, README and text are not generated."""

from pse_lib.simulation.nsum_online import ADULTS, online_survey
from pse_lib.simulation.tables import Writer, records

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
    write(
        "areas.csv", [{"area": AREA, "total": survey.total, "adults": round(survey.total * ADULTS)}]
    )
    write(
        "known.csv",
        (
            {"area": AREA, "question": q, "name": NAMES.get(q, q.replace("_", " ")), "size": size}
            for q, size in survey.known.items()
        ),
    )
    variables = ("area", "sex", "ethnicity", "age", "count")
    write(
        "census.csv",
        (
            dict(zip(variables, (AREA, *cell.split(), round(count)), strict=True))
            for cell, count in survey.census.items()
        ),
    )
    write(
        "truth/sizes.csv",
        (
            {"population": POPULATIONS[name], "area": AREA, "size": size}
            for name, size in survey.truth.sizes.items()
        ),
    )
