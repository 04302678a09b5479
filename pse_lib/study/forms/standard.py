"""The standard modules in report/questionnaires, and how their placeholders are filled in."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import groupby

from pse_lib.errors import InputError
from pse_lib.paths import REPORT
from pse_lib.study.files import Folder
from pse_lib.study.forms.model import Form, Item
from pse_lib.study.forms.read import read_forms
from pse_lib.study.settings import Settings
from pse_lib.study.settings.nsum import BayesOptions

EXPRESSIONS = ("relevant", "constraint", "calculation", "repeat_count")


@dataclass(frozen=True)
class Block:
    """One repeat of the rows that have the same `for_each`."""

    words: Mapping[str, str]
    columns: Mapping[str, str] = field(default_factory=dict)  # by the question's name. "" omits it


@cache
def standard_modules() -> tuple[Form, ...]:
    folder = Folder(REPORT)
    forms = read_forms(folder)
    if folder.problems:
        raise InputError(folder.problems)
    return tuple(forms)


def scale_words(settings: Settings) -> dict[str, str]:
    least, most = settings.options(BayesOptions).scale
    return {"least": str(least), "most": str(most)}


def filled(
    module: Form, words: Mapping[str, str], each: Mapping[str, list[Block]]
) -> Iterator[Item]:
    """Rows that name a kind in `for_each` are repeated together for each of its blocks."""
    for kind, group in groupby(module.items, key=lambda item: item.for_each):
        items = list(group)
        for i, block in enumerate(each.get(kind, []) if kind else [Block({})], 1):
            suffix = f"_{i}" if kind else ""
            names = {x.name: block.columns.get(x.name, x.name + suffix) for x in items}
            for item in (item for item in items if names[item.name] or not item.name):
                yield _item(item, {**words, **block.words}, names)


def _item(item: Item, words: Mapping[str, str], names: Mapping[str, str]) -> Item:
    def fill(text: str) -> str:
        return re.sub(r"\[([a-z]+)\]", lambda match: words[match[1]], text).strip()

    def rename(text: str) -> str:
        return re.sub(r"\$\{(\w+)\}", lambda m: f"${{{column(names.get(m[1], m[1]))}}}", fill(text))

    def column(name: str) -> str:
        return name.replace(" ", "_")  # the reader takes the one for the other

    name = column(names[item.name])
    expressions = {key: rename(getattr(item, key)) for key in EXPRESSIONS}
    texts = {"label": fill(item.label), "hint": fill(item.hint), **expressions}
    return replace(item, name=name, translations=(), **texts)
