"""Three lists for the log-linear method. The other models alone get three captures."""

from itertools import combinations

import numpy as np

from pse_lib.simulation.lists import simulate_lists
from pse_lib.simulation.tables import records
from pse_lib.start.brief import Brief
from pse_lib.start.tables import Random, Rows, Site, who
from pse_lib.study.tables.lists.overlaps import COUNTS


def rows(random: Random, place: Site, methods: set[str]) -> Rows:
    people = simulate_lists(random, place.size)
    if "loglinear" not in methods:
        sets = (some for size in (1, 2, 3) for some in combinations(range(3), size))
        overlaps = (int(people[:, some].all(axis=1).sum()) for some in sets)
        yield "overlaps", who(place) | dict(zip(COUNTS, overlaps, strict=True))
        return
    histories, counts = np.unique(people, axis=0, return_counts=True)
    columns = dict(zip(["clinic", "outreach", "shelter"], histories.T, strict=True))
    yield from (("lists", who(place) | row) for row in records(columns | {"count": counts}))


def options(brief: Brief) -> str:
    text, mark = "", "" if brief.simulated else "# "  # without it, the headings name the lists
    if "loglinear" in brief.methods:
        text += f"""\
  loglinear:                        # each column of the lists table, and its name
    {mark}lists: {{clinic: clinic register, outreach: outreach log, shelter: shelter register}}
    terms: all                      # with four lists or more, a term may join three of them
"""
    if "latent-class" in brief.methods:
        text += "  latent-class:                     # this key alone turns the model on\n"
    return text
