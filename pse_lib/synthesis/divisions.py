"""From a sample of mapped divisions to districts, provinces and the nation."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pse_lib.methods.arrays import amounts
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate
from pse_lib.synthesis.extrapolation import national_total, pooled_share

POOLED = "pooled"


@dataclass(frozen=True)
class Extrapolation:
    shares: Mapping[str, Estimate]  # by stratum, or under POOLED alone
    areas: Mapping[str, Estimate]
    total: Estimate  # of the areas


def extrapolate_pooled(
    sizes: Sequence[Estimate], populations: Sequence[float], areas: Mapping[str, float]
) -> Extrapolation:
    """One share, Σ sizes / Σ populations of the sampled divisions, times each area's population."""
    whole = {name: {POOLED: people} for name, people in areas.items()}
    return extrapolate_stratified(sizes, populations, [POOLED] * len(sizes), whole)


def extrapolate_stratified(
    sizes: Sequence[Estimate],
    populations: Sequence[float],
    strata: Sequence[str],
    areas: Mapping[str, Mapping[str, float]],
) -> Extrapolation:
    """A share for each stratum, which undoes oversampling. `areas` gives their people by stratum.

    The range carries over the divisions' ranges. It leaves out the luck of which were sampled.
    """
    people = amounts(populations, "divisions' populations", len(sizes))
    if not sizes or len(strata) != len(sizes):
        raise ValueError("Give at least one division, and a stratum for each.")
    if any(size.estimate > n or not n for size, n in zip(sizes, people, strict=True)):
        raise ValueError("Each division's population must be above 0, and no less than its size.")
    if not areas or not all(amounts([*a.values()], "populations").any() for a in areas.values()):
        raise ValueError("Give at least one area, each with a population above 0.")
    shares = {}
    for stratum in dict.fromkeys(strata):
        own = [i for i, name in enumerate(strata) if name == stratum]
        share = pooled_share([sizes[i] for i in own], people[own].tolist())
        shares[stratum] = share.clipped(0, 1)
    if any(n and stratum not in shares for a in areas.values() for stratum, n in a.items()):
        raise NoEstimate("stratum-not-sampled")
    found = {
        name: national_total([shares[stratum].times(n) for stratum, n in parts.items() if n])
        for name, parts in areas.items()
    }
    total = national_total(list(found.values()))
    if not total.has_range:
        raise NoEstimate("no-range" if total.estimate else "nobody-counted")
    return Extrapolation(shares, found, total)
