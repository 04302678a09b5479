"""The house style for tables, built with great_tables."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape

import pandas as pd
from great_tables import GT, html, loc, style

from pse_lib.language import label
from pse_lib.present.style import numbers
from pse_lib.records import Estimate

_PAGE_CHARACTERS = 96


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


def words(key: str) -> Column:
    return Column(label(f"columns.{key}"), "left")


def figures(key: str) -> Column:
    return Column(label(f"columns.{key}"))


def range_column() -> Column:
    return Column(label("columns.range"), "left", is_range=True)


def ranged(key: str) -> list[Column]:
    return [figures(key), range_column()]


def pair(estimate: Estimate, write: Callable[[float], str], unit: str = "") -> list[str]:
    """The two cells under `ranged`."""
    bounds = f"({numbers.span(estimate, write)})" if estimate.has_range else ""
    return [write(estimate.estimate) + unit, bounds]


def range_note(named: Iterable[tuple[str, Estimate]]) -> str:
    """Say what kind of range each row has."""
    kinds: dict[str, list[str]] = {}
    for name, estimate in named:
        kinds.setdefault(numbers.interval_name(estimate), []).append(name)
    if len(kinds) == 1:
        return label("notes.range", interval=next(iter(kinds)))
    parts = (
        label("notes.range_for", interval=kind, names=numbers.listing(names))
        for kind, names in kinds.items()
    )
    return label("notes.range", interval="; ".join(parts))


def shared_notes(named: Iterable[tuple[str, str]], key: str = "notes.for") -> list[str]:
    """Each distinct note once, with the names of the rows that carry it."""
    notes: dict[str, list[str]] = {}
    for name, note in named:
        if note:
            notes.setdefault(note, []).append(name)
    return [label(key, names=numbers.listing(names), note=note) for note, names in notes.items()]


def build(
    columns: Sequence[Column],
    lines: Sequence[Line],
    notes: Iterable[str] = (),
    widths: Sequence[float] = (),
) -> GT:
    by_id = {f"c{i}": column for i, column in enumerate(columns)}
    ids = list(by_id)
    cells = [[_html(*cell) for cell in zip(line.cells, columns, strict=True)] for line in lines]
    frame = pd.DataFrame(cells, columns=ids)
    grouped = any(line.group for line in lines)
    if grouped:
        frame["group"] = [line.group for line in lines]
    widths = widths or _widths(columns, lines)
    table = (
        GT(frame, groupname_col="group" if grouped else None, id="table", auto_align=False)
        .fmt(str, columns=ids)  # formatted cells are not escaped again
        .cols_label({i: html(_html(column.title, column)) for i, column in by_id.items()})
        .cols_width({i: f"{100 * w / sum(widths):.1f}%" for i, w in zip(ids, widths, strict=True)})
        .cols_align("left", [i for i in ids if by_id[i].align == "left"])
        .cols_align("right", [i for i in ids if by_id[i].align == "right"])
    )
    if bold := [i for i, line in enumerate(lines) if line.bold]:
        table = table.tab_style(style.text(weight="bold"), loc.body(rows=bold))
    for note in filter(None, notes):
        table = table.tab_source_note(html(_escaped(note)))
    return table


def bare_html(table: GT) -> str:
    """Without great_tables' style sheet: the theme styles every table alike."""
    markup = table.as_raw_html()
    return re.sub(r">\s*\n\s*<", "><", markup[markup.index("<table") : markup.rindex("</div>")])


def _escaped(text: str) -> str:
    return escape(text).replace("{", "&#123;")  # great_tables reads {{…}} as a unit of measure


def _html(text: str, column: Column) -> str:
    first, *more = _escaped(text).split("\n")
    if column.has_asides:
        more = [f"<em>{line}</em>" for line in more]
    cell = "<br>".join([first, *more])
    return f'<span class="range">{cell}</span>' if column.is_range else cell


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
