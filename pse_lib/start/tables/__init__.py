"""Each family's made-up tables for a starter study, under its questionnaire's headings.

A family has `rows(random, place, methods)`, and may have `options(methods)` for study.yml.
"""

from collections.abc import Iterator

import numpy as np

from pse_lib.simulation.country import Town
from pse_lib.simulation.tables import Record

Random = np.random.Generator
Rows = Iterator[tuple[str, Record]]  # each with its table


def who(place: Town) -> Record:
    return {"population": "PWID", "area": place.name}
