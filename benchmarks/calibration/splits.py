"""Hide most of a study's areas, so that the others must predict them."""

import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, cycle, islice

import numpy as np

from benchmarks.calibration.published import Area, AreaSet
from pse_lib.records import Estimate
from pse_lib.synthesis import ModelArea, calibrated_consensus
from pse_lib.synthesis.calibration import Calibration

SITES = (3, 4)
DRAWS = 2048  # a quarter of those of a report, to save time


@dataclass(frozen=True)
class Sampling:
    seed: int = 1
    repeats: int = 10  # of each set's choice of sites, for each number of sites


@dataclass(frozen=True)
class Split:
    sites: tuple[Area, ...]
    hidden: tuple[Area, ...]

    @property
    def names(self) -> list[str]:
        return [area.name for area in self.hidden]

    @property
    def total(self) -> float:
        return sum(area.figure.estimate for area in self.hidden)

    def model_areas(self, calibration: Calibration) -> list[ModelArea]:
        hidden = (ModelArea(area.name, area.denominator) for area in self.hidden)
        return [*(surveyed(site, calibration) for site in self.sites), *hidden]


Design = Callable[[AreaSet, Sampling], Iterator[Split]]


def surveyed(area: Area, calibration: Calibration) -> ModelArea:
    return ModelArea(area.name, area.denominator, site_size(area, calibration))


@lru_cache(maxsize=1024)
def site_size(area: Area, calibration: Calibration) -> Estimate:
    """What a study would pass on, if the area's published figure were its one estimate."""
    return calibrated_consensus([area.figure], calibration=calibration).size


def with_largest(study: AreaSet, sampling: Sampling) -> Iterator[Split]:
    largest, *others = study.areas
    return _drawn(study.name, [largest], others, sampling)


def without_largest(study: AreaSet, sampling: Sampling) -> Iterator[Split]:
    largest, *others = study.areas
    for split in _drawn(study.name, [], others, sampling):
        yield Split(split.sites, (largest, *split.hidden))


def highest_counts(study: AreaSet, _: Sampling) -> Iterator[Split]:
    areas = tuple(sorted(study.areas, key=lambda area: -area.figure.estimate))
    return (Split(areas[:n], areas[n:]) for n in SITES)


def _drawn(name: str, sure: list[Area], others: list[Area], sampling: Sampling) -> Iterator[Split]:
    # Each set has its own seed, so that leaving a country out changes no other's splits.
    random = np.random.default_rng([sampling.seed, zlib.crc32(name.encode())])
    for n in SITES:
        choices = random.permutation(list(combinations(range(len(others)), n - len(sure))))
        # No choice comes twice until all have come once, which leaves less to the seed.
        for chosen in islice(cycle(choices.tolist()), sampling.repeats):
            hidden = tuple(area for i, area in enumerate(others) if i not in chosen)
            yield Split((*sure, *(others[i] for i in chosen)), hidden)
