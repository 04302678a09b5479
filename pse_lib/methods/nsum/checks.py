"""Whether a scale-up survey's answers hold together (Salganik and others 2011, parts 1 and 6)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, above_zero
from pse_lib.methods.nsum.columns import (
    TOP_CODE,
    Columns,
    column,
    counts,
    group_sizes,
    labels,
    relative_weights,
)
from pse_lib.methods.nsum.degree import per_answered
from pse_lib.methods.nsum.sums import correlation, paired, ratio, sums_by
from pse_lib.methods.rds.weights import weighted_quantile
from pse_lib.methods.undefined import NoEstimate

# Outside these shares of the population, people recall a group too well or too poorly.
SMALLEST_GROUP, LARGEST_GROUP = 0.001, 0.04


@dataclass(frozen=True)
class KnownGroup:
    name: str
    size: float
    outside_range: bool
    mean_known: float | None  # None if nobody answered
    estimated_size: float | None  # None if there is no degree to estimate it from
    missing: int
    top_coded: int


@dataclass(frozen=True)
class KnownGroupCheck:
    groups: tuple[KnownGroup, ...]
    correlation: float | None  # of mean known with size
    mae: float | None  # as a share of the total population, like `rmse`
    rmse: float | None


@dataclass(frozen=True)
class DegreeDistribution:
    respondents: int
    without_degree: int
    mean: float
    median: float
    edges: tuple[float, ...]  # each bin's lower end; the last bin has no upper one
    shares: tuple[float, ...]


@dataclass(frozen=True)
class DegreeComparison:
    """Among those who have both degrees, on the same bins."""

    known_groups: DegreeDistribution
    summation: DegreeDistribution
    correlation: float | None
    size_ratio: float  # what a size is multiplied by if summation replaces the known groups


@dataclass(frozen=True)
class WithoutInterviewer:
    interviewer: str
    interviews: int
    size: float | None  # classic, from everyone else's interviews; None if those have no degree


def check_known_groups(
    known: Columns,
    sizes: Mapping[str, float],
    *,
    total: float,
    weights: ArrayLike | None = None,
    degree: ArrayLike | None = None,
    top_code: float | None = TOP_CODE,
) -> KnownGroupCheck:
    """Estimate each group as if it were hidden: from the other groups, or from a given `degree`."""
    told, answers = counts(known, top_code=None), counts(known, top_code=top_code)
    size = group_sizes(known, sizes, total)
    w = relative_weights(weights, len(answers))
    given = None if degree is None else column(degree, "degree", rows=len(answers))

    means = ratio(w @ np.nan_to_num(answers), w @ ~np.isnan(answers))
    sums = []
    for k in range(len(size)):
        rest = per_answered(np.delete(answers, k, axis=1), np.delete(size, k)) * total
        sums.append(w @ paired(answers[:, k], rest if given is None else given))
    estimated = ratio(*np.transpose(sums)) * total

    groups = tuple(
        KnownGroup(
            name=name,
            size=float(size[k]),
            outside_range=not SMALLEST_GROUP <= size[k] / total <= LARGEST_GROUP,
            mean_known=_or_none(means[k]),
            estimated_size=_or_none(estimated[k]),
            missing=int(np.isnan(told[:, k]).sum()),
            top_coded=int((told[:, k] > answers[:, k]).sum()),
        )
        for k, name in enumerate(known)
    )
    errors = ((estimated - size) / total)[~np.isnan(estimated)]
    return KnownGroupCheck(
        groups,
        correlation(means[~np.isnan(means)], size[~np.isnan(means)]),
        mae=float(np.abs(errors).mean()) if len(errors) else None,
        rmse=math.sqrt((errors**2).mean()) if len(errors) else None,
    )


def degree_distribution(
    degree: ArrayLike, *, weights: ArrayLike | None = None, width: float = 50, bins: int = 20
) -> DegreeDistribution:
    above_zero(width, "The width of a bin")
    above_zero(bins, "The number of bins")
    degrees = column(degree, "degree")
    has = ~np.isnan(degrees)
    d, w = degrees[has], relative_weights(weights, len(degrees))[has]
    if not d.any():
        raise NoEstimate("no-network")
    shares = sums_by(np.minimum(d // width, bins - 1).astype(int), w, bins) / w.sum()
    return DegreeDistribution(
        respondents=len(d),
        without_degree=len(degrees) - len(d),
        mean=float(np.average(d, weights=w)),
        median=weighted_quantile(d, w, 0.5),
        edges=tuple(float(width * index) for index in range(bins)),
        shares=tuple(shares.tolist()),
    )


def compare_degrees(
    known_groups: ArrayLike,
    summation: ArrayLike,
    *,
    weights: ArrayLike | None = None,
    width: float = 50,
    bins: int = 20,
) -> DegreeComparison:
    both: Floats = counts({"known groups": known_groups, "summation": summation}, top_code=None)
    has = ~np.isnan(both).any(axis=1)
    w = relative_weights(weights, len(both))
    first, second = (
        degree_distribution(np.where(has, degree, np.nan), weights=w, width=width, bins=bins)
        for degree in both.T
    )
    r = correlation(both[has, 0], both[has, 1], w[has])
    return DegreeComparison(first, second, r, first.mean / second.mean)


def leave_out_interviewers(
    hidden: ArrayLike,
    degree: ArrayLike,
    interviewers: ArrayLike,
    *,
    total: float,
    weights: ArrayLike | None = None,
    top_code: float | None = TOP_CODE,
) -> tuple[WithoutInterviewer, ...]:
    above_zero(total, "The total population")
    degrees = column(degree, "degree")
    answers = counts({"hidden": hidden}, top_code=top_code, rows=len(degrees))[:, 0]
    names, who = labels(interviewers, "interviewers", rows=len(degrees))
    w = relative_weights(weights, len(degrees))
    if len(names) < 2:
        raise NoEstimate("one-interviewer")
    columns = paired(answers, degrees)
    sums = np.array([(w * (who != index)) @ columns for index in range(len(names))])
    sizes = ratio(*sums.T) * total
    return tuple(
        WithoutInterviewer(name, int(interviews), _or_none(size))
        for name, interviews, size in zip(names, np.bincount(who), sizes, strict=True)
    )


def _or_none(value: float) -> float | None:
    return None if math.isnan(value) else float(value)
