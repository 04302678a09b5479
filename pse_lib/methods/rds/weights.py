"""How many people each respondent of a respondent-driven survey stands for."""

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, positive


def rds_weights(degrees: ArrayLike, *, population: float | None = None) -> Floats:
    """RDS-II's 1/degree or, given the population's size, Gile's successive sampling weights.

    Those are 1/(1 − exp(−λ·degree)), with λ set so that they sum to the population.
    """
    degree = positive(degrees, "degrees")
    if population is None:
        return 1 / degree
    if not len(degree) < population < np.inf:
        raise ValueError(f"The population must be larger than the {len(degree)} respondents.")
    return successive_weights(degree, np.ones(len(degree)), population)


def successive_weights(degree: Floats, values: Floats, total: float) -> Floats:
    """The weights under which the `values` sum to `total`. All 1 if they reach it unweighted."""
    if values.sum() >= total:
        return np.ones(len(degree))
    # The sum is convex and falls with λ, so Newton's steps from below never overshoot.
    rate = float(np.sum(values / degree)) / total
    for _ in range(200):
        weight: Floats = -1 / np.expm1(-rate * degree)
        excess = values @ weight - total
        if excess < 1e-10 * total:
            break
        rate += float(excess / np.sum(values * degree * weight * (weight - 1)))
    return weight


def weighted_quantile(values: Floats, weights: Floats, part: float = 0.5) -> float:
    """The smallest value with this part of the weight at or below it. NaN is passed over."""
    known = np.flatnonzero(~np.isnan(values))
    order = known[np.argsort(values[known], kind="stable")]
    below = np.cumsum(weights[order])
    return float(values[order[np.searchsorted(below, below[-1] * part * (1 - 1e-12))]])
