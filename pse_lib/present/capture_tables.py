"""Tables of captures and of lists."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.count_results import Captured, Listed
from pse_lib.analysis.results import Row
from pse_lib.catalogue import capital, label, named
from pse_lib.present import numbers
from pse_lib.present.numbers import DASH, or_dash
from pse_lib.present.survey_tables import worked
from pse_lib.present.table import (
    Column,
    Line,
    build,
    figures,
    pair,
    range_column,
    range_note,
    ranged,
    shared_notes,
    words,
)
from pse_lib.study.model import FIELDWORK

MOST_MODELS = 10


def definitions(rows: Sequence[Row]) -> list[str]:
    """The sources, if they are two or three ways of matching the same captures in each area."""
    sources = list(dict.fromkeys(row.source for row in rows))
    captures = {(row.area, c.counts.first, c.counts.second) for row, c in worked(rows, Captured)}
    alike = len(captures) == len({row.area for row in rows}) < len(rows)
    return sources if alike and len(sources) <= 3 and all(row.working for row in rows) else []


def side_by_side(rows: Sequence[Row]) -> GT:
    """A column for each definition of a recapture."""
    sources, sizes = definitions(rows), {(row.area, row.source): row.size for row in rows}
    lines = [
        Line(
            [
                area,
                *(
                    cell
                    for source in sources
                    for cell in (
                        pair(sizes[area, source], numbers.whole)
                        if (area, source) in sizes
                        else [DASH, ""]
                    )
                ),
            ]
        )
        for area in dict.fromkeys(row.area for row in rows)
    ]
    used = {
        source: [row for row in rows if row.source == source and row.used] for source in sources
    }
    fed = [
        named(f"“{source}”", numbers.listing(r.area for r in own) if len(own) < len(lines) else "")
        for source, own in used.items()
        if own
    ]
    names = [named(row.area, row.source) for row in rows]
    notes = [
        range_note(zip(names, (row.size for row in rows), strict=True)),
        label("notes.fed", names=numbers.listing(fed)) if fed else "",
        *shared_notes(zip(names, (row.note for row in rows), strict=True)),
    ]
    columns = [column for source in sources for column in (Column(source), range_column())]
    return build([words("area"), *columns], lines, notes)


def captures(rows: Sequence[Row]) -> GT:
    sources = definitions(rows)
    repeated = not sources and len({row.area for row in rows}) < len(rows)
    cells: dict[str, list[str]] = {}
    for row, found in worked(rows, Captured):
        counts = map(numbers.whole, (found.counts.first, found.counts.second))
        line = cells.setdefault(
            named(row.area, row.source * repeated), [*counts, *[DASH] * (len(sources) or 1)]
        )
        line[2 + (sources.index(row.source) if sources else 0)] = numbers.whole(found.counts.both)
    both = [Column(label("columns.both_as", source=s)) for s in sources] or [figures("both")]
    lines = [Line([name, *line]) for name, line in cells.items()]
    columns = [words("area"), figures("first"), figures("second"), *both]
    return build(columns, lines, [label("notes.captures")])


def fieldwork(rows: Sequence[Row]) -> GT | None:
    """Offers, refusals and distributors, if the study gave any. Distributors are not named."""
    cells: dict[str, dict[str, str]] = {}
    several = not definitions(rows) and len({row.area for row in rows}) < len(rows)
    for row, found in worked(rows, Captured):
        line = cells.setdefault(named(row.area, row.source * several), {})
        line |= {name: numbers.whole(count) for name, count in found.counts.fieldwork.items()}
        if found.by_distributor and (row.used or "by_distributor" not in line):
            line["by_distributor"] = ", ".join(map(numbers.whole, found.by_distributor))
    names = [
        name for name in (*FIELDWORK, "by_distributor") if any(name in c for c in cells.values())
    ]
    if not names:
        return None
    lines = [
        Line([area, *(line.get(name, DASH) for name in names)]) for area, line in cells.items()
    ]
    notes = [label(f"notes.{name}") for name in names if name not in ("offered", "refused")]
    notes += [label("notes.missing")] if any(DASH in line.cells for line in lines) else []
    columns = [Column(label(f"short.{name}")) for name in names]
    return build([words("area"), *columns], lines, [" ".join(notes) or label("notes.offers")])


def _lists_across(rows: Sequence[Row], names: Sequence[str]) -> GT:
    titles = (label("rows.list", number=i, name=capital(name)) for i, name in enumerate(names, 1))
    lines = [
        Line([row.area, *map(numbers.whole, (*found.fit.on_list, found.fit.seen))])
        for row, found in worked(rows, Listed)
    ]
    columns = [words("area"), *map(Column, titles), Column(label("rows.any_list"))]
    return build(columns, lines, [label("notes.lists")])


def lists(rows: Sequence[Row]) -> GT:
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


def models(row: Row) -> GT:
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
