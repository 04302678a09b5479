"""Three captures, with a row for each person approached. An object is given in the first two."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from pse_lib.histories import exclusive_cells
from pse_lib.names import slug
from pse_lib.records import Place
from pse_lib.study.files import Columns, Folder, Row
from pse_lib.study.surveys import SurveyLayout, code, read_exports, yes_or_no
from pse_lib.study.tables import WHO, Scope
from pse_lib.study.tables.crc import has_object
from pse_lib.study.tables.lists.overlaps import CAPTURES, COUNTS, contradictions
from pse_lib.study.tables.lists.record import THREE_CAPTURES, Lists

_ANSWERS = ("capture", "accepted", "given", "first_object", "second_object")
_SPELLINGS = {  # the questionnaire's answers, as codes or labels
    spelling: name
    for number, name in enumerate(CAPTURES, 1)
    for spelling in (str(number), name, f"{name}-capture")
}


def read_three_captures(folder: Folder, scope: Scope) -> Iterator[Lists]:
    """The rows are added up here, so that none goes further."""
    columns: Columns = WHO | dict.fromkeys(_ANSWERS, "text")
    by_area: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    first_rows: dict[tuple[str, str], Row] = {}
    faults = len(folder.problems)
    for export in read_exports(
        folder, scope, SurveyLayout("three_captures", columns, columns, WHO)
    ):
        said = (yes_or_no(export, column) for column in ("accepted", "given"))
        for row, accepted, given in zip(export.rows, *said, strict=True):
            where = scope.entry(row)[:2]
            first_rows.setdefault(where, row)
            by_area[where].update(_counts_as(row, accepted, given))
    rows_are_sound = len(folder.problems) == faults  # or the counts would be blamed for them
    for where, people in by_area.items():
        row, cells = first_rows[where], exclusive_cells(people[count] for count in COUNTS)
        entry = Lists(*where, Place(row.place.file), (), cells, THREE_CAPTURES, people["refused"])
        if rows_are_sound:
            _check_counts(folder, entry, people)
            scope.check_fits(row, "accepted", sum(cells.values()))
        yield entry


def _check_counts(folder: Folder, entry: Lists, people: Counter[str]) -> None:
    if empty := next((name for name in CAPTURES if not people[name]), None):
        message = f"{entry.area} has nobody in the {empty} capture."
        folder.report(entry.place, message, "Add that capture's rows, or remove the area's.")
        return
    for _, fault in contradictions(entry.histories):
        message = f"More objects were found in {entry.area} than given. {fault}"
        folder.report(entry.place, message, "Look for missing rows of the first two captures.")


def _counts_as(row: Row, accepted: float, given: float) -> Iterator[str]:
    """Someone who was asked neither question was no member, or had been met in that round."""
    capture = _SPELLINGS.get(slug(code(row, "capture")))
    if capture is None:
        row.report("capture", "This does not say which capture the row is of.", "Enter 1, 2 or 3.")
        return
    earlier = CAPTURES[: CAPTURES.index(capture)] if given == 1 else ()
    for column in (f"{name}_object" for name in CAPTURES[:2] if name not in earlier):
        if not row.blank(column) and has_object(row, column):
            message = 'This needs a yes under "given", in a capture after that of the object.'
            row.report(
                column, message, 'Check the columns "capture" and "given", or empty the cell.'
            )
    answered = {"accepted": accepted in (0, 1), "given": given in (0, 1)}
    if not any(answered.values()):
        row.leave_out("not-asked")
        return
    for column, asked in {"accepted": capture != "third", "given": capture != "first"}.items():
        if asked and not answered[column]:
            remedy = "Enter yes or no. If that is not known, remove the row."
            row.report(column, row.why_blank(column), remedy)
        elif answered[column] and not asked:
            message = f"This is not asked in the {capture} capture."
            row.report(column, message, 'Check the column "capture", or empty the cell.')
    if accepted == 0:  # without an object, nobody could know this person again
        yield "refused"
        return
    yield capture
    held = [name for name in earlier if has_object(row, f"{name}_object")]
    yield from (f"{name}_{capture}" for name in held)
    if len(held) == 2:
        yield "all_three"
