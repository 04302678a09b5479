"""How a figure fared over many studies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pse_lib.records import Estimate, Interval

MISSES = 0.05
FARTHEST = 100  # a bound counts as no further than this factor from the truth, since it can be 0
NOTHING_KNOWN = Estimate(1, 1 / FARTHEST, FARTHEST)


@dataclass(frozen=True)
class Score:
    """The first four are of the studies that gave a figure, and NaN if none did."""

    bias: float  # the geometric mean of estimate over truth, less 1
    error: float  # the root mean square of its log
    coverage: float
    width: float  # the median range over the truth
    failed: int
    studies: int
    interval_score: float
    kind: Interval


def score(ratios: Sequence[Estimate | None]) -> Score:
    """From each study's figure over its truth, or None where it gave none."""
    found = [ratio for ratio in ratios if ratio]
    bias = error = coverage = width = math.nan
    if found:
        point, lower, upper = np.transpose([(r.estimate, r.lower, r.upper) for r in found])
        logs = np.log(np.maximum(point, 1 / FARTHEST))
        bias, error = math.expm1(logs.mean()), math.sqrt(np.mean(logs**2))
        coverage, width = np.mean((lower <= 1) & (upper >= 1)), np.median(upper - lower)
    return Score(
        bias,
        error,
        float(coverage),
        float(width),
        len(ratios) - len(found),
        len(ratios),
        float(np.mean([interval_score(ratio or NOTHING_KNOWN) for ratio in ratios])),
        found[0].interval if found else "unstated",
    )


def interval_score(ratio: Estimate) -> float:
    """In logs: the width, plus 40 times any distance by which it misses the truth.

    Its mean is lowest for a true 95% interval, so neither hedging nor overconfidence pays.
    """
    bounded = ratio.clipped(1 / FARTHEST, FARTHEST)
    lower, upper = math.log(bounded.lower), math.log(bounded.upper)
    return upper - lower + 2 / MISSES * (max(lower, 0) + max(-upper, 0))
