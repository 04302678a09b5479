"""A row of totals at the foot of a table."""

from collections.abc import Iterable, Sequence

from pse_lib.names import fold
from pse_lib.study.files.grid import Cell, Merged, as_text
from pse_lib.study.files.numbers import readings
from pse_lib.study.files.row import Row

_WORDS = {"total", "totals", "grand total", "subtotal", "sub-total", "sum"}
_WORDS |= {"total général", "total general", "total geral", "итого", "всего", "სულ", "ჯამი"}


def says_total(text: str) -> bool:
    return fold(text).rstrip(" :") in _WORDS


def _own_texts(cells: Iterable[Cell]) -> list[str]:
    return [as_text(cell) for cell in cells if cell != "" and not isinstance(cell, Merged)]


def is_sum_row(cells: Iterable[Cell]) -> bool:
    """The word and numbers alone. With other text, it could be a spot at a Total station."""
    words = [text for text in _own_texts(cells) if not readings(text.removesuffix("%"))]
    return len(words) == 1 and says_total(words[0])


def without_sum_row(rows: list[Row], *, known: bool = False) -> list[Row]:
    """A last row of totals is no entry, but the entries should add up to it."""
    if not rows:
        return rows
    *parts, total = rows
    names = [*_own_texts(total.cells.values())[:1], total.text("area", required=False)]
    if not (known or any(map(says_total, names))):
        return rows
    check_sum_row(parts, total)
    return parts


def check_sum_row(parts: Sequence[Row], total: Row) -> None:
    total.leave_out("total")
    for column in (c for c, kind in total.layout.columns.items() if kind in ("size", "count")):
        stated, found = total.quiet_number(column), [row.quiet_number(column) for row in parts]
        if stated and abs((added := sum(filter(None, found))) - stated) > 0.5:
            total.folder.note("parts-do-not-sum", total.at(column), added=added, total=stated)
