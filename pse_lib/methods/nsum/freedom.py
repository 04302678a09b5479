"""How many degrees of freedom a ratio's variance has in a cluster sample.

Clusters less strata is right only if all clusters add alike to the variance. Contacts with a hidden
population gather in a few, and a sample that misses those is both too low and too sure of itself.
"""

from typing import Literal

import numpy as np

from pse_lib.methods.arrays import Floats
from pse_lib.methods.nsum.design import Design
from pse_lib.methods.nsum.sums import sums_by

Freedom = Literal["effective", "nominal"]
FEWEST = 2  # a variance that rests on a single answer is as unsteady as a chi-square with two
# The variance of a rare count follows from the count, and the log scale already allows for that.
FEW_CONTACTS = 10


def effective_freedom(pair: Floats, design: Design) -> float:
    """Satterthwaite's formula on the clusters' parts of the variance, or the strata's if less.

    `pair` holds the ratio's two columns, the contacts first.
    """
    weights, nominal = design.weights, design.degrees_of_freedom
    if pair[:, 0].sum() < FEW_CONTACTS:
        return nominal
    above, below = weights @ pair
    residual = weights * (pair @ np.array([below, -above]))
    # Post-stratification takes the differences between its cells out of the variance.
    residual -= weights * (sums_by(design.cell, residual) / design.census)[design.cell]
    totals, clusters = sums_by(design.cluster, residual), np.bincount(design.stratum)
    totals -= (sums_by(design.stratum, totals) / clusters)[design.stratum]
    parts = totals**2 * (clusters / (clusters - 1))[design.stratum]
    if not parts.any():
        return nominal
    parts /= parts.sum()
    by_stratum = np.sum(sums_by(design.stratum, parts) ** 2 / (clusters - 1))
    return min(max(1 / max(float(parts @ parts), float(by_stratum)), FEWEST), nominal)
