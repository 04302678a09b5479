"""The 95% intervals that several estimators make, or read."""

import math

import scipy

from pse_lib.methods.arrays import Z
from pse_lib.records import Estimate


def symmetric(estimate: float, standard_error: float) -> Estimate:
    """Wald's interval, stopped at 0."""
    return Estimate(estimate, max(estimate - Z * standard_error, 0), estimate + Z * standard_error)


def wilson(p: float, n: float, z: float = Z) -> Estimate:
    """The score interval of a share, which keeps a width at 0 and at 1."""
    centre = (p + z**2 / (2 * n)) / (1 + z**2 / n)
    half = z * math.sqrt(p * (1 - p) / n + z**2 / (4 * n**2)) / (1 + z**2 / n)
    return Estimate(p, min(max(centre - half, 0.0), p), max(min(centre + half, 1.0), p))


def exact_share(share: float, people: float) -> Estimate:
    """Clopper and Pearson's interval. With an effective sample size it is Korn and Graubard's."""
    yes, no = share * people, (1 - share) * people
    lower = float(scipy.special.betaincinv(yes, no + 1, 0.025)) if yes else 0.0
    upper = float(scipy.special.betaincinv(yes + 1, no, 0.975)) if no else 1.0
    return Estimate(share, lower, upper)


def in_logs(size: Estimate, subject: str) -> tuple[float, float]:
    """The log-normal through a size. A range that starts at 0 has only its upper half to go by."""
    start = size.lower or size.estimate
    width = 2 * Z if size.lower and size.has_lower and size.has_upper else Z
    if not 0 < start < size.upper:
        raise ValueError(f"{subject} needs a size above 0, and a range around it.")
    return math.log(size.estimate), max((math.log(size.upper) - math.log(start)) / width, 1e-9)
