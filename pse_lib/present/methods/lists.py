"""Log-linear models in the report."""

from collections.abc import Sequence
from typing import NamedTuple

from great_tables import GT
from markupsafe import Markup

from pse_lib.analysis.adapters.lists import Listed
from pse_lib.analysis.results import ResultRow
from pse_lib.language import capital, label
from pse_lib.present.estimate_names import area_heading, worked
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.markup import anchor
from pse_lib.present.style.numbers import DASH, or_dash
from pse_lib.present.style.table import Column, Line, build, figures, pair, ranged, words
from pse_lib.present.values import references
from pse_lib.present.view import View

MOST_MODELS = 10
LEVEL = "lists"  # they count as summary figures, even if they came with a row for each person


class _Area(NamedTuple):
    name: str
    id: Markup
    models: GT


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table, self.figure = lists(self.computed), self.parts(models_figures(rows))
        self.areas = [
            _Area(row.area, anchor(row.population, row.area), models_table(found))
            for row, found in worked(rows, Listed)
            if self.drawn
        ]
        self.model_tables = references(f"tbl-models-{area.id}" for area in self.areas)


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
        group = area_heading(row.area, rows)
        for i, (name, count) in enumerate(zip(found.names, found.fit.on_list, strict=True), 1):
            title = label("rows.list", number=i, name=capital(name))
            lines.append(Line([title, numbers.whole(count)], group))
        lines.append(
            Line([label("rows.any_list"), numbers.whole(found.fit.seen)], group, bold=True)
        )
    return build([words("list"), figures("people")], lines, [label("notes.lists")])


def models_table(found: Listed) -> GT:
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
    if len(shown) < len(fit.models):
        fullest = min(fit.models, key=lambda model: model.degrees_of_freedom)
        ends_with_it = len(shown) > MOST_MODELS and shown[-1] == fullest
        note = "notes.best_and_fullest" if ends_with_it else "notes.best_models"
        notes.append(label(note, count=len(fit.models)))
    if any(DASH in line.cells for line in lines):
        notes.append(label("notes.no_size"))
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
