"""Where a study keeps each table. Messages speak of `known.csv`, and are then put right."""

from contextlib import suppress
from pathlib import PurePosixPath

from pse_lib.errors import InputError
from pse_lib.language import label
from pse_lib.names import find
from pse_lib.registry import TABLES
from pse_lib.study.files import Folder
from pse_lib.study.files.table_file import WORKBOOKS, TableFile, find_book, find_file
from pse_lib.study.files.workbook import read_workbook
from pse_lib.study.settings import Settings
from pse_lib.study.tables.area_columns import areas_file

_NAMES = ["areas", *(table.name for table in TABLES)]
_MARKS = [name for name in _NAMES if name != "decisions"]  # a meeting's minutes have that sheet too


def book_of(folder: Folder) -> str | None:
    """Where the areas are missing, or in a file that study.yml names, any table marks the book."""
    if book := find_book(folder):
        return book
    stems = {file: PurePosixPath(file.lower()).stem for file in folder.files()}
    if "areas" in stems.values():
        return None
    for file in (f for f in stems if f.lower().endswith(WORKBOOKS) and stems[f] not in _MARKS):
        with suppress(InputError):  # which the search above has reported
            if any(find(sheet, _MARKS) for sheet in read_workbook(folder, file)):
                return file
        folder.hashes.pop(file, "")
        folder.workbooks.pop(file, None)
    return None


def table_files(folder: Folder, settings: Settings | None) -> dict[str, str]:
    """By a table's usual file, what this study has in its place, or where it would add it."""
    files = {}
    for name in (name for name in _NAMES if f"{name}.csv" not in folder.hashes):
        with suppress(InputError):  # two files hold it, and a message names both
            if own := _own(folder, settings, name):
                files[f"{name}.csv"] = own
    return {usual: own for usual, own in files.items() if usual != own}


def _own(folder: Folder, settings: Settings | None, name: str) -> str | None:
    listed = getattr(getattr(settings.tables, name, None), "files", ()) if settings else ()
    if len(listed) > 1:
        return label("place.listed", value=name)
    if listed:
        return str(TableFile(listed[0].file, listed[0].sheet))
    found = areas_file(folder, settings) if name == "areas" else find_file(folder, name)
    if found:
        return str(found)
    return str(TableFile(folder.book, name)) if folder.book else None
