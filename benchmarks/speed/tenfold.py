"""The demo with each of its three cities ten times over, under new names."""

import csv
import shutil
from pathlib import Path

import yaml

from pse_lib.names import slug
from pse_lib.paths import EXAMPLES
from pse_lib.simulation.country import PLACES

CITIES = [place.name for place in PLACES if place.respondents]
COPIES = ("North", "South", "East", "West", "New", "Old", "Upper", "Lower", "Great")
_GUESSES = ("best", "lowest", "highest")
_NAMING = ("area", "division")  # the columns that start with a city's name


def write_tenfold(folder: Path) -> Path:
    shutil.copytree(EXAMPLES / "demo", folder)
    settings = yaml.load((folder / "study.yml").read_text(encoding="utf-8"), yaml.BaseLoader)
    surveys = settings["tables"]["rds"]["files"]
    for table in set(folder.rglob("*.csv")) - {folder / survey["file"] for survey in surveys}:
        _repeat_rows(table)
    for survey in list(surveys):
        for copy in COPIES:
            name = f"{copy} {survey['area']}"
            surveys.append(survey | {"area": name, "file": f"survey/{slug(name)}.csv"})
            shutil.copyfile(folder / survey["file"], folder / surveys[-1]["file"])
    (folder / "study.yml").write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")
    return folder


def _repeat_rows(table: Path) -> None:
    with table.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    if "participant" in rows[0]:  # its ids start with their city's initial
        cities = {city[0]: city for city in CITIES}
        rows = [row | {"area": cities[row["participant"][0]]} for row in rows]
    if "panellist" in rows[0]:  # the country is now about seven times as large
        rows = [row | {c: str(7 * int(row[c])) for c in _GUESSES} for row in rows]
    own = [row for row in rows if any(row.get(c, "").startswith(tuple(CITIES)) for c in _NAMING)]
    for copy in COPIES:
        rows += (row | {c: f"{copy} {row[c]}" for c in _NAMING if c in row} for row in own)
    with table.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
