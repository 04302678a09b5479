"""The options of a question with several answers, whose headings look like those of a group."""

import re
from collections.abc import Collection, Mapping, Sequence

from pse_lib.names import fold
from pse_lib.records import Place
from pse_lib.study.files import Folder, Grid, as_text, heading, plain_code
from pse_lib.study.files.words import is_no_answer, ticked
from pse_lib.study.surveys.headings import Header, Headings
from pse_lib.study.surveys.sheet import Sheet

_TICKS = {"1", "0", "true", "false", ""}


def note_headings(
    folder: Folder,
    sheet: Sheet,
    header: Header,
    wanted: Headings,
    found: Mapping[str, Sequence[int]],
) -> None:
    """Those that were read one way, or passed over, where the study could mean the other."""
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
    codes = (fold(plain_code(text)) for i in beside for text in set(sheet.texts(i)))
    return len(beside) > 1 and _TICKS.issuperset(codes)


def unanswered(header: Header, rows: Grid, column: int, missing: Collection[str]) -> set[int]:
    """ODK Central writes 0 for each option of a question that was not answered."""
    question = header.question_of(column)
    if question is None and (question := _renamed_question(header, rows, column)) is None:
        return set()
    texts = (as_text(row[question]) for row in rows)
    gaps = (k for k, text in enumerate(texts) if is_no_answer(text) or fold(text) in missing)
    return {k for k in gaps if ticked(as_text(rows[k][column])) == 0}


def _renamed_question(header: Header, rows: Grid, column: int) -> int | None:
    """R and Stata change the mark in `used/clinic`, but `used` still lists what is ticked."""
    name = header.full[column]
    for mark in re.finditer("[._-]", name):
        if (start := name[: mark.start()]) in header.full:
            question, option = header.full.index(start), name[mark.end() :]
            listed = [option in fold(as_text(row[question])).split() for row in rows]
            if any(listed) and listed == [ticked(as_text(row[column])) == 1 for row in rows]:
                return question
    return None
