"""Rows of a table of spots that are no spot: totals, and copies of other rows."""

import re
from collections.abc import Sequence

from pse_lib.names import fold
from pse_lib.study.files import Row, as_text, heading
from pse_lib.study.files.sum_rows import check_sum_row, says_total
from pse_lib.study.surveys import Export

_NAMING = re.compile("name|address|location|gps|latitude|coord|^(hot_?)?spot$|^venue$|^site$")
_MOSTLY = 0.8  # a column that tells this share of the rows apart serves as their name


def without_sum_rows(export: Export) -> list[Row]:
    """The word may stand where a spot's name would, in a column that is not read."""
    rows: list[Row] = []
    for row in export.rows:
        kind = row.text("kind", required=False)
        if not any(says_total(as_text(cell)) for cell in row.typed):
            rows.append(row)
        elif rows and row.place.row == export.last_row and (not kind or says_total(kind)):
            check_sum_row(rows, row)
        else:
            row.folder.report(
                row.place,
                "This row is called a total. Only a last row without a kind is passed over as one.",
                "Remove it or, if it is a spot, give it a longer name.",
            )
    return rows


def note_repeats(exports: Sequence[Export]) -> None:
    """Two spots may well have the same counts, so rows count as copies only if they have names."""
    seen = set()
    for export in exports:
        names = _name_columns(export)
        for row in export.rows:
            cells = _cells(row)
            key = (row.text("population", required=False), row.text("area", required=False), cells)
            if key in seen and any(cells[i] for i in names):
                row.folder.note("spot-repeated", row.place)
            seen.add(key)


def _cells(row: Row) -> tuple[str, ...]:
    return tuple(fold(as_text(cell)) for cell in row.typed)


def _name_columns(export: Export) -> list[int]:
    read, rows = export.rows[0].layout.positions.values(), set(map(_cells, export.rows))
    return [
        i
        for i, name in enumerate(export.header)
        if name
        and i not in read
        and (_NAMING.search(heading(name)) or len({r[i] for r in rows}) > _MOSTLY * len(rows))
    ]
