"""The test at one site: do the results from two halves of its estimates agree?"""

import math
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

from benchmarks.calibration.published import Area
from pse_lib.records import Estimate
from pse_lib.synthesis import anchored_multiplier, calibrated_consensus, consensus, median
from pse_lib.synthesis.calibration import Calibration

Combine = Callable[[Sequence[Estimate]], Estimate]
CALIBRATED = "`calibrated`"


@dataclass(frozen=True)
class SiteResult:
    estimates: int
    agree: float  # the part of all the ways to halve them
    ratio: float  # upper over lower, from all of them


def try_site(site: Area, calibration: Calibration) -> dict[str, SiteResult]:
    ways: dict[str, Combine] = {
        "`median`": median,
        "`consensus`": lambda sizes: consensus(sizes).size,
        "`consensus`, `spread: wide`": lambda sizes: consensus(sizes, spread="wide").size,
        "`anchored-multiplier`": lambda sizes: (
            anchored_multiplier(sizes, denominator=site.denominator).size
        ),
        CALIBRATED: lambda sizes: calibrated_consensus(sizes, calibration=calibration).size,
    }
    return {name: _result(site.sizes, combine) for name, combine in ways.items()}


def _result(sizes: Sequence[Estimate], combine: Combine) -> SiteResult:
    halvings = (
        agree(
            combine([sizes[i] for i in half]),
            combine([size for i, size in enumerate(sizes) if i not in half]),
        )
        for half in combinations(range(len(sizes)), len(sizes) // 2)
    )
    whole = combine(sizes)
    return SiteResult(len(sizes), statistics.fmean(halvings), whole.upper / whole.lower)


def agree(one: Estimate, other: Estimate) -> bool:
    """Whether the 95% interval for their ratio holds 1."""
    allowed = math.hypot(*(math.log(size.upper / size.lower) / 2 for size in (one, other)))
    return abs(math.log(one.estimate / other.estimate)) <= allowed
