"""A survey's columns as ids, yes or no, numbers and categories."""

import math
import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from pse_lib.names import fold
from pse_lib.study.files import Row, plain_code, stored
from pse_lib.study.settings.tables import EVERY_COLUMN, codes_for
from pse_lib.study.surveys.export import Export

HIV = "hiv"
_YES = {"yes", "y", "true", "1", "positive", "pos", "reactive"}
_YES |= {"oui", "sí", "si", "sim", "да", "კი"}
_NO = {"no", "n", "false", "0", "negative", "neg", "non-reactive", "non", "não", "нет", "არა"}
_USUAL_CODES = (88, 98, 99, 888, 998, 999, 8888, 9999)
_MOST_REPORTED = 5


@dataclass(frozen=True, repr=False)
class Answers:
    """NaN or "" is no answer."""

    yes_no: Mapping[str, tuple[float, ...]]  # 1 or 0
    numbers: Mapping[str, tuple[float, ...]]
    labels: Mapping[str, tuple[str, ...]]

    def asked(self, column: str) -> bool:
        """Whether anyone gave a number, a yes or a no."""
        values = self.yes_no.get(column) or self.numbers.get(column, ())
        return not all(map(math.isnan, values))


def code(row: Row, column: str) -> str:
    return fold(plain_code(row.text(column, required=False)))


def identifier(row: Row, column: str) -> str:
    text = code(row, column)
    if re.fullmatch(r"\d[.,]\d+e\+\d+", text):
        row.report(
            column,
            "A spreadsheet has cut this long number short, as in 1.23E+15.",
            "Export the file again, with this column formatted as text.",
        )
    return "" if text in ("na", "n/a", "nan", "null", "-", "–", ".") else text


def yes_no_codes(export: Export, column: str, seen: Collection[str]) -> dict[str, float]:
    """What a column's codes mean. 2 is taken for no only where `seen` has nothing but 1 and 2."""
    coding, names = export.coding, (column, export.rows[0].at(column).column or column)
    yes, no = codes_for(coding.yes, *names), codes_for(coding.no, *names)
    if not yes | no:
        yes, no = codes_for(coding.yes, EVERY_COLUMN), codes_for(coding.no, EVERY_COLUMN)
        if column == HIV:  # a laboratory's positive is 1 or 2, whatever the form's yes is
            yes, no = ({code for code in codes if not code.isdecimal()} for codes in (yes, no))
    meaning = dict.fromkeys(_YES, 1.0) | dict.fromkeys(_NO, 0.0)
    if "1" in no or yes & {"0", "2"}:  # the numbers are not the usual ones
        del meaning["0"], meaning["1"]
    elif seen and set(seen) <= {"1", "2", ""}:
        meaning["2"] = 0.0
    return meaning | dict.fromkeys(no, 0.0) | dict.fromkeys(yes, 1.0) | {"": math.nan}


def yes_or_no(export: Export, column: str) -> list[float]:
    codes = [code(row, column) for row in export.rows]
    meaning = yes_no_codes(export, column, () if column == HIV else codes)
    declared = {c for by in (export.coding.yes, export.coding.no) for c in codes_for(by, *by)}
    for i, row in enumerate(export.rows):  # study.yml may know a value label by its code
        if codes[i] not in meaning and (behind := stored(row.cells.get(column, ""))) in declared:
            codes[i] = behind
    odd: dict[str, Row] = {}
    for text, row in zip(codes, export.rows, strict=True):
        if text not in meaning:
            odd.setdefault(text, row)
    for text, row in list(odd.items())[:_MOST_REPORTED]:
        more = f", here and in {n:,} more rows" if (n := codes.count(text) - 1) else ""
        what = "The result" if column == HIV else f'"{row.text(column)}"'
        row.report(
            column,
            f"{what} is not known to mean yes or no{more}.",
            'Correct it, or list it under "yes", "no" or "missing" for this table in study.yml, '
            f"as in `yes: {{{column}: 1}}`.",
        )
    return [meaning.get(text, math.nan) for text in codes]


def numbers(export: Export, column: str) -> list[float]:
    values = [math.nan if row.blank(column) else row.number(column) for row in export.rows]
    check_for_codes(export.rows[0], column, values)
    return values


def check_for_codes(first: Row, column: str, values: Sequence[float]) -> None:
    times = Counter(values)
    for usual in _USUAL_CODES:
        allowance = 1 if usual < 100 else 0  # one such answer may well be a true one
        if times[usual] > allowance + 3 * max(times[usual - step] for step in (2, 3, 4)):
            place = first.whole_column(column)
            first.folder.note("code-piles-up", place, code=usual, count=times[usual])
