"""The labels of choices in an export, as cells that are known by both code and label."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from pse_lib.errors import refusal
from pse_lib.names import find, fold
from pse_lib.records import Place
from pse_lib.study.files import Cell, Grid, as_text
from pse_lib.study.files.grid import Labelled, Unreadable
from pse_lib.study.files.words import is_no_answer, said
from pse_lib.study.forms.exported import Column, Fit, in_language, is_multiple, plain


@dataclass(frozen=True)
class Coder:
    fit: Fit
    declared: Collection[str]  # what study.yml lists as yes or no
    places: Collection[str]  # the study's populations, areas and divisions

    def recode(
        self, place: Place, column: Column, use: str | None, grid: Grid, top: int, at: int
    ) -> None:
        """`use` is "place", "key" or the column's kind, and None if the column is not read."""
        name = column.item.choice_list
        if column.option or not self.fit.form.choices.get(name):
            return
        codes, done = self._codes(name), dict[str, Cell]()
        for number, cells in enumerate(grid[top + 1 :], top + 2):
            if at >= len(cells) or cells[at] == "" or isinstance(cells[at], Unreadable):
                continue
            label = as_text(cells[at])
            if label not in done:
                own = codes.get(plain(label), [])
                if len(own) > 1 and use and not (use == "place" and find(label, self.places)):
                    raise refusal(
                        replace(place, row=number),
                        f'Two choices of the list "{name}" have the label that is in this cell, so '
                        "it is not known which one was chosen.",
                        'In KoBoToolbox, export it again with "XML values and headers".',
                    )
                if is_multiple(column.item):
                    done[label] = _several(label, codes)
                else:
                    done[label] = self._cell(name, own[0], label, use) if len(own) == 1 else label
            cells[at] = done[label]

    def _codes(self, name: str) -> dict[str, list[str]]:
        """By label. The language of the headings goes before the others."""
        own, others = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for code, default in self.fit.form.choices[name].items():
            translations = self.fit.form.choice_translations.get(name, {}).get(code, ())
            own[plain(in_language(default, translations, self.fit.language) or code)].append(code)
            for label in {plain(text) for _, text in translations}:
                others[label].append(code)
        return {**others, **own}

    def _cell(self, name: str, code: str, label: str, use: str | None) -> Cell:
        """It reads as its code, as in an export of codes, unless the label says more."""
        if use == "place":
            return find(code, self.places) or label
        translations = self.fit.form.choice_translations.get(name, {}).get(code, ())
        spellings = (code, label, *(text for _, text in translations))
        usual = (text for text in spellings if said(text) is not None or is_no_answer(text))
        if use == "key":
            text = code
        elif fold(label) in self.declared:
            text = label
        else:  # in a column of numbers, the label shows whether 2 is a count or stands for "25-34"
            text = next(usual, label if use not in ("text", None) and code.isdecimal() else code)
        cell = Labelled(text)
        is_number = re.fullmatch(r"0|-?[1-9]\d{0,9}", code)
        cell.value = label if text == code else float(code) if is_number else code
        return code if label == code == text else cell


def _several(text: str, codes: Mapping[str, list[str]]) -> Cell:
    """A select_multiple's labels stand side by side, with only a space between them."""
    rest, chosen = plain(text) + " ", []
    while rest:
        label = max((label for label in codes if rest.startswith(f"{label} ")), key=len, default="")
        if len(codes.get(label, ())) != 1:
            return text
        chosen += codes[label]
        rest = rest[len(label) + 1 :]
    cell = Labelled(" ".join(chosen))
    cell.value = text
    return cell
