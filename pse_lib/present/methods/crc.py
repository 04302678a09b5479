"""Two-source capture–recapture in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.crc import Captured
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label, named
from pse_lib.present.estimate_names import worked
from pse_lib.present.style import numbers
from pse_lib.present.style.numbers import DASH
from pse_lib.present.style.table import (
    Column,
    Line,
    build,
    figures,
    pair,
    range_column,
    range_note,
    shared_notes,
    words,
)
from pse_lib.study.tables.crc import FIELDWORK


def definitions(rows: Sequence[ResultRow]) -> list[str]:
    """The sources, if they are two or three ways of matching the same captures in each area."""
    sources = list(dict.fromkeys(row.source for row in rows))
    captures = {(row.area, c.counts.first, c.counts.second) for row, c in worked(rows, Captured)}
    alike = len(captures) == len({row.area for row in rows}) < len(rows)
    return sources if alike and len(sources) <= 3 and all(row.working for row in rows) else []


def side_by_side(rows: Sequence[ResultRow]) -> GT:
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


def captures(rows: Sequence[ResultRow]) -> GT:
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


def fieldwork(rows: Sequence[ResultRow]) -> GT | None:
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
