"""Rows of a table of spots that are copies of other rows."""

import re
from collections.abc import Sequence

from pse_lib.names import fold
from pse_lib.study.files import Row, as_text, heading
from pse_lib.study.surveys import Export

_NAMING = re.compile("name|address|location|gps|latitude|coord|^(hot_?)?spot$|^venue$|^site$")
_MOSTLY = 0.8  # a column that tells this share of the rows apart serves as their name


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
