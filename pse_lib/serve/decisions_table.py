"""The table of decisions with some rows changed, as the bytes of its file. Other cells stay."""

import csv
import io
from collections.abc import Mapping

from openpyxl import load_workbook

from pse_lib.grouping import grouped_by
from pse_lib.serve.draft import Key, differences
from pse_lib.study.files import Cell, Grid, as_text, heading, is_filled
from pse_lib.study.files.delimited import guarded, unguarded
from pse_lib.study.files.numbers import readings
from pse_lib.study.files.table import header_row
from pse_lib.study.tables.decisions import COLUMNS, NAME, Decision

_NUMBERS = [column for column, kind in COLUMNS.items() if kind != "text"]


def rewritten(old: Grid, saved: Mapping[Key, Decision], wanted: Mapping[Key, Decision]) -> Grid:
    """A row stays where it is, with the cells of any columns that the team has added."""
    grid = [list(row) for row in old] or [[]]
    header = grid[header_row(NAME, old, COLUMNS, ()) if old else 0]
    while header and header[-1] == "":
        header.pop()
    header += [column for column in COLUMNS if column not in map(heading, header)]
    at = {heading(cell): i for i, cell in enumerate(header)}
    while not is_filled(grid[-1]):
        grid.pop()
    for row in grid:
        row += [""] * (len(header) - len(row))

    def filled(row: list[Cell], cells: Mapping[str, Cell]) -> list[Cell]:
        own = {at[column]: cell for column, cell in cells.items()}
        return [own.get(i, cell) for i, cell in enumerate(row)]

    changed = differences(saved, wanted)
    for i, keys in grouped_by(saved, lambda key: (saved[key].place.row or 0) - 1).items():
        if changed.isdisjoint(keys):
            # Beside a new number, 1.200 could be read differently. So it is written plainly.
            cells = _cells(saved[keys[0]])
            grid[i] = filled(grid[i], {column: cells[column] for column in _NUMBERS})
        else:  # a row about all of a method's estimates becomes a row for each
            grid[i], *more = (filled(grid[i], _cells(wanted[key])) for key in keys)
            grid += more
    empty: list[Cell] = [""] * len(header)
    return grid + [filled(empty, _cells(one)) for key, one in wanted.items() if key not in saved]


def _cells(one: Decision) -> dict[str, Cell]:
    texts = {name: getattr(one, name) for name in ("population", "area", "method", "source")}
    texts |= {"use": "yes" if one.use else "no", "reason": one.reason}
    cells: dict[str, Cell] = dict.fromkeys(_NUMBERS, "")
    # Reading takes a guard off, so text that looks guarded needs another.
    cells |= {c: text if unguarded(text) == text else guarded(text) for c, text in texts.items()}
    if one.confidence:
        cells["confidence"] = one.confidence
    if figure := one.figure:
        cells["estimate"] = figure.estimate
        cells["lower"] = figure.lower if figure.has_lower else ""
        cells["upper"] = figure.upper if figure.has_upper else ""
    return cells


def as_delimited(grid: Grid, delimiter: str) -> bytes:
    def text(cell: Cell) -> str:
        if isinstance(cell, str):
            return cell if readings(cell) else guarded(as_text(unguarded(cell)))
        # A fourth decimal shows that the mark is not one of thousands.
        number = f"{cell:.4f}" if len(set(readings(as_text(cell)).values())) > 1 else as_text(cell)
        return number.replace(".", ",") if delimiter == ";" else number

    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(map(text, row) for row in grid)
    return out.getvalue().encode("utf-8-sig")  # without the mark, Excel takes a code page


def as_workbook(grid: Grid, old: Grid, data: bytes, title: str) -> bytes:
    """The team's own workbook, with its formats and its other sheets."""
    book, out = load_workbook(io.BytesIO(data)), io.BytesIO()
    sheet = next(sheet for sheet in book.worksheets if heading(sheet.title) == heading(title))
    top = header_row(NAME, grid, COLUMNS, ())
    for merged in [own for own in sheet.merged_cells.ranges if own.max_row > top]:
        sheet.unmerge_cells(str(merged))
    for i, row in enumerate(grid[top:], top):
        for j, (name, value) in enumerate(zip(grid[top], row, strict=False)):
            before = old[i][j] if i < len(old) and j < len(old[i]) else ""
            # A formula is saved without its result, so in our columns the result takes its place.
            if value != before or heading(name) in COLUMNS:
                cell = sheet.cell(i + 1, j + 1)
                cell.value = None if value == "" else value
                if value and isinstance(value, str):
                    cell.data_type = "s"  # or text that starts with = would be a formula
    book.save(out)
    return out.getvalue()
