"""Submissions that the server marks as rejected, and those that were exported twice."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from pse_lib.names import fold
from pse_lib.records import Place
from pse_lib.study.files import Cell, Folder, as_text
from pse_lib.study.files.ledger import Reason
from pse_lib.study.files.table import check_settled
from pse_lib.study.files.words import bare
from pse_lib.study.surveys.sheet import HOUSEKEEPING, Sheet

_STATUS = r".*(validation_status(\W(uid|label))?|review_?state)"
# KoBoToolbox writes a status's id or its label, which is in the language of whoever set it.
_REJECTED = re.compile(
    r"not approved|rejected|rejete|(non|pas) approuve|no aprobad|rechazad|nao aprovad|rejeitad"
    r"|reprovad|не ?(одобрен|утвержден|принят)|отклонен"
)
_ACCEPTED = re.compile(
    r"^(|edited|received|null|na|\{\})$|approved|approuve|aprobad|aprovad|одобрен|утвержден"
)
_IDS = r"[@x]?_uuid|(.*[-/._])?(instance_?id|root_?uuid)"
_MOSTLY_SHARED = 1 / 3
Position = tuple[int, int]  # a sheet's index, and a row's number


def sift_submissions(
    folder: Folder,
    table: str,
    sheets: Sequence[Sheet],
    kept: Sequence[Mapping[int, set[str]]],
    uses: Sequence[Mapping[int, object]],
) -> None:
    """For each sheet, `kept` has by column the values that the study says to keep.

    Rows whose `uses` differ are no copies of each other.
    """
    ids = [_ids(folder, table, *pair) for pair in zip(sheets, uses, strict=True)]
    rejected = [set(_rejected(folder, *pair)) for pair in zip(sheets, kept, strict=True)]
    # An older export still shows a submission that was rejected since. Within one file, the
    # team may have rejected only the copy.
    gone = set[str]()
    for own, rows in zip(ids, rejected, strict=True):
        standing = {key for n, keys in own.items() if n not in rows for key in keys}
        gone |= {key for n in rows for key in own.get(n, ())} - standing

    def leave_out(at: Position, reason: Reason) -> None:
        sheets[at[0]].account.left_out[at[1]] = reason

    first: dict[tuple[object, str], Position] = {}
    copies: dict[Position, list[Position]] = defaultdict(list)
    for i, own in enumerate(ids):
        for n in rejected[i] | {n for n, keys in own.items() if gone.intersection(keys)}:
            leave_out((i, n), "rejected")
        for n, keys in own.items():
            if n not in rejected[i] and not gone.intersection(keys):
                used = [(uses[i].get(n), key) for key in keys]
                original = next((first[key] for key in used if key in first), (i, n))
                first.update(dict.fromkeys(used, original))
                copies[original].append((i, n))
    for versions in (versions for versions in copies.values() if len(versions) > 1):
        i, n = max(versions, key=lambda at: _edits(sheets[at[0]], at[1]))
        answers = _answers(sheets[i], n)
        for j, m in (at for at in versions if at != (i, n)):
            leave_out((j, m), "repeated")
            if any(
                answers.get(name, cell) != cell for name, cell in _answers(sheets[j], m).items()
            ):
                folder.note("copies-differ", Place(sheets[j].file, m))


def _rejected(folder: Folder, sheet: Sheet, kept: Mapping[int, set[str]]) -> Iterator[int]:
    for column in sheet.matching(_STATUS):
        doubtful = 0
        for n, text in zip(sheet.rows, sheet.texts(column), strict=True):
            if fold(text) in kept.get(column, ()):
                continue
            if _REJECTED.search(bare(text)):
                yield n
            else:
                check_settled(folder, sheet.file, [text])
                doubtful += not _ACCEPTED.search(bare(text))
        if doubtful:
            place = Place(sheet.file, column=sheet.header[column])
            folder.note("submissions-on-hold", place, count=doubtful)


def _ids(
    folder: Folder, table: str, sheet: Sheet, uses: Mapping[int, object]
) -> dict[int, list[str]]:
    """By row. An edit can give a submission a new id, beside which it keeps its first."""
    if parent := sheet.matching("_submission__uuid"):
        return _ids_in_repeat(sheet, parent[0])
    of_odk = sheet.matching("parent_key|submissiondate|reviewstate")
    columns = sheet.matching("key") if of_odk else []
    if table != "contacts" and not sheet.matching("parent_key|_parent_index"):
        columns += sheet.matching(_IDS)
    ids = {
        n: keys
        for n, cells in (sheet.rows if columns else {}).items()
        if (keys := [key for i in columns if (key := _id(cells[i]))])
    }
    named = {n: (uses.get(n), keys[0]) for n, keys in ids.items()}
    times = Counter(named.values())
    versions = {(key, *_answers(sheet, n).values()) for n, key in named.items() if times[key] > 1}
    others = len(versions) - len({version[0] for version in versions})
    if others > max(_MOSTLY_SHARED * len(ids), 2):  # each submission was spread over many rows
        if len(versions) - others > 1:  # one value for everyone only stands in for an id
            folder.note("id-shared", Place(sheet.file, column=sheet.header[columns[0]]))
        return {}
    return ids


def _ids_in_repeat(sheet: Sheet, parent: int) -> dict[int, list[str]]:
    """KoBoToolbox gives a repeat's row no id, so it goes by its place in its submission."""
    columns, seen, ids = [parent, *sheet.matching("_parent_index")], Counter[object](), {}
    for n, cells in sheet.rows.items():
        seen[submission := tuple(cells[i] for i in columns)] += 1
        if key := _id(cells[parent]):
            ids[n] = [f"{key} {seen[submission]}"]
    return ids


def _id(cell: Cell) -> str:
    text = fold(as_text(cell)).removeprefix("uuid:")
    return "" if text in ("na", "n/a", "nan", "null", "none", "-", ".") else text


def _edits(sheet: Sheet, row: int) -> int:
    """ODK Central counts them, so the newest version is known."""
    texts = (as_text(sheet.rows[row][i]) for i, name in enumerate(sheet.names) if name == "edits")
    return next((int(text) for text in texts if text.isdecimal() and len(text) < 9), 0)


def _answers(sheet: Sheet, row: int) -> dict[str, str]:
    cells = zip(sheet.names, sheet.rows[row], strict=False)
    return {name: as_text(cell) for name, cell in cells if not HOUSEKEEPING.fullmatch(name)}
