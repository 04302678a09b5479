"""The demo's household survey, and the game of contacts that its members play."""

from collections.abc import Iterator

import numpy as np

from pse_lib.simulation.country import Town
from pse_lib.simulation.nsum import HiddenPopulation, game_of_contacts, household_survey
from pse_lib.simulation.tables import Record, records

KNOWN = {  # each question's group, and its share of a city
    "teachers": ("teachers", 0.016),
    "nurses": ("nurses", 0.007),
    "drivers": ("taxi drivers", 0.004),
    "police": ("police officers", 0.005),
    "students": ("university students", 0.031),
    "newlyweds": ("people who married last year", 0.011),
    "mothers": ("women who gave birth last year", 0.013),
    "died": ("people who died last year", 0.009),
    "anna": ("women named Anna", 0.018),
    "david": ("men named David", 0.014),
    "maria": ("women named Maria", 0.022),
    "peter": ("men named Peter", 0.008),
}
PLAYED = ("anna", "david", "maria", "peter")
TRANSMISSION, POPULARITY = 0.65, 0.9


def _sizes(city: Town) -> dict[str, float]:
    return {question: round(share * city.total, -1) for question, (_, share) in KNOWN.items()}


def _members(city: Town) -> HiddenPopulation:
    return HiddenPopulation(
        size=city.size, transmission=TRANSMISSION, popularity=POPULARITY, disclosure=0.5, sex="male"
    )


def known_groups(city: Town) -> Iterator[Record]:
    for question, size in _sizes(city).items():
        name, _ = KNOWN[question]
        yield {"area": city.name, "question": question, "name": name, "size": int(size)}


def households(city: Town, seed: int, *, ask_directly: bool) -> tuple[list[Record], list[Record]]:
    """The interviews, and the census cells."""
    survey = household_survey(
        total=city.total,
        known=_sizes(city),
        hidden={"msm": _members(city)},
        strata=4,
        clusters=city.respondents // 18,
        interviewers=8,
        seed=seed,
    )
    columns = {name: v for name, v in survey.columns.items() if name not in ("age_band", "cell")}
    asked = (columns["sex"] == "male") & ask_directly
    columns["is_msm"] = np.where(asked, columns["is_msm"], np.nan)
    scale = city.men / sum(n for cell, n in survey.census.items() if cell.startswith("male"))
    area: Record = {"area": city.name}
    census = [
        area | dict(zip(("sex", "age"), cell.split(), strict=True)) | {"count": round(n * scale)}
        for cell, n in survey.census.items()
    ]
    return [area | row for row in records(columns)], census


def game(city: Town, seed: int) -> Iterator[Record]:
    sizes = {question: _sizes(city)[question] for question in PLAYED}
    members = _members(city)
    played = game_of_contacts(city.respondents, members, total=city.total, known=sizes, seed=seed)
    return records(played)
