"""The wisdom of the crowd."""

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import column, positive
from pse_lib.methods.rds.weights import weighted_quantile
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


def wisdom_of_the_crowd(
    best: ArrayLike,
    lowest: ArrayLike | None = None,
    highest: ArrayLike | None = None,
    *,
    weights: ArrayLike | None = None,
) -> Estimate:
    """The weighted median of each guess, among those who gave it. NaN stands for no guess."""
    n = len(column(best, "guesses"))
    weight = np.ones(n) if weights is None else positive(weights, "weights", n)
    medians = []
    for given in (best, lowest, highest):
        guess = np.full(n, np.nan) if given is None else column(given, "guesses", n)
        if np.any((guess < 0) | np.isinf(guess)):
            raise ValueError("The guesses must be finite numbers from 0 up.")
        medians.append(None if np.isnan(guess).all() else weighted_quantile(guess, weight))
    size, lower, upper = medians
    if not size:
        raise NoEstimate("no-guess")
    if lower is None or upper is None:
        return Estimate(size, size, size, "plausibility")
    # Not the same people give each guess, so the three medians can be out of order.
    return Estimate(size, min(lower, size), max(upper, size), "plausibility")
