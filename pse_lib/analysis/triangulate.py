"""One surveyed area: from its estimates to its final figure."""

from collections.abc import Sequence
from dataclasses import replace

from pse_lib.analysis.combining import METHODS, combine, in_play
from pse_lib.analysis.floor import most_counted, within_limits
from pse_lib.analysis.results import PRIOR, AreaResult, Row
from pse_lib.catalogue import label, method_name, method_words
from pse_lib.errors import refusal
from pse_lib.names import fold
from pse_lib.records import Estimate, Finding
from pse_lib.study import Study
from pse_lib.study.model import Area


def triangulate(
    study: Study, area: Area, rows: Sequence[Row], findings: list[Finding]
) -> AreaResult:
    options, population = study.settings.triangulation, rows[0].population
    agreed = next((r for r in rows if r.used and fold(r.method) == fold(options.agreed)), None)
    others = [row for row in in_play(rows) if row is not agreed]
    methods = dict.fromkeys([options.method, *METHODS])
    fits = {method: fit for method in methods if (fit := combine(options, method, others))}
    fit = fits.get(options.method)
    own = [row for row in others if row.method != PRIOR]
    # Another method, or a share from other areas, would be a choice that the study did not make.
    if fit is None and own and not agreed:
        listed = "; ".join(
            f"{method_name(row.method, row.source)}: {row.size.estimate:,.0f} "
            f"({row.size.lower:,.0f}–{row.size.upper:,.0f})"
            for row in own
        )
        raise refusal(
            own[0].place or area.place,
            f"The estimates for {area.name} ({population}) are too uncertain, or too far apart, "
            f"for the {method_words(options.method)} to give any of them weight. {listed}.",
            "Check their inputs and bounds. If those stand, set `method: median` under "
            '"triangulation" in study.yml, or remove the area\'s rows to leave it unsurveyed.',
        )

    def combined(method: str, size: Estimate) -> Row:
        chosen = method == "final" or (method == options.method and not agreed)
        return Row(
            population=population,
            area=area.name,
            method=method,
            size=size,
            denominator=rows[0].denominator,
            basis="computed",
            used=chosen,
            reason="" if chosen else label("left_out.comparison"),
        )

    def marked(row: Row) -> Row:
        weight = fit.weights.get(row) if fit and row.used else None
        cause = "no-weight" if weight == 0 else "agreed" if agreed and row.used else ""
        if row is agreed or not cause:
            return replace(row, weight=weight)
        why = label(f"left_out.{cause}")
        anchors = row.is_anchor and cause == "agreed"
        return replace(
            row, used=False, is_anchor=anchors, reason=why, cause=cause, weight=weight or None
        )

    triangulations = tuple(combined(method, found.size) for method, found in fits.items())
    final = combined("final", (agreed or triangulations[0]).size)
    final = within_limits(
        study, replace(final, note=label("notes.agreed") * bool(agreed)), findings
    )
    counted = most_counted(study, population, area.name)
    return AreaResult(
        final,
        area.kind,
        tuple(map(marked, rows)),
        triangulations,
        fit.tau_squared if fit else None,
        counted.count if counted else 0,
        bool(agreed),
    )
