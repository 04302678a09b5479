"""Ways to change the simulated household survey."""

from support.studies import RDS_CHECK, frame, save, write

NSUM_CHECK = RDS_CHECK.parent / "nsum-check"
HOUSEHOLDS = frame(NSUM_CHECK, "household.csv")
FIRST = HOUSEHOLDS["area"] == "Alder"


def rewritten(folder, rows):
    return save(folder, rows, "household.csv")


def census(folder, *cells):
    rows = "".join(f"Alder,{cell}\n" for cell in cells)
    return write(folder, {"census.csv": f"area,sex,age,count\n{rows}"})
