"""The house style for tables."""

import re
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace

from pse_lib.analysis.results import ResultRow
from pse_lib.grouping import grouped_by
from pse_lib.language import label
from pse_lib.present.style import numbers
from pse_lib.records import Estimate

_PAGE_CHARACTERS = 96
MOST_ACROSS = 3  # columns of estimates with their ranges, on a phone
MOST_LISTED, FEW_LISTED = 150, 40  # areas. Of more than the first, a table lists only some
Grid = dict[tuple[str, str], dict[str, list[str]]]  # by a line's group and name, then by column


@dataclass(frozen=True)
class Column:
    title: str
    align: str = "right"
    is_range: bool = False  # it belongs to the column before it, and moves under it on a phone
    has_asides: bool = False  # a cell's lines after the first are set in italics


@dataclass(frozen=True)
class Line:
    """Cells are plain text. A line break in one is kept."""

    cells: Sequence[str]
    group: str = ""
    bold: bool = False


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    lines: Sequence[Line]
    notes: Sequence[str] = ()  # an empty one is left out
    widths: Sequence[float] = ()

    def _repr_html_(self) -> str:
        from pse_lib.present.style.great_table import great_table  # a second, for pandas

        return great_table(as_data(self)).as_raw_html()


def words(key: str) -> Column:
    return Column(label(f"columns.{key}"), "left")


def numeric(key: str) -> Column:
    return Column(label(f"columns.{key}"))


def ranged(key: str) -> list[Column]:
    return and_range(numeric(key))


def and_range(column: Column, key: str = "range") -> list[Column]:
    return [column, Column(label(f"columns.{key}"), "left", is_range=True)]


def pair(
    estimate: Estimate | None, write: Callable[[float], str] = numbers.whole, unit: str = ""
) -> list[str]:
    """The two cells under `ranged`."""
    if estimate is None:
        return [numbers.DASH, ""]
    bounds = f"({numbers.span(estimate, write)})" if estimate.has_range else ""
    return [write(estimate.estimate) + unit, bounds]


def across(first: Column, cells: Grid, titles: Sequence[str], bold: Container[str] = ()) -> Table:
    """An estimate and its range under each title."""
    columns = [first, *(column for title in titles for column in and_range(Column(title)))]
    lines = [
        Line(
            [name, *(c for title in titles for c in own.get(title, pair(None)))],
            group,
            name in bold,
        )
        for (group, name), own in cells.items()
    ]
    return Table(columns, lines)


def without(table: Table, areas: Container[str]) -> Table:
    """Without the lines of these areas. If that would leave none, the first few stay."""
    kept = [line for line in table.lines if line.cells[0] not in areas and line.group not in areas]
    if len(kept) == len(table.lines):
        return table
    kept = kept or list(table.lines[:FEW_LISTED])
    note = label("notes.abridged", count=len(table.lines) - len(kept))
    return replace(
        table, lines=kept, notes=[*table.notes, note if len(kept) < len(table.lines) else ""]
    )


def size_columns() -> list[Column]:
    return [*ranged("size"), *ranged("share")]


def size_cells(row: ResultRow, write: Callable[[float], str] = numbers.size) -> list[str]:
    share = row.share if row.denominator else None  # an area's part of a mapping may have none
    return [*pair(row.size, write), *pair(share, numbers.percent, "%")]


def as_data(table: Table) -> dict[str, object]:
    """For the filters. The lines of one group are gathered where it first occurs."""
    widths = table.widths or _widths(table.columns, table.lines)
    groups = grouped_by(table.lines, lambda line: line.group)
    return {
        "columns": [vars(column) | {"title": _tidy(column.title)} for column in table.columns],
        "widths": [round(width / sum(widths), 3) for width in widths],
        "groups": [
            {
                "name": _tidy(name),
                "lines": [{"cells": list(map(_tidy, x.cells)), "bold": x.bold} for x in lines],
            }
            for name, lines in groups.items()
        ],
        "notes": [_tidy(note).replace("\n", " ") for note in table.notes if note],
    }


def _tidy(text: str) -> str:
    """Without the control characters, which Word's XML cannot hold."""
    return re.sub(r"[\x00-\t\v- \ufffe\uffff]+", " ", text).strip(" ")


def _widths(columns: Sequence[Column], lines: Sequence[Line]) -> list[float]:
    """In characters. Numbers get the room that they need, and words share the rest."""
    widths, wordy = [], []
    for i, column in enumerate(columns):
        longest = max(len(line.cells[i]) for line in lines)
        title = max(map(len, column.title.split()), default=0)
        if column.align == "left" and not column.is_range:
            wordy.append(i)
            widths.append(min(max(longest, title), 45) + 3.0)
        else:
            widths.append(max(longest, title + 1, min(len(column.title), 16)) + 3.0)
    room = max(_PAGE_CHARACTERS - sum(w for i, w in enumerate(widths) if i not in wordy), 22)
    wanted = sum(widths[i] for i in wordy)
    scale = min(room / wanted, 1.3) if wordy else 1
    return [w * scale if i in wordy else w for i, w in enumerate(widths)]
