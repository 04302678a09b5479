"""Mapping: the people at the spots, less those counted twice, plus those who visit none."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, amounts
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


@dataclass(frozen=True)
class MappedSize:
    counted: Estimate  # S1
    after_mobility: Estimate  # S2 = S1(1 − p1) + S1·p1/m1
    size: Estimate  # S3 = S2/(1 − p2)


@dataclass(frozen=True)
class Line:
    intercept: float
    slope: float
    r_squared: float


def mapping(
    lowest: ArrayLike,
    highest: ArrayLike,
    *,
    mobile: ArrayLike = 0,
    spots_visited: ArrayLike = 1,
    hidden: float | Estimate = 0,
    division: bool = False,
) -> MappedSize:
    """From each spot's counts, or from their two totals (Bozicevic and others 2020).

    The share `mobile` visit more than one spot, `spots_visited` on average: give one number or one
    for each spot. The share `hidden` visit none, and its range, if any, widens the size's.
    A `division` is only a term in an extrapolation, so it may be empty or have no range.
    """
    low = amounts(lowest, "lowest counts")
    high = amounts(highest, "highest counts", len(low))
    p1 = for_each_spot(mobile, "mobile shares", len(low))
    m1 = for_each_spot(spots_visited, "numbers of spots visited", len(low))
    p2 = (hidden.estimate, hidden.lower, hidden.upper) if isinstance(hidden, Estimate) else hidden
    visible = 1 - for_each_spot(p2, "hidden share", 3)
    if np.any(low > high):
        raise ValueError("No lowest count can be above its highest.")
    if np.any(p1 > 1) or np.any(visible < 0):
        raise ValueError("Give the mobile and hidden shares from 0 to 1: 20.6% is 0.206.")
    if np.any(m1 < 1):
        raise ValueError("The number of spots visited must be at least 1.")
    if not visible.all():
        raise NoEstimate("no-upper-bound" if visible[0] else "all-hidden")
    counts = np.array([(low + high) / 2, low, high])
    once = (counts * (1 - p1 + p1 / m1)).sum(axis=1)
    steps = MappedSize(*(plausible(step) for step in (counts.sum(axis=1), once, once / visible)))
    if not (division or steps.size.has_range):
        raise NoEstimate("no-range" if high.any() else "nobody-counted")
    return steps


def for_each_spot(values: ArrayLike, name: str, spots: int) -> Floats:
    array = amounts(values, name)
    return np.repeat(array, spots) if len(array) == 1 else amounts(array, name, spots)


def plausible(values: Floats) -> Estimate:
    estimate, lower, upper = map(float, values)
    return Estimate(estimate, lower, upper, "plausibility")


def size_on_population(sizes: ArrayLike, populations: ArrayLike) -> Line:
    """Least squares, with an intercept: a line through 0 would flatter R²."""
    y = amounts(sizes, "sizes")
    x = amounts(populations, "populations", len(y))
    if len(y) < 3:  # two points always lie on a line
        raise NoEstimate("too-few-divisions")
    if min(np.ptp(x), np.ptp(y)) < 1e-6:
        raise NoEstimate("no-variation")
    dx, dy = x - x.mean(), y - y.mean()
    slope = float(dx @ dy / (dx @ dx))
    explained = float(slope * (dx @ dy) / (dy @ dy))
    return Line(float(y.mean() - slope * x.mean()), slope, min(explained, 1))
