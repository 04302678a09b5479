"""One surveyed area: from its estimates to its final figure."""

import math
from collections.abc import Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.results import CALIBRATED, PRIOR, AreaResult, ResultRow
from pse_lib.analysis.triangulation.methods import (
    TRIANGULATIONS,
    Triangulated,
    in_play,
    triangulated,
)
from pse_lib.language import label, method_words
from pse_lib.records import Estimate, Finding
from pse_lib.study.tables import Area
from pse_lib.synthesis.calibrated import lone_error, relative_error


def triangulate(
    decisions: Decisions, area: Area, rows: Sequence[ResultRow], *, compare: bool = True
) -> tuple[AreaResult, list[Finding]]:
    """With `compare`, the other ways of combining are worked out beside the one that is taken."""
    options, where = decisions.options, rows[0].where
    agreed = next((r for r in rows if r.used and decisions.is_agreed(r)), None)
    others = [row for row in in_play(decisions, rows) if row is not agreed]
    fits: dict[str, Triangulated] = {}
    for method in dict.fromkeys([options.method, *TRIANGULATIONS]):
        if (compare or not fits) and (fit := triangulated(decisions, method, others)):
            fits[method] = fit
    taken, findings = options.method, []
    if fits and taken not in fits and not agreed:  # no estimate is precise enough to be weighed
        taken, own = "median", next(row for row in others if row.method != PRIOR)
        values = {"method": method_words(options.method)}
        findings.append(Finding("median-instead", own.place or area.place, values, *where))
    fit = fits.get(taken)

    def combined(method: str, found: Triangulated) -> ResultRow:
        chosen = method == "final" or (method == taken and not agreed)
        return ResultRow(
            population=rows[0].population,
            area=area.name,
            method=method,
            size=found.size,
            planning=found.planning,
            denominator=rows[0].denominator,
            basis="computed",
            used=chosen,
            reason="" if chosen else label("left_out.comparison"),
        )

    def marked(row: ResultRow) -> ResultRow:
        weight = fit.weights.get(row) if fit and row.used else None
        cause = "no-weight" if weight == 0 else "agreed" if agreed and row.used else ""
        if row is agreed or not cause:
            return replace(row, weight=weight)
        unused = replace(row, used=False, reason=label(f"left_out.{cause}"), cause=cause)
        return replace(unused, is_anchor=row.is_anchor and cause == "agreed", weight=weight or None)

    floors = decisions.final_floors
    triangulations = tuple(floors.limited(combined(*found)) for found in fits.items())
    final = combined("final", Triangulated(agreed.size) if agreed else next(iter(fits.values())))
    calibrated = fits.get(CALIBRATED) or triangulated(decisions, CALIBRATED, others)
    error = _error(decisions, final.size, calibrated, bool(agreed))
    final = replace(final, note=label("notes.agreed") if agreed else "")
    final, raised = floors.applied_to(final, agreed=bool(agreed))
    result = AreaResult(
        final,
        area.kind,
        tuple(map(marked, rows)),
        triangulations,
        tau_squared=fit.tau_squared if fit else None,
        met=floors.count(*where),
        agreed=bool(agreed),
        error=error,
    )
    return result, findings + raised


def _error(
    decisions: Decisions, final: Estimate, calibrated: Triangulated | None, agreed: bool
) -> float:
    """However the figure was reached, it is no surer than the calibrated consensus would be."""
    least = lone_error(decisions.calibration)
    if not final.estimate:
        return least
    if calibrated and agreed:  # the estimates beside it can only bear it out
        gap = math.log(final.estimate / calibrated.size.estimate)
        least = min(least, math.hypot(relative_error(calibrated.size), gap))
    elif calibrated:
        least = relative_error(calibrated.size)
    return max(relative_error(final), least)
