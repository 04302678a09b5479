"""One surveyed area: from its estimates to its final figure."""

from collections.abc import Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.results import PRIOR, AreaResult, ResultRow
from pse_lib.analysis.triangulation.methods import (
    TRIANGULATIONS,
    Triangulated,
    in_play,
    triangulated,
)
from pse_lib.language import label, method_words
from pse_lib.names import fold
from pse_lib.records import Estimate, Finding
from pse_lib.study.tables import Area


def triangulate(
    decisions: Decisions, area: Area, rows: Sequence[ResultRow], *, compare: bool = True
) -> tuple[AreaResult, list[Finding]]:
    """With `compare`, the other ways of combining are worked out beside the one that is taken."""
    options, where = decisions.options, rows[0].where
    agreed = next((r for r in rows if r.used and fold(r.method) == fold(options.agreed)), None)
    others = [row for row in in_play(rows) if row is not agreed]
    fits: dict[str, Triangulated] = {}
    for method in dict.fromkeys([options.method, *TRIANGULATIONS]):
        if (compare or not fits) and (fit := triangulated(options, method, others)):
            fits[method] = fit
    taken, findings = options.method, []
    if fits and taken not in fits and not agreed:  # no estimate is precise enough to be weighed
        taken, own = "median", next(row for row in others if row.method != PRIOR)
        values = {"method": method_words(options.method)}
        findings.append(Finding("median-instead", own.place or area.place, values, *where))
    fit = fits.get(taken)

    def combined(method: str, size: Estimate) -> ResultRow:
        chosen = method == "final" or (method == taken and not agreed)
        return ResultRow(
            population=rows[0].population,
            area=area.name,
            method=method,
            size=size,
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

    triangulations = tuple(combined(method, found.size) for method, found in fits.items())
    final = combined("final", (agreed or triangulations[0]).size)
    final = replace(final, note=label("notes.agreed") if agreed else "")
    final, raised = decisions.floors.applied_to(final)
    counted = decisions.floors.of(*where)
    met, tau_squared = counted.count if counted else 0, fit.tau_squared if fit else None
    estimates = tuple(map(marked, rows))
    result = AreaResult(final, area.kind, estimates, triangulations, tau_squared, met, bool(agreed))
    return result, findings + raised
