"""Three lists."""

import numpy as np

from pse_lib.simulation.country import Town
from pse_lib.simulation.lists import simulate_lists
from pse_lib.simulation.tables import records
from pse_lib.start.tables import Random, Rows, who


def rows(random: Random, place: Town, methods: set[str]) -> Rows:
    histories, counts = np.unique(simulate_lists(random, place.size), axis=0, return_counts=True)
    columns = dict(zip(["clinic", "outreach", "shelter"], histories.T, strict=True))
    yield from (("lists", who(place) | row) for row in records(columns | {"count": counts}))


def options(methods: set[str]) -> str:
    return """\
  loglinear:                        # each column of the lists table, and its name
    lists: {clinic: clinic register, outreach: outreach log, shelter: shelter register}
"""
