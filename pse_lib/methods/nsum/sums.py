"""Sums and ratios of a survey's columns. NaN is a missing answer throughout."""

import math

import numpy as np

from pse_lib.methods.arrays import Floats, Integers


def ratio(above: Floats, below: Floats) -> Floats:
    """NaN, and no warning, where there is nothing to divide by."""
    out = np.full(np.broadcast_shapes(above.shape, below.shape), np.nan)
    np.divide(above, below, out=out, where=below > 0)
    return out


def sums_by(group: Integers, values: Floats, groups: int = 0) -> Floats:
    return np.bincount(group, values, groups).astype(float)


def paired(above: Floats, below: Floats) -> Floats:
    """The two columns of a ratio. A respondent who lacks either counts in neither."""
    both = np.column_stack([above, below])
    return np.where(np.isnan(both).any(axis=1, keepdims=True), 0.0, both)


def correlation(x: Floats, y: Floats, weights: Floats | None = None) -> float | None:
    """Pearson's r, or None when either side does not vary."""
    if len(x) < 2 or np.allclose(x, x[0]) or np.allclose(y, y[0]):
        return None
    (xx, xy), (_, yy) = np.cov(x, y, aweights=weights, ddof=0)
    return float(np.clip(xy / math.sqrt(xx * yy), -1, 1))
