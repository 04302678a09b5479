"""A text as its reader leaves it: a tree of HTML, and the marks that an author can type in it."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from pse_lib.names import tidy
from pse_lib.records import Place
from pse_lib.study.files import Folder

HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
PLAIN = "plain"  # an element that leaves only its content
ID = r"(?i:fig|tbl|sec)-[^\W_]++(?:[-_]+[^\W_]++)*+"
MARK = re.compile(
    r"\{\{(?P<placeholder>[^{}]*)\}\}"
    r"|\[(?P<citation>@[\w:./-]+(?:;\s*@[\w:./-]+)*)\](?!\()"
    rf"|(?<![^\W_]|/)@(?P<reference>{ID})(?!\.[a-z]{{2}})"  # not in an e-mail or web address
    r"|\{ *(?P<options>(?:#\w|width=)[^{}\n]*)\}"
)


@dataclass
class Draft:
    folder: Folder
    file: str
    source: str = ""
    root: Element = field(default_factory=lambda: Element("div"))
    pictures: dict[str, str] = field(default_factory=dict)

    def place(self, element: Element) -> Place:
        line = element.get("line")
        return Place(self.file, line=int(line) if line else None)

    def as_typed(self, element: Element, fault: str, fix: str) -> None:
        element.tag = PLAIN
        self.folder.note("text-as-typed", self.place(element), fault=fault, fix=fix)


def mark(found: re.Match[str]) -> Element:
    """Named after its group in `MARK`. Its text is what was typed."""
    kind = str(found.lastgroup)
    element = Element(kind, value=tidy(found[kind]))
    element.text = found[0]
    return element


def add_text(parent: Element, text: str) -> None:
    if len(parent):
        parent[-1].tail = (parent[-1].tail or "") + text
    else:
        parent.text = (parent.text or "") + text


def words(element: Element) -> str:
    return tidy("".join(element.itertext()))
