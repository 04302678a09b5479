"""What every kind of workbook shares: number formats, hidden rows and merged cells."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from typing import Literal
from zipfile import ZipFile

from pse_lib.study.files import limits, unreadable
from pse_lib.study.files.grid import Cell, Grid, Merged, Unreadable, as_text, is_filled

Merge = tuple[int, int, int]  # its top row and left column from 0, and the first row below it


class HiddenRow(list[Cell]):
    """A row that a filter or a person has hidden."""


class Tally:
    """Counts a workbook's cells as its rows are placed, with the gaps before far-off ones."""

    def __init__(self, name: str) -> None:
        self.name, self.cells = name, 0

    def place(self, grid: Grid, at: int, cells: list[Cell], *, hidden: bool) -> None:
        gap = max(at - len(grid), 0)
        self.cells += gap + (len(cells) or 1)
        limits.LINES.check(self.name, at)
        limits.CELLS.check(self.name, self.cells)
        grid += ([] for _ in range(gap))
        grid[at : at + 1] = [HiddenRow(cells) if hidden else cells]


def pieces(archive: ZipFile, part: str) -> Iterator[bytes]:
    """About a megabyte at a time, never cut within a short tag."""
    with archive.open(part) as stream:
        while piece := stream.read(2**20):
            for _ in range(200):
                if piece.endswith(b">"):
                    break
                piece += stream.read(1)
            yield piece


def percent(value: float) -> str:
    return f"{value * 100:.10f}%"


def formatted(value: float, form: str, epoch: datetime) -> Cell:
    """Excel stores percentages and dates as numbers, which only their format tells apart."""
    kind = _kind(form)
    if kind == "number":
        return float(value)
    if kind == "percent":
        return percent(value)
    from openpyxl.utils.datetime import from_excel

    try:
        return str(from_excel(value, epoch, timedelta=kind == "duration"))
    except (OverflowError, ValueError):
        return unreadable.DATE


@lru_cache(maxsize=256)
def _kind(form: str) -> Literal["number", "percent", "date", "duration"]:
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format

    if is_date_format(form):
        return "duration" if is_timedelta_format(form) else "date"
    # A quoted or escaped sign is only printed, and does not multiply by 100.
    return "percent" if "%" in re.sub(r'".*?"|[\\_*].', "", form) else "number"


def fill_down(name: str, grid: Grid, merges: Iterable[Merge]) -> None:
    """Never across, which would repeat a heading, and never into a row that is otherwise empty."""
    filled, covered = [is_filled(cells) for cells in grid], 0
    for top, left, end in merges:
        if top >= len(grid) or left >= len(grid[top]):
            continue
        first = grid[top][left]
        text = first if isinstance(first, Unreadable) else Merged(as_text(first))
        below = range(top + 1, min(end, len(grid)))
        for cells in (grid[i] for i in below if filled[i]):
            covered += max(left - len(cells), 0)
            limits.CELLS.check(name, covered)
            cells += [""] * (left + 1 - len(cells))
            if text and cells[left] == "":
                cells[left] = text
        covered += len(below)
        limits.CELLS.check(name, covered)
