"""Two captures as the distributors recorded them: a row for each person approached."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from pse_lib.names import slug
from pse_lib.records import Place
from pse_lib.study import answers
from pse_lib.study.areas import Scope
from pse_lib.study.estimates import WHO
from pse_lib.study.folder import Folder
from pse_lib.study.headings import SurveyLayout
from pse_lib.study.model import FIELDWORK, Captures
from pse_lib.study.row import Columns, Row
from pse_lib.study.survey_file import read_exports

_PROOFS = {  # the questionnaire's answers, as codes or labels
    "shows-the-object": "both",
    "picks-the-right-picture": "both",
    "picks-another-or-none": "misidentified",
}


def read_encounters(folder: Folder, scope: Scope, given: Sequence[Captures]) -> Iterator[Captures]:
    """The rows are added up here, so that none goes further."""
    columns: Columns = WHO | dict.fromkeys(["accepted", "given", "proof"], "text")
    tallies: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    first_rows: dict[tuple[str, str], Row] = {}
    for export in read_exports(folder, scope, SurveyLayout("encounters", columns, columns, WHO)):
        said = (answers.yes_or_no(export, column) for column in ("accepted", "given"))
        for row, accepted, had_one in zip(export.rows, *said, strict=True):
            where = scope.entry(row)[:2]
            first_rows.setdefault(where, row)
            tallies[where].update(_counts_as(row, accepted, had_one))
    for where, tally in tallies.items():
        row = first_rows[where]
        place = Place(row.place.file)
        if any(entry.origin[:2] == where for entry in given):
            message = f"{where[1]} also has its counts in the captures table."
            folder.report(place, message, "Keep one of the two.")
        elif not tally["first"] or not tally["second"]:
            message = (
                f"{where[1]} has nobody in the {'second' if tally['first'] else 'first'} capture."
            )
            folder.report(place, message, "Add that capture's rows, or remove the area's.")
        elif tally["both"] > tally["first"]:
            message = f"{where[1]} has more recaptures than objects given out."
            folder.report(place, message, "Look for rows of the first capture that are missing.")
        else:
            first, second, both = (tally[count] for count in ("first", "second", "both"))
            scope.check_fits(row, "accepted", first + second - both)
            fieldwork = {count: tally[count] for count in FIELDWORK}
            yield Captures(*where, place, "", first, second, both, fieldwork)


def _counts_as(row: Row, accepted: float, had_one: float) -> Iterator[str]:
    """Someone who was asked neither question was no member, or had been met in that round."""
    if accepted in (0, 1) and had_one in (0, 1):
        row.report("given", "The row answers for both captures.", "Give each capture its own row.")
    if accepted in (0, 1):
        yield from ("offered", "first" if accepted else "refused")
    if had_one in (0, 1):
        yield "second"
    if had_one == 1:
        if proof := _PROOFS.get(slug(row.text("proof", required=False))):
            yield proof
        else:
            row.report(
                "proof",
                "This does not say whether the person had the study's object.",
                'Enter "Shows the object", "Picks the right picture" or "Picks another, or none".',
            )
