"""The two values that are fitted to the totals of hidden areas."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from benchmarks.calibration.published import AreaSet
from benchmarks.calibration.splits import (
    DRAWS,
    Sampling,
    Split,
    highest_counts,
    surveyed,
    with_largest,
)
from pse_lib.methods.arrays import Floats
from pse_lib.synthesis import area_model
from pse_lib.synthesis.area_fit import AreaFit
from pse_lib.synthesis.area_sums import SOURCES
from pse_lib.synthesis.calibration import Calibration

GRID = tuple(step / 10 for step in range(11))
# A published total has the same shared bias as its study's sites. If the score counted that bias
# as uncertain, the fit would shrink `in_sums` to cancel it.
_UNSHARED = tuple(source for source in SOURCES if source != "shared")


def in_sums(
    sets: Sequence[AreaSet], known: Calibration, by_population: bool, sampling: Sampling
) -> float:
    scores = np.zeros(len(GRID))
    for study in sets:
        whole = AreaFit([surveyed(area, known) for area in study.areas], {}, False, known)
        own = dict(zip((site.name for site in whole.sites), whole.own.tolist(), strict=True))
        for split in with_largest(study, sampling):
            errors = np.array([own[name] for name in split.names])
            scores += _log_scores(split, errors, known, by_population)
    return GRID[int(scores.argmax())]


def _log_scores(split: Split, errors: Floats, known: Calibration, by_population: bool) -> Floats:
    """The log density of the published total, less a constant, at each value of the grid."""
    model = area_model(
        split.model_areas(known), by_population=by_population, calibration=known, draws=DRAWS
    )
    # The hidden areas' own errors, summed as one log-normal. They raise a total as well as blur it.
    sizes = np.array([model.figures[name] for name in split.names])
    means = sizes / sizes.sum() * np.exp(errors**2 / 2)
    variance = math.log1p(means**2 @ np.expm1(errors**2) / means.sum() ** 2)
    target = math.log(split.total / means.sum()) + variance / 2

    draws = []
    for value in GRID:  # it bears only on the draws, so one fit serves them all
        model.fit.scatter = replace(model.fit.scatter, in_sums=value)
        draws.append(model.draws(split.names, _UNSHARED))
    # As a normal in logs. A density from the draws themselves would hang on the farthest few.
    logs = np.log(draws)
    spread = logs.var(axis=1) + variance
    return np.asarray(-(np.log(spread) + (logs.mean(axis=1) - target) ** 2 / spread) / 2)


def high_counts(sets: Sequence[AreaSet], known: Calibration) -> float:
    def log_ratio(split: Split) -> float:
        model = area_model(split.model_areas(known), calibration=known, draws=DRAWS)
        return math.log(split.total / model.total(split.names).size.estimate)

    splits = (split for study in sets for split in highest_counts(study, Sampling()))
    return statistics.mean(map(log_ratio, splits))
