"""The four ways to combine an area's estimates, behind one function."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from pse_lib.analysis.decisions import TAKE_POINTS, Decisions
from pse_lib.analysis.results import CALIBRATED, PRIOR, ResultRow
from pse_lib.names import fold
from pse_lib.records import Estimate
from pse_lib.study.settings import Triangulation
from pse_lib.synthesis import (
    CalibratedConsensus,
    anchored_multiplier,
    calibrated_consensus,
    consensus,
)
from pse_lib.synthesis.calibration import Calibration
from pse_lib.synthesis.medians import median_of_known

TRIANGULATIONS = ("median", "anchored-multiplier", "consensus", CALIBRATED)


@dataclass(frozen=True)
class Triangulated:
    size: Estimate
    weights: Mapping[ResultRow, float] = field(default_factory=dict)
    tau_squared: float | None = None
    planning: Estimate | None = None


def in_play(decisions: Decisions, rows: Sequence[ResultRow]) -> list[ResultRow]:
    """What any of them may draw on: a median passes over a prior that the others take."""
    taken = (row for row in rows if row.used or row.cause in ("agreed", "prior", "no-weight"))
    return [row for row in taken if row.size.has_range or not decisions.needs_range(row)]


def triangulated(
    decisions: Decisions, method: str, rows: Sequence[ResultRow]
) -> Triangulated | None:
    """None if these rows give nothing by this method."""
    options = decisions.options
    rows = [row for row in rows if row.size.has_range or method in TAKE_POINTS]
    own = [row for row in rows if row.method != PRIOR]
    if not own:
        return None
    if method == "median":  # a lone estimate keeps its kind of range
        sizes = [row.size for row in own]
        return Triangulated(median_of_known(sizes) if len(own) > 1 else sizes[0])
    anchor = next((row for row in rows if fold(row.method) == fold(options.anchor)), None)
    others, start = [row for row in own if row is not anchor], anchor.size if anchor else None
    weighed = [*others, *filter(None, [anchor])]
    sizes, trust = [row.size for row in others], [decisions.confidence_in(row) for row in others]
    try:
        if method == CALIBRATED:  # in which the anchor is one estimate among the others
            pairs = tuple((row.size, decisions.confidence_in(row)) for row in weighed)
            model = _calibrated(pairs, decisions.calibration)
            by_row = dict(zip(weighed, model.weights, strict=True))
            return Triangulated(model.size, by_row, planning=model.planning)
        if method == "anchored-multiplier":
            fit = anchored_multiplier(sizes, denominator=rows[0].denominator, anchor=start)
            size, tau_squared = fit.size, fit.tau_squared
            weights = (*fit.weights, fit.anchor_weight)
        elif not others or (trust == [1] and not anchor and _keeps_its_range(options, sizes[0])):
            return Triangulated(own[0].size, {own[0]: 1})
        else:
            found = consensus(sizes, prior=start, confidence=trust, spread=options.spread)
            weights, size, tau_squared = (*found.weights, found.prior_weight), found.size, None
    except ValueError:
        return None
    weighted = dict(zip(weighed, weights, strict=False))
    return Triangulated(size.clipped(0, rows[0].denominator), weighted, tau_squared)


@lru_cache(maxsize=8192)  # the sensitivity analysis asks for the same fit several times
def _calibrated(
    pairs: tuple[tuple[Estimate, float], ...], calibration: Calibration
) -> CalibratedConsensus:
    sizes, confidence = zip(*pairs, strict=True)
    return calibrated_consensus(sizes, confidence=confidence, calibration=calibration)


def _keeps_its_range(options: Triangulation, lone: Estimate) -> bool:
    """It gives the wide prior no scale, and no log-normal fits a range that starts at 0."""
    return options.spread == "wide" or not lone.lower
