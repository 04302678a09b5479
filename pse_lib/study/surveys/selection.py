"""Rows that the study keeps or drops, rows without consent, and columns that call for a rule."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from pse_lib.errors import refusal
from pse_lib.names import find, fold
from pse_lib.records import Place
from pse_lib.study.files import Cell, Folder, as_text, plain_code
from pse_lib.study.files.grid import Question
from pse_lib.study.files.rules import Rule, leave_out_by, rule_value
from pse_lib.study.files.words import bare, said
from pse_lib.study.settings.tables import EVERY_COLUMN, codes_for
from pse_lib.study.surveys.headings import Header, Headings, nearest_heading
from pse_lib.study.surveys.sheet import Sheet

_GATE = re.compile(
    r"\b(in|non|not)?el[ie]g(i[bv]\w*|\b)|consent|admissib|\b(in|ex)clu(s?|ded?|sion|sao|ido)\b"
    r"|\bscreen(ed|ing)? (in|out|pass|status|outcome)|\bqualif(y|ies|ied)\b"
    r"|\b(agree|ac+e[pi]t)\w* (to |de |a )?(particip|take part)"
    r"|соглас|критери|допущен|исключен"
)


class Selection:
    """One file's rules. Each is by the position of its column."""

    def __init__(self, folder: Folder, sheet: Sheet, header: Header, wanted: Headings) -> None:
        self.folder, self.sheet, self.header, self.wanted = folder, sheet, header, wanted
        self.table, self.coding = wanted.layout.name, wanted.coding
        self.left_out = folder.account(self.table, sheet.file).left_out
        self.columns = {name: self._column(name) for name in (*self.coding.keep, *self.coding.drop)}
        self.kept = {self.columns[c]: set(map(fold, own)) for c, own in self.coding.keep.items()}

    def _column(self, name: str) -> int:
        ours = find(name, self.wanted.mapped)
        at = self.wanted.candidates(ours, self.header) if ours else self.header.called(name)
        if len(at) == 1:
            return at[0]
        has = "has several columns" if at else "has no column"
        raise refusal(
            self.folder.setting("tables", self.table),
            f'{self.sheet.file} {has} "{name}" to keep or drop its rows by.',
            "Give the whole heading." if at else nearest_heading(name, self.sheet.header),
        )

    def apply_rules(self) -> dict[Rule, bool]:
        """Whether each of the values that the study lists is in any row."""
        return leave_out_by(self.coding, self.columns, self.sheet.rows, self.left_out)

    def apply_consent(self, found: Mapping[str, Sequence[int]]) -> None:
        """Our household form asks for consent, and then nothing more of someone who refuses."""
        at = [i for i in self.header.called("consent") if i not in self.header.ignored]
        if len(at) != 1 or at[0] in self.kept:
            return
        names = (EVERY_COLUMN, "consent", self.sheet.header[at[0]])
        yes, no = codes_for(self.coding.yes, *names), codes_for(self.coding.no, *names)
        identifiers = (*self.wanted.layout.identifiers, "date", "weight")
        asked = [i for column, own in found.items() if column not in identifiers for i in own]
        for n, cells in self.sheet.rows.items():
            code = fold(plain_code(as_text(cells[at[0]])))
            if code in yes or (code not in no and (code == "1" or said(code) == 1)):
                continue
            refused = self.table == "household" and (code in {*no, "0"} or said(code) == 0)
            if refused or all(cells[i] == "" for i in asked):
                self.left_out.setdefault(n, "no-consent")

    def note_gates(self, read: Collection[int]) -> None:
        """Columns that look like eligibility or consent, and by which no rule goes."""
        settled = {*read, *self.columns.values(), *self.header.ignored}
        rows = [cells for n, cells in self.sheet.rows.items() if n not in self.left_out]
        for i, name in enumerate(self.sheet.header):
            own = name.name if isinstance(name, Question) else name
            words = bare(re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", own)).replace("/", " ")
            if i not in settled and self._is_gate(i, words) and _divides(c[i] for c in rows):
                place = Place(self.sheet.file, column=name)
                self.folder.note("eligibility-not-used", place, column=name)

    def _is_gate(self, column: int, words: str) -> bool:
        # A group called "consent" holds other questions too.
        return bool(_GATE.search(words) and _GATE.search(bare(self.header.short[column])))


def _divides(cells: Iterator[Cell]) -> bool:
    """A few kinds of answer, as against a date, a count, or a yes for everyone."""
    values = {rule_value(as_text(cell)) for cell in set(cells)}
    is_count = any(value.isdecimal() and 2 < int(value[:9]) < 8 for value in values)
    return values == {"no"} or (1 < len(values) <= 5 and not is_count)
