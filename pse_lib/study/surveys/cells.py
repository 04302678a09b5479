"""One column's cells, with a blank for each that means no answer. The study's word comes first."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from pse_lib.names import fold
from pse_lib.study.files import Cell, as_text, plain_code, stored
from pse_lib.study.files.grid import Labelled, Unreadable
from pse_lib.study.files.numbers import readings
from pse_lib.study.files.words import bare, is_no_answer, numbers_in
from pse_lib.study.settings.tables import BLANK, EVERY_COLUMN, SurveyFile, codes_for
from pse_lib.study.surveys.headings import SurveyLayout

# On the code 0, these more likely say "knows nobody" than "cannot tell".
_NOBODY = re.compile("does ?no?t know|не зна(ю|ет)")


class Declared:
    """What the study says of one column's codes. The column has our name and the file's."""

    def __init__(self, coding: SurveyFile, layout: SurveyLayout, names: Sequence[str]) -> None:
        column = names[0]
        self.is_text, self.is_scale = layout.columns[column] == "text", column in layout.scales
        keys = (coding.yes, coding.no) if self.is_text else (coding.numbers,)
        own = {code for codes in keys for code in codes_for(codes, *names)}
        shared = {code for codes in keys for code in codes_for(codes, EVERY_COLUMN)}
        own_gaps, gaps = codes_for(coding.missing, *names), codes_for(coding.missing, EVERY_COLUMN)
        # What is said of one column goes before what is said of all.
        self.missing = own_gaps | (gaps - own)
        self.meant = (own | shared | set(map(fold, layout.labelled.get(column, ())))) - self.missing
        self.both = (own & own_gaps) | (shared & gaps)

    def is_gap(self, cell: Cell) -> bool:
        codes = _codes(cell)
        if isinstance(cell, Unreadable) or codes & self.meant or self._knows_nobody(cell):
            return bool(codes & self.missing)
        return bool(codes & self.missing) or is_no_answer(as_text(cell))

    def _knows_nobody(self, cell: Cell) -> bool:
        is_zero = isinstance(cell, Labelled) and cell.value == 0 and not self.is_text
        return is_zero and bool(_NOBODY.fullmatch(bare(as_text(cell))))

    def value(self, cell: Cell) -> Cell:
        """A label in words is a number on a scale, or where the study says so."""
        if self.is_text or not isinstance(cell, Labelled):
            return BLANK if cell == "" and self.is_text else cell
        on_scale = self.is_scale and not any(map(str.isdecimal, cell))
        return cell.value if on_scale or _codes(cell) & self.meant or self.guesses(cell) else cell

    def guesses(self, cell: Cell) -> bool:
        """Unknown words on 0 most likely say "nobody", and a top code is close to its number."""
        if self.is_text or self.is_scale or not isinstance(cell, Labelled) or numbers_in(cell):
            return False
        is_end = cell.value == 0 or re.search("top ?cod|maxim", bare(cell))
        is_open = not (_codes(cell) & self.meant or self.is_gap(cell))
        return bool(is_end) and is_open and not any(map(str.isdecimal, cell))


def _codes(cell: Cell) -> set[str]:
    """A number also in its plainest spelling, so that 77.00 is 77 and 99,999 is 99999."""
    text = as_text(cell)
    plain = map(as_text, sorted(readings(text).values(), key=abs)[-1:])
    return {BLANK} if cell == "" else {fold(plain_code(text)), stored(cell), *plain}


def answers_in(
    cells: Sequence[Cell], declared: Declared, skipped: Collection[int] = ()
) -> tuple[list[Cell], Counter[str]]:
    """The answers, and how often each code for none occurs. Some positions were `skipped`."""
    verdicts: dict[object, bool] = {}
    answers, gaps = list[Cell](), Counter[str]()
    for i, cell in enumerate(cells):
        key = (cell, cell.value) if isinstance(cell, Labelled) else cell
        if key not in verdicts:
            verdicts[key] = declared.is_gap(cell)
        if verdicts[key]:
            gaps[shown(cell)] += 1
            answers.append("")
        elif i in skipped and not _codes(cell) & declared.meant:
            gaps[""] += 1
            answers.append("")
        else:
            answers.append(declared.value(cell))
    return answers, gaps


def shown(cell: Cell) -> str:
    """As `pse check` gives a code."""
    text = plain_code(as_text(cell))
    has_value = isinstance(cell, Labelled) and stored(cell) != fold(text)
    return f"{stored(cell)} = {text}" if has_value else text
