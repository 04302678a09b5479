"""An Excel workbook as sheets of cells."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pse_lib.errors import InputError, refusal
from pse_lib.names import tidy
from pse_lib.records import Place
from pse_lib.study.files import limits
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.grid import Cell, Grid, Merged, as_text, is_filled

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})["']""")
_PREFIX = re.compile(rb"<(\w{1,20}:|)worksheet\b")


def read_workbook(folder: Folder, name: str) -> dict[str, Grid]:
    if name not in folder.workbooks:
        data = io.BytesIO(folder.read(name))
        try:
            with warnings.catch_warnings(action="ignore"):  # about styles that we do not read
                folder.workbooks[name] = _sheets(name, data, _scan(name, zipfile.ZipFile(data)))
        except InputError:
            raise
        except Exception as error:  # a damaged workbook can raise nearly anything
            raise refusal(
                Place(name),
                f"This cannot be read as an Excel workbook: {error}.",
                "Open it in Excel and save it again as .xlsx, without a password.",
            ) from None
    return folder.workbooks[name]


def _scan(name: str, archive: zipfile.ZipFile) -> dict[str, list[bytes]]:
    """Check the limits, and find each part's merged ranges.

    openpyxl would take a minute to reach a limit, and gives no merged ranges when it streams.
    """
    limits.UNPACKED.check(name, sum(part.file_size for part in archive.infolist()))
    merges: dict[str, list[bytes]] = defaultdict(list)
    sheets = cells = merged = 0
    for part in archive.namelist():
        rows, prefix = 0, None
        for piece in _pieces(archive, part):
            if prefix is None:
                if not (root := _PREFIX.search(piece)):
                    continue
                sheets, prefix = sheets + 1, root[1]
            rows += piece.count(b"</%brow>" % prefix)
            cells += piece.count(b"<%bc " % prefix) + piece.count(b"<%bc>" % prefix)
            found = _MERGE.findall(piece)
            merges[part] += found
            merged += len(found)
            limits.SHEETS.check(name, sheets)
            limits.ROWS.check(name, rows)
            limits.CELLS.check(name, cells)
            limits.MERGES.check(name, merged)
    return merges


def _pieces(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """About a megabyte at a time, never cut within a short tag."""
    with archive.open(part) as stream:
        while piece := stream.read(2**20):
            for _ in range(200):
                if piece.endswith(b">"):
                    break
                piece += stream.read(1)
            yield piece


def _sheets(name: str, data: io.BytesIO, merges: Mapping[str, list[bytes]]) -> dict[str, Grid]:
    import openpyxl  # slow to import, and most studies have no workbook

    book: Any = openpyxl.load_workbook(data, read_only=True, data_only=True)
    sheets: dict[str, Grid] = {}
    cells = 0
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some writers misstate them
        grid = sheets[sheet.title] = []
        for row in sheet.iter_rows():
            cells += len(row) or 1  # the gaps before a far-off cell, which the scan does not see
            limits.CELLS.check(name, cells)
            limits.LINES.check(name, len(grid))
            grid.append([_value(cell) for cell in row])
        _fill_down(name, grid, merges.get(sheet._worksheet_path, []))
    return sheets


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A quoted or escaped sign is only printed, and does not multiply by 100.
        is_percent = "%" in (form := cell.number_format) and "%" in re.sub(r'".*?"|\\.', "", form)
        return f"{value * 100:.10f}%" if is_percent else float(value)
    return tidy(str(value))


def _fill_down(name: str, grid: Grid, ranges: Iterable[bytes]) -> None:
    """Never across, which would repeat a heading, and never into a row that is otherwise empty."""
    from openpyxl.worksheet.cell_range import CellRange

    filled, covered = [is_filled(cells) for cells in grid], 0
    for merge in (CellRange(text.decode()) for text in ranges):
        top, left = merge.min_row - 1, merge.min_col - 1
        if top >= len(grid) or left >= len(grid[top]):
            continue
        text = Merged(as_text(grid[top][left]))
        below = range(top + 1, min(merge.max_row, len(grid)))
        for cells in (grid[i] for i in below if filled[i]):
            covered += max(left - len(cells), 0)
            limits.CELLS.check(name, covered)
            cells += [""] * (left + 1 - len(cells))
            if text and cells[left] == "":
                cells[left] = text
        covered += len(below)
        limits.CELLS.check(name, covered)
