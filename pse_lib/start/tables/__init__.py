"""Each family's made-up tables for a starter study, under its questionnaire's headings.

A family has `rows(random, place, methods)` for one population in one place or, if its survey is
of them all, `shared_rows(random, places, methods)`. It may have `options(brief)` for study.yml.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pse_lib.simulation.country import Town
from pse_lib.simulation.tables import Record
from pse_lib.start.brief import People

Random = np.random.Generator
Rows = Iterator[tuple[str, Record]]  # each with its table


@dataclass(frozen=True, kw_only=True)
class Site(Town):
    """A town with one population's size and prior, and its denominator as `men`."""

    people: People
    number: int  # of the population in the study, from 0


def site(town: Town, people: People, number: int) -> Site:
    sizes = {key: round(people.scale * getattr(town, key)) for key in ("size", "prior")}
    sizes["men"] = round(people.denominator.share * town.men)
    return Site(**vars(town) | sizes, people=people, number=number)


def who(place: Site) -> Record:
    return {"population": place.people.key, "area": place.name}
