"""Log-linear models in the report."""

from collections.abc import Sequence

from pse_lib.analysis.adapters.lists import Listed
from pse_lib.analysis.results import ResultRow
from pse_lib.language import capital, label
from pse_lib.present.estimate_names import area_heading
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.methods.contract import MethodResults, worked
from pse_lib.present.style import numbers
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.markup import anchor
from pse_lib.present.style.notes import dash_note, joined
from pse_lib.present.style.table import Column, Line, Table, numeric, pair, ranged, words
from pse_lib.present.values import references

MOST_MODELS = 10
LEVEL = "lists"  # they count as summary figures, even if they came with a row for each person


class InResults(MethodResults):
    def add_values(self) -> None:
        dots = {row.area: _dots(row, found) for row, found in worked(self.rows, Listed)}
        self.table, self.figure = lists(self.computed), self.parts(dot_charts(dots))
        self.areas = [_Area(row, found) for row, found in worked(self.rows, Listed) if self.drawn]
        self.model_tables = references(f"tbl-models-{area.id}" for area in self.areas)


class _Area:
    def __init__(self, row: ResultRow, found: Listed) -> None:
        self.name, self.id = row.area, anchor(row.population, row.area)
        self.models = models_table(found)


def lists(rows: Sequence[ResultRow]) -> Table:
    """A row for each area if all have the same three lists. More would not fit a phone."""
    names, *others = {found.names for _, found in worked(rows, Listed)}
    across = len(rows) > 1 and len(names) <= 3 and not others
    lines = []
    for row, found in worked(rows, Listed):
        counts = [numbers.whole(count) for count in (*found.fit.on_list, found.fit.seen)]
        if across:
            lines.append(Line([row.area, *counts]))
        else:
            group = area_heading(row.area, rows)
            *each, on_any = zip(_titles(found.names), counts, strict=True)
            lines += [Line(cells, group) for cells in each]
            lines.append(Line(on_any, group, bold=True))
    columns = [words("list"), numeric("people")]
    if across:
        columns = [words("area"), *map(Column, _titles(names))]
    return Table(columns, lines, [label("notes.lists")])


def _titles(names: Sequence[str]) -> list[str]:
    each = [label("rows.list", number=i, name=capital(name)) for i, name in enumerate(names, 1)]
    return [*each, label("rows.any_list")]


def models_table(found: Listed) -> Table:
    fit = found.fit
    needed = fit.spanned[:MOST_MODELS]  # the best is the first
    shown = [m for i, m in enumerate(fit.models) if i < MOST_MODELS or m in needed]
    lines = []
    for model in shown:
        aic = numbers.DASH if model.aic is None else numbers.fixed(model.aic, 1)
        in_range = label("rows.yes" if model in fit.spanned else "rows.no")
        cells = [model.name.replace(",", ", "), *pair(model.size), aic, in_range]
        lines.append(Line(cells, bold=model is fit.best))
    notes = [label("notes.models")]
    if len(shown) < len(fit.models):
        fullest = min(fit.models, key=lambda model: model.degrees_of_freedom)
        ends_with_it = len(shown) > MOST_MODELS and shown[-1] == fullest
        note = "notes.best_and_fullest" if ends_with_it else "notes.best_models"
        notes.append(label(note, count=len(fit.models)))
    columns = [words("model"), *ranged("size"), numeric("aic"), numeric("in_range")]
    return Table(columns, lines, [joined(*notes, dash_note(lines, "no_size"))])


def _dots(row: ResultRow, found: Listed) -> list[Dot]:
    """The models whose intervals make up the estimate's, and the estimate."""
    spanned = found.fit.spanned[:MOST_MODELS]
    dots = [size_dot(m.name.replace(",", ", "), m.size, "hollow") for m in spanned if m.size]
    return [*dots, size_dot(label("columns.estimate"), row.size)]
