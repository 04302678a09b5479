"""The working group's decisions, and the figures before and after them."""

from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import ResultRow
from pse_lib.language import capital, label, method_name, named
from pse_lib.present.style import numbers
from pse_lib.present.style.notes import dash_note, joined, range_note
from pse_lib.present.style.table import Line, Table, numeric, pair, ranged, words
from pse_lib.present.view import View
from pse_lib.records import Estimate
from pse_lib.study.tables.decisions import Decision


def in_words(decision: Decision) -> str:
    if decision.figure:
        figure = numbers.with_range(decision.figure, numbers.whole)
        return label(f"decisions.{'agreed' if decision.use else 'withdrawn'}", figure=figure)
    if decision.use and decision.confidence:
        return label("decisions.weighed", confidence=numbers.plain(decision.confidence))
    return label(f"decisions.{'used' if decision.use else 'left_out'}")


def change_between(before: Estimate | None, after: Estimate) -> str:
    if not (before and before.estimate):
        return numbers.DASH
    return numbers.change(after.estimate / before.estimate - 1)


def decisions(view: View) -> Table:
    """In the order of the populations and the areas."""
    rows = {key_of(row): row for p in view.populations for row in p.estimates}
    lines = []
    for p in view.populations:
        for place in view.study.places:
            group = named(place.name, p.name if view.several else "")
            if view.city:
                group = capital(p.name) if view.several else ""
            for one in (one for one in view.decisions if one.where == (p.key, place.name)):
                row, decided = rows.get(key_of(one)), in_words(one)
                if one.use and (row is None or row.is_left_out):
                    decided = label("decisions.unusable")
                lines.append(
                    Line([method_name(one.method, one.source), decided, one.reason], group)
                )
    return Table([words("estimate"), words("decision"), words("reason")], lines)


def before_and_after(view: View) -> Table | None:
    """For each place that a decision is about, and for the nation."""
    lines, shown = [], list[ResultRow]()
    for p in (p for p in view.everyone if p.before):
        before = {row.area: row for row in p.before}
        decided = {one.area for one in view.decisions if one.population in (p.parts or [p.key])}
        group = capital(p.name) if len(view.everyone) > 1 else ""
        for area in (a for a in p.places if a.name in decided or (decided and a is p.national)):
            own = before.get(area.name)
            sizes = own.size if own else None, area.size
            cells = [cell for size in sizes for cell in pair(size, numbers.size)]
            lines.append(
                Line([area.name, *cells, change_between(*sizes)], group, area is p.national)
            )
            shown += filter(None, [own, area.final])
    columns = [words("area"), *ranged("before"), *ranged("after"), numeric("change")]
    kinds = range_note((row.area, row.size) for row in shown)
    notes = [joined(label("decisions.note"), dash_note(lines, "no_figure_before")), kinds]
    if view.settings.withhold:
        notes.append(label("decisions.withheld"))
    return Table(columns, lines, notes) if lines else None
