"""Excel's .xlsx and .xlsm."""

import io
import re
from collections.abc import Callable
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from pse_lib.names import tidy
from pse_lib.study.files import limits, unreadable
from pse_lib.study.files.grid import Cell, Grid
from pse_lib.study.files.workbook.sheet import Tally, fill_down, formatted, pieces

_PREFIX = re.compile(rb"<(\w{1,20}:|)worksheet\b")
_UNCALCULATED = re.compile(rb"""\bfullCalcOnLoad=["'](1|true)""")
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_FORMULA, _VALUE = f"{_MAIN}f", f"{_MAIN}v"


def read_xlsx(name: str, archive: ZipFile, data: bytes) -> dict[str, Grid]:
    calculated = _scan(name, archive)
    import openpyxl  # slow to import, and most studies have no workbook

    book: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    tally = Tally(name)
    return {sheet.title: _grid(sheet, tally, calculated) for sheet in book.worksheets}


def _scan(name: str, archive: ZipFile) -> bool:
    """Check the limits, which openpyxl would take a minute to reach.

    Returns False if the workbook's writer left its formulas for Excel to work out.
    """
    sheets = cells = merges = 0
    calculated = True
    for part in archive.namelist():
        rows, prefix = 0, None
        for piece in pieces(archive, part):
            if prefix is None:
                if part.endswith("workbook.xml") and _UNCALCULATED.search(piece):
                    calculated = False
                if not (root := _PREFIX.search(piece)):
                    continue
                sheets, prefix = sheets + 1, root[1]
            rows += piece.count(b"</%brow>" % prefix)
            cells += piece.count(b"<%bc " % prefix) + piece.count(b"<%bc>" % prefix)
            merges += piece.count(b"<%bmergeCell " % prefix)
            limits.SHEETS.check(name, sheets)
            limits.ROWS.check(name, rows)
            limits.CELLS.check(name, cells)
            limits.MERGES.check(name, merges)
    return calculated


def _grid(sheet: Any, tally: Tally, calculated: bool) -> Grid:
    """Through openpyxl's own parser: its streamed rows tell nothing of hiding or merging."""
    from openpyxl.worksheet._reader import WorkSheetParser

    grid: Grid = []
    with sheet._get_source() as source:
        parser: Any = WorkSheetParser(source, sheet._shared_strings, data_only=True)
        parser.parse_cell = _cell_reader(sheet, parser, calculated)
        for number, found in parser.parse():
            width = max((column for column, _ in found), default=0)
            cells: list[Cell] = [""] * width
            for column, cell in found:
                cells[column - 1] = cell
            row = parser.row_dimensions.pop(str(number), {})
            hidden = row.get("hidden") in ("1", "true") or row.get("ht") == "0"
            tally.place(grid, number - 1, cells, hidden=hidden)
    merges = parser.merged_cells.mergeCell if parser.merged_cells else ()
    fill_down(tally.name, grid, ((m.min_row - 1, m.min_col - 1, m.max_row) for m in merges))
    return grid


def _cell_reader(
    sheet: Any, parser: Any, calculated: bool
) -> Callable[[Element], tuple[int, Cell]]:
    from openpyxl.cell.read_only import ReadOnlyCell

    parse, epoch = parser.parse_cell, sheet.parent.epoch

    @cache
    def form(style: int) -> str:
        return ReadOnlyCell(sheet, 1, 1, None, style_id=style).number_format or ""

    def read(element: Element) -> tuple[int, Cell]:
        before = parser.col_counter
        try:
            found = parse(element)
        except (ValueError, IndexError, OverflowError):
            if parser.col_counter == before:  # not even its place is known
                raise
            is_date = element.get("t") == "d"
            return parser.col_counter, unreadable.DATE if is_date else unreadable.DAMAGED
        column, value = found["column"], found["value"]
        if not value and element.find(_FORMULA) is not None:
            is_empty_text = element.get("t") == "str" and element.find(_VALUE) is not None
            # Some writers store 0 for every formula.
            if (value is None and not is_empty_text) or (value == 0 and not calculated):
                return column, unreadable.FORMULA
        if value is None:
            return column, ""
        if found["data_type"] == "n":
            return column, formatted(value, form(found["style_id"] or 0), epoch)
        text = tidy(str(value))
        return column, unreadable.error(text) if found["data_type"] == "e" else text

    return read
