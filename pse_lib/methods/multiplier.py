"""The service, unique-object and app or website multipliers: a count divided by a share."""

import math
from typing import Literal

from pse_lib.methods.arrays import Z, check_choice
from pse_lib.methods.intervals import symmetric
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


def multiplier(
    count: float,
    share: Estimate,
    *,
    interval: Literal["inverted", "delta"] = "inverted",
    standard_error: float | None = None,
    at_most: float = math.inf,
) -> Estimate:
    """The share runs from 0 to 1. Without a range, it gives a size without one.

    "inverted" divides the count by the share's bounds, and goes no further than `at_most`. "delta"
    also treats the count as Poisson, and takes the share's `standard_error` or else its range.
    """
    check_choice("interval", interval, ("inverted", "delta"))
    if not 0 <= count < math.inf or share.upper > 1:
        raise ValueError("Give a count from 0 up, and the share from 0 to 1: 21.5% is 0.215.")
    if not count or not share.estimate:
        raise NoEstimate("nobody-said-yes" if count else "nobody-counted")
    size = count / share.estimate
    if not share.has_range:
        return Estimate(size, size, size)
    if interval == "delta":
        error = standard_error or (share.upper - share.lower) / (2 * Z)
        variance = count / share.estimate**2 + count**2 / share.estimate**4 * error**2
        return symmetric(size, math.sqrt(variance))
    upper = min(count / share.lower if share.lower else math.inf, at_most)
    if upper == math.inf:
        raise NoEstimate("no-upper-bound")
    return Estimate(size, count / share.upper, max(upper, size))
