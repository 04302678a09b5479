"""The variance-adjusted Anchored Multiplier, as reconstructed in docs/methods.md."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import scipy

from pse_lib.methods.arrays import Z
from pse_lib.records import Estimate


@dataclass(frozen=True)
class AnchoredMultiplier:
    size: Estimate
    tau_squared: float  # between the estimates, on the scale of shares
    weights: tuple[float, ...]  # with the anchor's they sum to 1
    anchor_weight: float


def anchored_multiplier(
    estimates: Sequence[Estimate], *, denominator: float, anchor: Estimate | None = None
) -> AnchoredMultiplier:
    """Pool sizes as beta distributions of their share of `denominator`."""
    sizes = [*estimates, anchor] if anchor else estimates
    if not all(size.has_range and 0 < size.estimate <= denominator for size in sizes):
        raise ValueError("Each estimate needs a range, and a size from above 0 to the denominator.")
    shares = [size.estimate / denominator for size in sizes]
    variances = [(_wider_half(size) / denominator / Z) ** 2 for size in sizes]

    n = len(estimates)
    tau_squared = dersimonian_laird(shares[:n], variances[:n])
    variances[:n] = [variance + tau_squared for variance in variances[:n]]

    # No beta distribution has a variance of p(1 - p) or more: such an estimate says nothing.
    k = [max(p * (1 - p) / v - 1, 0.0) for p, v in zip(shares, variances, strict=True)]
    if sum(k) == 0:
        raise ValueError("No estimate is precise enough to be written as a beta distribution.")
    a = sum(p * strength for p, strength in zip(shares, k, strict=True))
    b = sum(k) - a

    mean = a / (a + b)
    lower, upper = (float(scipy.special.betaincinv(a, b, q)) for q in (0.025, 0.975))
    # The mean of an extremely skewed beta lies outside its central 95%.
    share = Estimate(mean, min(lower, mean), max(upper, mean), "credible")
    weights = [strength / sum(k) for strength in k]
    size = share.times(denominator)
    return AnchoredMultiplier(size, tau_squared, tuple(weights[:n]), sum(weights[n:]))


def dersimonian_laird(values: Sequence[float], variances: Sequence[float]) -> float:
    """The moment estimate of the variance between estimates, τ²."""
    if len(values) < 2:
        return 0.0
    w = [1 / variance for variance in variances]
    mean = sum(wi * y for wi, y in zip(w, values, strict=True)) / sum(w)
    q = sum(wi * (y - mean) ** 2 for wi, y in zip(w, values, strict=True))
    # Σw - Σw²/Σw, in a form that does not cancel when one weight dwarfs the rest.
    scale = 2 * sum(wi * before for wi, before in zip(w[1:], accumulate(w), strict=False)) / sum(w)
    return max((q - (len(values) - 1)) / scale, 0.0)


def _wider_half(size: Estimate) -> float:
    return max(size.estimate - size.lower, size.upper - size.estimate)
