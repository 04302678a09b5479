"""Headings that were read one way, or passed over, where the study could mean the other."""

from collections.abc import Mapping, Sequence

from pse_lib.records import Place
from pse_lib.study.files import Folder, heading
from pse_lib.study.surveys.headings import Header, Headings
from pse_lib.study.surveys.sheet import Sheet


def note_headings(
    folder: Folder,
    sheet: Sheet,
    header: Header,
    wanted: Headings,
    found: Mapping[str, Sequence[int]],
) -> None:
    read = {i for at in found.values() for i in at}

    def note(code: str, i: int, **values: str) -> None:
        name = sheet.header[i]
        folder.note(code, Place(sheet.file, column=name), column=name, **values)

    for column in wanted.layout.columns:
        stated = set(map(heading, [column, *wanted.mapped.get(column, ())]))
        for i in found.get(column, ()):
            if header.full[i] not in stated and _may_be_option(sheet, header, i):
                note("option-guessed", i, name=column)
        endings = tuple(mark + heading(column) for mark in "/-")
        for i, name in enumerate(() if column in found else header.full):
            if name.endswith(endings) and i not in read | header.ignored:
                note(
                    "option-not-read" if header.is_option(i) else "column-not-read", i, name=column
                )


def _may_be_option(sheet: Sheet, header: Header, column: int) -> bool:
    """An export can leave out the question's own column. Its options then look like a group."""
    start, mark, _ = header.full[column].rpartition("/")
    if header.is_option(column) or not mark:
        return bool(mark)
    beside = [i for i, name in enumerate(header.full) if name.startswith(start + mark)]
    return len(beside) > 1 and all(set(sheet.texts(i)) <= {"0", "1", ""} for i in beside)
