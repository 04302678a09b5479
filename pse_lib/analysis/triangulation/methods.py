"""The three ways to combine an area's estimates, behind one function."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pse_lib.analysis.matching import matches
from pse_lib.analysis.results import PRIOR, ResultRow
from pse_lib.names import fold
from pse_lib.records import Estimate
from pse_lib.study.settings import Triangulation
from pse_lib.synthesis import anchored_multiplier, consensus, median

TRIANGULATIONS = ("median", "anchored-multiplier", "consensus")


@dataclass(frozen=True)
class Triangulated:
    size: Estimate
    weights: Mapping[ResultRow, float] = field(default_factory=dict)
    tau_squared: float | None = None


def confidence_in(options: Triangulation, row: ResultRow) -> float:
    """The last rule that matches stands."""
    return next((rule.value for rule in reversed(options.confidence) if matches(rule, row)), 1.0)


def in_play(rows: Sequence[ResultRow]) -> list[ResultRow]:
    """What any of the three may draw on: a median passes over a prior that the others take."""
    taken = (row for row in rows if row.used or row.cause in ("agreed", "prior", "no-weight"))
    return [row for row in taken if row.size.has_range]


def triangulated(
    options: Triangulation, method: str, rows: Sequence[ResultRow]
) -> Triangulated | None:
    """None if these rows give nothing by this method."""
    own = [row for row in rows if row.method != PRIOR]
    if not own:
        return None
    if method == "median":  # a lone estimate keeps its kind of range
        return Triangulated(median([row.size for row in own]) if len(own) > 1 else own[0].size)
    anchor = next((row for row in rows if fold(row.method) == fold(options.anchor)), None)
    others, start = [row for row in own if row is not anchor], anchor.size if anchor else None
    sizes, trust = [row.size for row in others], [confidence_in(options, row) for row in others]
    try:
        if method == "anchored-multiplier":
            fit = anchored_multiplier(sizes, denominator=rows[0].denominator, anchor=start)
            size, tau_squared = fit.size, fit.tau_squared
            weights = (*fit.weights, fit.anchor_weight)
        # A lone estimate gives the wide prior no scale, so it keeps its range.
        elif not others or (options.spread == "wide" and trust == [1] and not anchor):
            return Triangulated(own[0].size, {own[0]: 1})
        else:
            found = consensus(sizes, prior=start, confidence=trust, spread=options.spread)
            weights, size, tau_squared = (*found.weights, found.prior_weight), found.size, None
    except ValueError:
        return None
    weighted = dict(zip([*others, *filter(None, [anchor])], weights, strict=False))
    return Triangulated(size.clipped(0, rows[0].denominator), weighted, tau_squared)
