"""The standard modules, joined into one form for each table and filled in for a study."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from pse_lib.language import label
from pse_lib.present.questionnaires import standard_modules
from pse_lib.start.blocks import Block, as_name, blocks, population_words
from pse_lib.start.files import Files
from pse_lib.start.outline import IN_SURVEY, SCALE_UP, Outline
from pse_lib.start.xlsform import EXPRESSIONS, as_xlsform, with_word_codes
from pse_lib.study.forms import Form, Item
from pse_lib.study.settings.nsum import BayesOptions

FORMS = "forms"
_RDS = IN_SURVEY | {"nsum-generalized"}
# By the table that the form's export fills: its modules in order, and the methods that need each.
_MODULES: dict[str, dict[str, set[str]]] = {
    "rds": {
        "0-enrolment": _RDS,
        "6-network-size": _RDS,
        "3-object": {"multiplier"},
        "4-service": {"multiplier"},
        "5-apps": {"multiplier"},
        "2-visibility": {"nsum-generalized"},
        "8-crowd": {"woc"},
        "7-contact-codes": {"network-crc"},
    },
    "household": {
        "1-household": SCALE_UP | {"direct"},
        "1a-acceptance": {"nsum-bayes"},
        "1b-direct": {"direct"},
    },
    "encounters": {"9a-captures": {"crc"}},
    "lists": {"9b-lists": {"loglinear"}},
    "spots": {"9c-spots": {"mapping"}},
    "delphi": {"9d-panel": {"delphi"}},
}
_BLANK = Item(*[""] * 11)


def forms(outline: Outline) -> Files:
    standard = {module.name: module for module in standard_modules()}
    keys = list(outline.settings.populations)
    files = {}
    for table, needs in _MODULES.items():
        modules = [standard[name] for name, methods in needs.items() if methods & outline.methods]
        for key in (keys[:1] if table == "household" else keys) if modules else ():
            form = _joined(outline, table, key, [with_word_codes(module) for module in modules])
            files[f"{FORMS}/{form.name}.xlsx"] = as_xlsform(form)
    return files


def _joined(outline: Outline, table: str, key: str, modules: Sequence[Form]) -> Form:
    settings = outline.settings
    least, most = settings.options(BayesOptions).scale
    words = population_words(outline, key) | {"least": str(least), "most": str(most)}
    words |= {"areas": label("forms.every_area")}
    each = blocks(outline, key)
    items = [item for module in modules for item in _asking(list(_filled(module, words, each)))]
    areas = list(outline.areas)
    if table == "delphi" and settings.country not in areas:
        areas.append(settings.country)
    # An area's name is its own code, so that an export of codes reads like one of labels.
    choices = {name: codes for module in modules for name, codes in module.choices.items()}
    choices |= {"areas": {a: a for a in areas}, "divisions": {d: d for d in outline.divisions}}
    name, title = f"{table}-form", label(f"forms.titles.{table}")
    if table == "spots":
        items = [_where(item, outline) if item.name == "division" else item for item in items]
    if table == "household":
        items = _after_consent(items)
    else:
        quoted = f'"{key}"' if "'" in key else f"'{key}'"
        items.insert(0, replace(_BLANK, type="calculate", name="population", calculation=quoted))
        if len(settings.populations) > 1:
            alike = [other for other in settings.populations if as_name(other) == as_name(key)]
            name += f"-{as_name(key)}{alike.index(key) or ''}"
            title = label("forms.module_for", title=title, population=words["population"])
    return Form(name, title, tuple(items), choices, (), "")


def _where(item: Item, outline: Outline) -> Item:
    """A spot lies in a sampled division or, where there are none, in an area."""
    name = "division" if outline.divisions else "area"
    return replace(item, type="select_one", name=name, choice_list=f"{name}s")


def _after_consent(items: list[Item]) -> list[Item]:
    """The modules that follow the household's own are asked on the same condition."""
    end = max(i for i, item in enumerate(items) if item.type == "end_group") + 1
    condition = next(item.relevant for item in items if item.relevant)
    return items[:end] + [replace(item, relevant=condition) for item in items[end:]]


def _filled(
    module: Form, words: Mapping[str, str], each: Mapping[str, list[Block]]
) -> Iterator[Item]:
    for kind, group in groupby(module.items, key=lambda item: item.for_each):
        items = list(group)
        for i, block in enumerate(each.get(kind, []) if kind else [Block({}, {})], 1):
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

    # A note gets a column in an export, where "known_note" would pass for a known group.
    name = f"note_{item.name.removesuffix('_note')}" if item.type == "note" else names[item.name]
    expressions = {key: rename(getattr(item, key)) for key in EXPRESSIONS}
    return replace(
        item, name=column(name), label=fill(item.label), hint=fill(item.hint), **expressions
    )


def _asking(items: list[Item]) -> list[Item]:
    """Without the groups, or the whole module, in which only a note is left."""
    kept: list[Item] = []
    for item in items:
        kept.append(item)
        if item.type == "end_group":
            start = max(i for i, other in enumerate(kept) if other.type == "begin_group")
            if all(other.type == "note" for other in kept[start + 1 : -1]):
                del kept[start:]
    return kept if any(item.type != "note" for item in kept) else []
