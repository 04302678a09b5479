"""What a household survey gave beside its estimates. All of it is aggregate."""

from collections.abc import Mapping
from dataclasses import dataclass

from pse_lib.methods.nsum.checks import DegreeComparison as DegreeComparison
from pse_lib.methods.nsum.checks import DegreeDistribution as DegreeDistribution
from pse_lib.methods.nsum.checks import KnownGroupCheck as KnownGroupCheck
from pse_lib.methods.nsum.curves import AgeCurve as AgeCurve
from pse_lib.methods.nsum.design import DesignSummary
from pse_lib.methods.nsum.screening import Screening


@dataclass(frozen=True)
class Profiled:
    """A share or a median after weighting and before, or neither where withheld."""

    group: str
    name: str
    values: tuple[float, float] | None = None
    is_share: bool = True


@dataclass(frozen=True)
class Curves:
    population: str
    by: str  # the name of what splits them
    groups: Mapping[str, AgeCurve]


@dataclass(frozen=True)
class Checks:
    known: KnownGroupCheck | None  # with the degree that the estimates use
    by_other_degree: KnownGroupCheck | None
    degrees: DegreeDistribution
    comparison: DegreeComparison | None
    interviewers: Mapping[str, tuple[float, ...]]  # by population: the change without each


@dataclass(frozen=True)
class HouseholdResult:
    area: str
    name: str
    design: DesignSummary
    weighted: bool
    clustered: bool
    census: tuple[str, ...]  # the names of the variables that it was post-stratified by
    screening: Screening | None
    profile: tuple[Profiled, ...]
    checks: Checks | None
    curves: tuple[Curves, ...]
