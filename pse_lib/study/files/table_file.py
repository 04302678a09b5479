"""Which file or sheet holds a table, and which reader takes it."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath

from pse_lib.errors import refusal
from pse_lib.names import find, suggest
from pse_lib.records import Finding, Place
from pse_lib.study.files.delimited import read_delimited
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.grid import Grid, heading, is_filled
from pse_lib.study.files.labelled import PROGRAMS, read_labelled
from pse_lib.study.files.workbook import read_workbook

_PLAIN, _LABELLED = (".csv", ".tsv", ".xlsx"), tuple(PROGRAMS)
SUFFIXES = (*_PLAIN, *_LABELLED)


@dataclass(frozen=True)
class TableFile:
    file: str
    sheet: str = ""

    def __str__(self) -> str:
        return f'{self.file}, sheet "{self.sheet}"' if self.sheet else self.file

    @property
    def is_text(self) -> bool:
        return not self.file.lower().endswith((".xlsx", *_LABELLED))


def find_file(folder: Folder, table: str) -> TableFile | None:
    found = [TableFile(file) for file in _own_files(folder, table)]
    if (book := folder.book) and (sheet := find(table, _filled(folder, book))):
        found.append(TableFile(book, sheet))
    if len(found) > 1:
        message = f"{found[1]} holds the same table."
        raise refusal(Place(str(found[0])), message, "Keep one of the two.")
    if table == "contacts" and not found:
        return _repeat(folder)
    return found[0] if found else None


def _repeat(folder: Folder) -> TableFile | None:
    """The contacts as KoBoToolbox exports our own form: a second sheet of the survey's workbook."""
    file = find("rds.xlsx", folder.files())
    if file and (sheet := find("contact", sheets := _filled(folder, file))):
        return TableFile(file, sheet) if "_parent_index" in sheets[sheet][0] else None
    return None


def _own_files(folder: Folder, table: str) -> list[str]:
    """Teams keep an SPSS or Stata file beside its export. It is then reported as not read."""
    named = [file for file in folder.files() if PurePosixPath(file.lower()).stem == table]
    plain = [file for file in named if file.lower().endswith(_PLAIN)]
    return plain or [file for file in named if file.lower().endswith(_LABELLED)]


def find_book(folder: Folder) -> str | None:
    """The workbook with a sheet for each table. Every study has areas, so that sheet marks it."""
    if _own_files(folder, "areas"):
        return None
    books = []
    for file in (file for file in folder.files() if file.lower().endswith(".xlsx")):
        with folder.collecting():
            if find("areas", _filled(folder, file)):
                books.append(file)
        if file not in books:
            folder.passed_over[file] = folder.hashes.pop(file, "")  # not yet an input
            folder.workbooks.pop(file, None)
    for other in books[1:]:
        folder.report(Place(books[0]), f"{other} holds the same table.", "Keep one of the two.")
    return books[0] if books else None


def sheets_not_read(folder: Folder) -> Iterator[Finding]:
    if book := folder.book:
        for sheet in _filled(folder, book):
            if (book, sheet) not in folder.sheets_read:
                yield Finding("file-not-read", Place(str(TableFile(book, sheet))))


def read_grid(folder: Folder, source: TableFile, table: str, wanted: Container[str]) -> Grid:
    file = source.file
    if file.lower().endswith(".xlsx"):
        sheets = _filled(folder, file)
        title = _choose(source, sheets, table)
        folder.sheets_read.add((file, title))
        return sheets.get(title, [])
    if source.sheet:
        raise refusal(Place(file), "Only a workbook has sheets.", 'Remove "sheet" from study.yml.')
    return read_delimited(folder, file, wanted) if source.is_text else read_labelled(folder, file)


def _filled(folder: Folder, file: str) -> dict[str, Grid]:
    sheets = read_workbook(folder, file)
    return {title: grid for title, grid in sheets.items() if any(map(is_filled, grid))}


def _choose(source: TableFile, sheets: Mapping[str, Grid], table: str) -> str:
    if title := find(source.sheet or table, sheets):
        return title
    if source.sheet:
        message = f'No sheet named "{source.sheet}" has data.'
        raise refusal(Place(source.file), message, suggest(source.sheet, sheets))
    titles = list(sheets)
    # KoBoToolbox gives each repeat a sheet, and the only repeat that we read is the contacts.
    if repeats := [title for title in titles if "_parent_index" in map(heading, sheets[title][0])]:
        titles = repeats if table == "contacts" else [t for t in titles if t not in repeats]
    if len(titles := titles or list(sheets)) > 1:
        raise refusal(
            Place(source.file),
            "Several sheets have data.",
            f'Name the one to read "{table}" or, for a survey, give its "sheet" in study.yml.',
        )
    return titles[0] if titles else ""
