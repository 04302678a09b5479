"""Log-linear models in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.lists import Listed
from pse_lib.analysis.results import ResultRow
from pse_lib.language import capital, label
from pse_lib.present.estimate_names import worked
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.numbers import DASH, or_dash
from pse_lib.present.style.table import Column, Line, build, figures, pair, ranged, words

MOST_MODELS = 10


def _lists_across(rows: Sequence[ResultRow], names: Sequence[str]) -> GT:
    titles = (label("rows.list", number=i, name=capital(name)) for i, name in enumerate(names, 1))
    lines = [
        Line([row.area, *map(numbers.whole, (*found.fit.on_list, found.fit.seen))])
        for row, found in worked(rows, Listed)
    ]
    columns = [words("area"), *map(Column, titles), Column(label("rows.any_list"))]
    return build(columns, lines, [label("notes.lists")])


def lists(rows: Sequence[ResultRow]) -> GT:
    """A row for each area if all have the same three lists. More would not fit a phone."""
    names, *others = {found.names for _, found in worked(rows, Listed)}
    if len(rows) > 1 and len(names) <= 3 and not others:
        return _lists_across(rows, names)
    lines = []
    for row, found in worked(rows, Listed):
        group = row.area * (len(rows) > 1)
        for i, (name, count) in enumerate(zip(found.names, found.fit.on_list, strict=True), 1):
            lines.append(
                Line(
                    [label("rows.list", number=i, name=capital(name)), numbers.whole(count)], group
                )
            )
        lines.append(
            Line([label("rows.any_list"), numbers.whole(found.fit.seen)], group, bold=True)
        )
    return build([words("list"), figures("people")], lines, [label("notes.lists")])


def models_table(row: ResultRow) -> GT:
    ((_, found),) = worked([row], Listed)
    fit = found.fit
    needed = fit.spanned[:MOST_MODELS]  # the best is the first
    shown = [m for i, m in enumerate(fit.models) if i < MOST_MODELS or m in needed]
    lines = [
        Line(
            [
                model.name.replace(",", ", "),
                *(pair(model.size, numbers.whole) if model.size else [DASH, ""]),
                or_dash(model.aic, lambda aic: numbers.fixed(aic, 1)),
                label("rows.yes" if model in fit.spanned else "rows.no"),
            ],
            bold=model is fit.best,
        )
        for model in shown
    ]
    notes = [label("notes.models")]
    fullest = min(fit.models, key=lambda model: model.degrees_of_freedom)
    which = "best_and_fullest" if fullest in shown[MOST_MODELS:][-1:] else "best_models"
    notes += [label(f"notes.{which}", count=len(fit.models))] * (len(shown) < len(fit.models))
    notes += [label("notes.no_size")] * any(DASH in line.cells for line in lines)
    columns = [words("model"), *ranged("size"), figures("aic"), figures("in_range")]
    return build(columns, lines, [" ".join(notes)])


def models_figures(rows: Sequence[ResultRow]) -> list[Chart]:
    """The models whose intervals make up the estimate's, and the estimate."""
    groups: dict[str, list[Dot]] = {}
    for row, found in worked(rows, Listed):
        spanned = found.fit.spanned[:MOST_MODELS]
        dots = [size_dot(m.name.replace(",", ", "), m.size, "hollow") for m in spanned if m.size]
        groups[row.area] = [*dots, size_dot(label("columns.estimate"), row.size)]
    return dot_charts(groups, label("figures.log_axis"))
