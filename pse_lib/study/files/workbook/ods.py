"""OpenDocument's .ods, as LibreOffice writes it.

It is parsed here, since the libraries for it either leave out what marks a percentage, an error
and a hidden row, or hold the whole document in memory before any limit can be checked.
"""

import re
from collections.abc import Mapping
from datetime import datetime, timedelta
from xml.parsers import expat
from zipfile import ZipFile

from pse_lib.names import tidy
from pse_lib.study.files import limits, unreadable
from pse_lib.study.files.grid import Cell, Grid
from pse_lib.study.files.workbook.sheet import Merge, Tally, fill_down, percent, pieces

_OFFICE, _TABLE, _TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "table", "text")
)
_SHEET, _ROW, _PARAGRAPH = f"{_TABLE}table", f"{_TABLE}table-row", f"{_TEXT}p"
_CELLS = {f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"}
_SPACES = {_PARAGRAPH, f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"}
_ROWS, _COLUMNS = f"{_TABLE}number-rows-repeated", f"{_TABLE}number-columns-repeated"
_SPAN, _FORMULA = f"{_TABLE}number-rows-spanned", f"{_TABLE}formula"
_TYPE, _VALUE = f"{_OFFICE}value-type", f"{_OFFICE}value"
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|Err:\d+")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")
Attributes = Mapping[str, str]


def read_ods(name: str, archive: ZipFile) -> dict[str, Grid]:
    _scan(name, archive)
    reader, parser = _Reader(name), expat.ParserCreate(namespace_separator=" ")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = reader.text, _no_entities
    for piece in pieces(archive, "content.xml"):
        parser.Parse(piece)
    parser.Parse(b"", True)
    return reader.sheets


def _no_entities(_name: str, _system: str | None, _public: str | None, declared: bool) -> None:
    if declared:
        raise ValueError("entities could multiply the text past every limit")


def _scan(name: str, archive: ZipFile) -> None:
    """Check what is written out in full, which the parser would take too long to count."""
    rows = cells = merges = 0
    for piece in pieces(archive, "content.xml"):
        for number, part in enumerate(piece.split(b"</table:table>")):
            rows = part.count(b"</table:table-row>") + (0 if number else rows)
            limits.ROWS.check(name, rows)
        cells += piece.count(b"<table:table-cell") + piece.count(b"<table:covered-table-cell")
        merges += piece.count(b"table:number-rows-spanned=")
        limits.CELLS.check(name, cells)
        limits.MERGES.check(name, merges)


class _Reader:
    """Empty rows and cells are only counted until data follows: a sheet may end in millions."""

    def __init__(self, name: str) -> None:
        self.name, self.tally = name, Tally(name)
        self.sheets: dict[str, Grid] = {}
        self.grid: Grid = []
        self.merges: list[Merge] = []
        self.cells: list[Cell] = []
        self.texts: list[str] = []
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.tables = self.filled = self.at = self.column = 0
        self.depth = 0  # 1 in a cell, and more in what it holds
        self.in_text = False  # in one of the cell's own paragraphs, and not in a comment's

    def start(self, tag: str, attributes: Attributes) -> None:
        if self.depth:
            if self.depth == 1:
                self.in_text = tag == _PARAGRAPH
            if self.in_text and tag in _SPACES:
                self.texts.append(" ")
            self.depth += 1
        elif tag in _CELLS:
            self.depth, self.cell, self.texts = 1, attributes, []
        elif tag == _ROW:
            self.row, self.cells, self.column = attributes, [], 0
        elif tag == _SHEET:
            self.tables += 1
            limits.SHEETS.check(self.name, self.tables)
            self.grid, self.merges, self.at, self.filled = [], [], 0, 0
            title = attributes.get(f"{_TABLE}name", f"Sheet{self.tables}")
            if not re.match(r"'.*'#", title):  # a hidden copy of a linked file's sheet
                self.sheets[title] = self.grid

    def text(self, text: str) -> None:
        if self.in_text:
            self.texts.append(text)

    def end(self, tag: str) -> None:
        if self.depth:
            self.depth -= 1
            if self.depth == 1:
                self.in_text = False
            elif not self.depth:
                self._end_cell()
        elif tag == _ROW:
            self._end_row()
        elif tag == _SHEET:
            fill_down(self.name, self.grid, self.merges)

    def _end_cell(self) -> None:
        times = _times(self.cell, _COLUMNS)
        if (cell := _value(self.cell, self.texts)) != "":
            limits.COLUMNS.check(self.name, self.column + times)
            self.cells += [""] * (self.column - len(self.cells))
            self.cells += [cell] * times
            if _SPAN in self.cell:
                self.merges.append((self.at, self.column, self.at + _times(self.cell, _SPAN)))
        self.column += times

    def _end_row(self) -> None:
        times = _times(self.row, _ROWS)
        if self.cells:
            self.filled += times
            limits.ROWS.check(self.name, self.filled)
            hidden = self.row.get(f"{_TABLE}visibility") in ("collapse", "filter")
            for at in range(self.at, self.at + times):
                self.tally.place(self.grid, at, self.cells.copy(), hidden=hidden)
        self.at += times


def _times(attributes: Attributes, key: str) -> int:
    if (times := int(attributes.get(key, 1))) < 1:
        raise ValueError("a count below 1 would shift the cells that follow")
    return times


def _value(cell: Attributes, texts: list[str]) -> Cell:
    kind, shown = cell.get(_TYPE), tidy("".join(texts))
    if "error" in (kind, cell.get(_CALC_TYPE)) or (_FORMULA in cell and _ERROR.fullmatch(shown)):
        return unreadable.error(shown)
    try:
        if kind in ("float", "currency"):
            return float(cell[_VALUE])
        if kind == "percentage":
            return percent(float(cell[_VALUE]))
        if kind == "date":
            return str(datetime.fromisoformat(cell[f"{_OFFICE}date-value"]))
        if kind == "time":
            return _time(cell[f"{_OFFICE}time-value"])
        if kind == "boolean":
            return str(cell[f"{_OFFICE}boolean-value"].lower() in ("true", "1"))
    except (KeyError, ValueError, OverflowError):
        if _FORMULA in cell and not shown:
            return unreadable.FORMULA
        return unreadable.DATE if kind in ("date", "time") else unreadable.DAMAGED
    stored = cell.get(f"{_OFFICE}string-value")
    if _FORMULA in cell and stored is None and not texts:  # an empty result has a paragraph
        return unreadable.FORMULA
    return tidy(stored) if stored else shown


def _time(text: str) -> str:
    if not (found := _DURATION.fullmatch(text)):
        raise ValueError("not a time")
    span = timedelta(hours=int(found[1]), minutes=int(found[2]), seconds=float(found[3]))
    return str(span if span.days else (datetime.min + span).time())
