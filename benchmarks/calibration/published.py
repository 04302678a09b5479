"""The selected estimates, by study and area."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from benchmarks.calibration.workbook import COMBINED, MAPPING, NUMBERS, SET
from pse_lib.records import Estimate
from pse_lib.synthesis import median

FEWEST_AREAS = 6  # so that four sites leave two areas to predict


@dataclass(frozen=True)
class Area:
    name: str
    denominator: float
    estimates: tuple[tuple[str, Estimate], ...]  # each with its method

    @cached_property
    def figure(self) -> Estimate:
        return median([size for _, size in self.estimates])

    @property
    def by_one_method(self) -> list[tuple[str, Estimate]]:
        """Without the authors' own triangulation, which repeats the other estimates."""
        return [(method, size) for method, size in self.estimates if method != COMBINED]

    @property
    def sizes(self) -> list[Estimate]:
        return [size for _, size in self.by_one_method]


@dataclass(frozen=True)
class AreaSet:
    """One study of one population in one year."""

    country: str
    name: str
    areas: tuple[Area, ...]  # the largest first

    @property
    def sites(self) -> list[Area]:
        """The areas where methods can be compared."""
        return [area for area in self.areas if len(area.sizes) > 1]

    @property
    def has_many_areas(self) -> bool:
        return len(self.areas) >= FEWEST_AREAS


def area_sets(rows: pd.DataFrame) -> list[AreaSet]:
    """Only estimates with a range count. Mapping is left out, since it lies far below the rest."""
    rows = rows[rows["count_lower"].notna() & (rows["method"] != MAPPING)]
    return [
        AreaSet(
            str(key[0]),
            " ".join(map(str, key)),
            tuple(sorted(_areas(own), key=lambda area: -area.denominator)),
        )
        for key, own in rows.groupby(SET)
    ]


def _areas(rows: pd.DataFrame) -> Iterator[Area]:
    for name, own in rows.groupby("study_area"):
        sizes = (Estimate(*numbers) for numbers in own[NUMBERS[:3]].to_numpy().tolist())
        estimates = tuple(zip(own["method"], sizes, strict=True))
        yield Area(str(name), float(own["population"].median()), estimates)
