"""Labels and messages for readers, from report/labels.yml and report/findings.yml."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import yaml

from pse_lib.paths import REPORT

EVERY_CLASS = "*"  # stands for each class of areas that has no rule of its own


def _read(name: str) -> Any:
    text = (REPORT / name).read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


@cache
def catalogue() -> dict[str, Any]:
    return {**_read("labels.yml"), **_read("findings.yml")}


@cache
def benchmarks() -> dict[str, Any]:
    return dict(_read("benchmarks.yml"))


def label(key: str, /, **values: object) -> str:
    """The entry at a dotted key, with its `{fields}` filled in."""
    entry: Any = catalogue()
    for part in key.split("."):
        entry = entry[part]
    return str(entry).format(**values)


def method_words(method: str) -> str:
    """As within a sentence. A method that we do not know keeps the name that the study gave it."""
    return str(catalogue()["methods"].get(method, method))


def method_name(method: str, source: str = "") -> str:
    """As in a heading or a row."""
    return named(capital(method_words(method)), source_name(source))


def source_name(source: str) -> str:
    """One of our own sources has an English id, and a label. Any other stays as it was typed."""
    if year := re.fullmatch(r"(\d{4}) round", source):
        return label("round", round=year[1])
    name, bracket, detail = source.partition(" (")
    return str(catalogue()["sources"].get(name, name)) + bracket + detail


def class_name(kind: str) -> str:
    """A class of areas in quotes, as it stands before "areas"; or the word for every class."""
    return label("words.every_class") if kind == EVERY_CLASS else label("words.quoted", text=kind)


def named(name: str, detail: str) -> str:
    """A name with its detail in brackets, if it has one."""
    return label("named", name=name, detail=detail) if detail else name


def listing(names: Iterable[str]) -> str:
    *head, last = list(dict.fromkeys(names)) or [""]
    return label("words.and", head=", ".join(head), last=last) if head else last


def capital(text: str) -> str:
    """Unlike str.capitalize, this leaves the rest alone."""
    return text[:1].title() + text[1:]
