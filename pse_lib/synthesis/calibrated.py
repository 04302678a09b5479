"""The consensus model, with a prior on the methods' disagreement that comes from real studies."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy

from pse_lib.methods.arrays import Z
from pse_lib.records import Estimate
from pse_lib.synthesis.calibration import CALIBRATION, Calibration
from pse_lib.synthesis.consensus_model import Consensus, checked_confidence
from pse_lib.synthesis.posteriors import BOUNDS, masses, mixture_quantiles, ranges

_FARTHEST = 30  # in logs. With next to no confidence in any estimate, a bound would overflow


@dataclass(frozen=True)
class CalibratedConsensus(Consensus):
    planning: Estimate  # the central 80%
    log_evidence: float  # less a constant. The prior was fitted by maximising its sum


def calibrated_consensus(
    estimates: Sequence[Estimate],
    *,
    prior: Estimate | None = None,
    confidence: Sequence[float] | None = None,
    calibration: Calibration = CALIBRATION,
) -> CalibratedConsensus:
    """In logs, y ~ Normal(θ, τ² + s²), where θ has a flat prior and τ that of real studies.

    `prior` counts as one more estimate, with the same τ. An estimate's weight goes with the square
    of the `confidence` in it, so that it fades out of the result as that falls to 0. The most
    trusted one counts as that part of an estimate, since nothing better can take its place.
    """
    trust = checked_confidence(estimates, confidence)
    sizes = [*estimates, prior] if prior else estimates
    trust = np.append(trust, 1) if prior else trust
    power = trust**2 / trust.max()  # to which each likelihood is raised
    if not all(size.estimate for size in sizes):
        raise ValueError("Each estimate needs a size above 0.")
    y = np.log([size.estimate for size in sizes])
    s = np.array([relative_error(size) or calibration.typical_error for size in sizes])

    tau, log_mass = calibration.methods.grid
    variance = tau[:, None] ** 2 + s**2
    precision = power / variance
    total = precision.sum(axis=1)
    mean = precision @ y / total
    misfit = np.sum(precision * (y - mean[:, None]) ** 2, axis=1)
    # Less than one estimate in all says nothing of τ, so its prior then stands.
    freedom = min(power.sum(), 1) * np.log(total)
    log_mass = log_mass - (np.log(variance) @ power + freedom + misfit) / 2
    mass = masses(log_mass)

    logs = mixture_quantiles(mass, mean, total**-0.5, (0.5, *BOUNDS))
    points = [size.estimate for size in sizes]
    point = min(max(math.exp(logs[0]), min(points)), max(points))  # exact, for a lone estimate
    factors = np.exp(np.clip(logs[1:] - logs[0], -_FARTHEST, _FARTHEST))
    found = ranges(point, (point * factors).tolist())
    weights = (mass @ (precision / total[:, None])).tolist()
    own, evidence = len(estimates), float(scipy.special.logsumexp(log_mass))
    return CalibratedConsensus(
        found.size, tuple(weights[:own]), sum(weights[own:]), found.planning, evidence
    )


def relative_error(size: Estimate) -> float:
    """The standard error of ln(size), or 0 without a range.

    A range that is symmetric in logs gives it by its width in logs, and one that is symmetric in
    people by its width over the size. In both cases the right reading is the smaller one.
    """
    in_logs = math.log(size.upper / size.lower) if size.lower else math.inf
    sides = size.has_lower + size.has_upper
    return min(in_logs, (size.upper - size.lower) / size.estimate) / (sides * Z) if sides else 0


@cache
def lone_error(calibration: Calibration) -> float:
    """Of the calibrated consensus of one estimate with a typical range."""
    return relative_error(calibrated_consensus([Estimate(1, 1, 1)], calibration=calibration).size)
