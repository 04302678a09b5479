"""Excel's .xls, from before 2007."""

import io
import struct
from collections.abc import Iterator
from datetime import datetime
from typing import Any

from pse_lib.names import tidy
from pse_lib.study.files import limits, unreadable
from pse_lib.study.files.grid import Cell, Grid
from pse_lib.study.files.workbook.sheet import Tally, fill_down, formatted

# The kinds of record, as Microsoft's [MS-XLS] numbers them.
_BEGIN, _END, _FORMULA, _MERGES, _CALCULATED_BY = 0x809, 0x0A, 0x06, 0xE5, 0x1C1
_ONE_CELL = {_FORMULA, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}
_RUN_OF_CELLS = {0xBD, 0xBE}
_PAIR = struct.Struct("<HH").unpack_from
_EPOCHS = (datetime(1899, 12, 30), datetime(1904, 1, 1))


def read_xls(name: str, data: bytes) -> dict[str, Grid]:
    import xlrd  # most studies have no such file

    book = xlrd.open_workbook(
        file_contents=data,
        logfile=io.StringIO(),  # its remarks would go to the screen, and may quote a cell
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
    )
    formulas = _scan(name, book)
    # A program that works formulas out leaves this record. The others store 0 or an empty text.
    calculated = any(kind == _CALCULATED_BY for kind, _, _ in _records(book.mem, book.base))
    tally, sheets = Tally(name), {}
    for index, title in enumerate(book.sheet_names()):
        sheet = book.sheet_by_index(index)
        grid = sheets[title] = _grid(book, sheet, tally)
        for row, column in () if calculated else formulas[index]:
            if not sheet.cell_value(row, column):
                grid[row][column] = unreadable.FORMULA
        fill_down(name, grid, ((top, left, end) for top, end, left, _ in sheet.merged_cells))
        book.unload_sheet(index)
    return sheets


def _records(stream: bytes, at: int) -> Iterator[tuple[int, int, int]]:
    """The kind, start and end of each record of one part, without those of its charts."""
    depth = 0
    while True:
        kind, size = _PAIR(stream, at)
        start, at = at + 4, at + 4 + size
        if kind == _BEGIN:
            depth += 1
        elif kind == _END:
            if (depth := depth - 1) < 1:
                return
        elif depth == 1:
            yield kind, start, at


def _scan(name: str, book: Any) -> list[list[tuple[int, int]]]:
    """Check the limits before xlrd builds a sheet, and find the formulas, which it hides."""
    limits.SHEETS.check(name, book.nsheets)
    stream, cells, merges = book.mem, 0, 0
    formulas: list[list[tuple[int, int]]] = []
    for position in book._sh_abs_posn:
        formulas.append([])
        widths: dict[int, int] = {}
        for kind, start, end in _records(stream, position):
            if kind in _ONE_CELL:
                row, column = _PAIR(stream, start)
                if kind == _FORMULA:
                    formulas[-1].append((row, column))
            elif kind in _RUN_OF_CELLS:
                row, column = _PAIR(stream, start)[0], _PAIR(stream, end - 4)[1]
            else:
                if kind == _MERGES:
                    merges += (end - start) // 8
                    limits.MERGES.check(name, merges)
                continue
            if column >= widths.get(row, 0):
                widths[row] = column + 1
        empty_rows = max(widths, default=-1) + 1 - len(widths)
        cells += sum(widths.values()) + empty_rows
        limits.CELLS.check(name, cells)
    return formulas


def _grid(book: Any, sheet: Any, tally: Tally) -> Grid:
    import xlrd

    def value(cell: Any) -> Cell:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            form = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return formatted(cell.value, form or "", _EPOCHS[book.datemode])
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return unreadable.error(xlrd.error_text_from_code.get(cell.value, ""))
        return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else tidy(cell.value)

    grid: Grid = []
    for at in range(sheet.nrows):
        row = sheet.rowinfo_map.get(at)
        hidden = bool(row and (row.hidden or (row.height_mismatch and not row.height)))
        tally.place(grid, at, [*map(value, sheet.row(at))], hidden=hidden)
    return grid
