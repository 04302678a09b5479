"""The standard modules, joined into one form for each table and filled in for a study."""

from collections.abc import Sequence
from dataclasses import fields, replace

from pse_lib.language import label
from pse_lib.present.questionnaires import filled, scale_words, standard_modules
from pse_lib.registry import TABLES
from pse_lib.start.blocks import as_name, blocks, population_words
from pse_lib.start.files import Files
from pse_lib.start.outline import Outline
from pse_lib.start.xlsform import as_xlsform, with_word_codes
from pse_lib.study.forms import Form, Item

FORMS = "forms"
_BLANK = Item(**{field.name: "" for field in fields(Item)})


def forms(outline: Outline) -> Files:
    standard = {module.name: module for module in standard_modules()}
    keys = list(outline.settings.populations)
    files = {}
    for table in TABLES:
        needed = (
            name for name, ids in (table.form or {}).items() if outline.methods & {*ids.split()}
        )
        if not (modules := [with_word_codes(standard[name]) for name in needed]):
            continue
        for key in keys[:1] if table.name == "household" else keys:
            form = _joined(outline, table.name, key, modules)
            files[f"{FORMS}/{form.name}.xlsx"] = as_xlsform(form)
    return files


def _joined(outline: Outline, table: str, key: str, modules: Sequence[Form]) -> Form:
    settings = outline.settings
    words = population_words(outline, key) | scale_words(settings)
    words |= {"areas": label("forms.every_area")}
    each = blocks(outline, key)
    items = [item for module in modules for item in _asking(list(filled(module, words, each)))]
    items = [_renamed(item) if item.type == "note" else item for item in items]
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


def _renamed(note: Item) -> Item:
    """A note gets a column in an export, where "known_note" would pass for a known group."""
    return replace(note, name=f"note_{note.name.removesuffix('_note')}")


def _where(item: Item, outline: Outline) -> Item:
    """A spot lies in a sampled division or, where there are none, in an area."""
    name = "division" if outline.divisions else "area"
    return replace(item, type="select_one", name=name, choice_list=f"{name}s")


def _after_consent(items: list[Item]) -> list[Item]:
    """The modules that follow the household's own are asked on the same condition."""
    end = max(i for i, item in enumerate(items) if item.type == "end_group") + 1
    condition = next(item.relevant for item in items if item.relevant)
    return items[:end] + [replace(item, relevant=condition) for item in items[end:]]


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
