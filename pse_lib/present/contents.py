"""Find the sections, tables and figures of a document, with no cell run and no figure drawn."""

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TypeVar

from markupsafe import Markup

from pse_lib.names import nearest_few
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import Table

T = TypeVar("T")
Record = Callable[[Table | Chart], Markup]

_COMMENT_OR_CODE = re.compile(
    r"<!--.*?-->|^(?P<fence>```+)(?P<kind>[^\n`]*)\n(?P<code>.*?)^(?P=fence)[ \t]*$", re.M | re.S
)
_INCLUDE = re.compile(r"""^\{\{< *include +["']?(.+?)["']? *>\}\}[ \t]*$""", re.M)
_WRITE = re.compile(r"""^[^#\n]*\bdoc\.write\(\s*["']([^"'\n]+)["']""", re.M)
_CELL_LABEL = re.compile(r"""^#\| *label: *["']?([\w.:-]+)""", re.M)
_ID = re.compile(r"\{(?:[^{}\n]* )?#((?:tbl|fig|sec|eq)-[\w.:-]+)")
_CONDITION = re.compile(r'(when|unless)-meta="has\.(.+?)"')
_RECORDED = re.compile(r"\0(\d+)\0")


class UnknownName(KeyError):
    """Printed as a sentence, where a plain KeyError prints its message within quotes."""

    def __str__(self) -> str:
        return str(self.args[0])


class ById(dict[str, T]):
    def __init__(self, kind: str) -> None:
        self._kind = kind

    def __missing__(self, key: str) -> T:
        close = ", ".join(nearest_few(str(key), self))
        hint = f"The nearest are {close}." if close else "It has none at all."
        raise UnknownName(f'This document has no {self._kind} "{key}". {hint}')

    def __repr__(self) -> str:
        return repr(list(self))


class Contents:
    """`fill` fills in a passage, and `has` holds the flags that show or hide a part."""

    def __init__(
        self, main: Path, fill: Callable[[str, Record], str], has: Mapping[str, bool]
    ) -> None:
        self._main, self._fill = main, fill
        self._recorded: list[Table | Chart] = []
        self.labels: set[str] = set()
        self.tables: ById[Table] = ById("table")
        self.figures: ById[Chart] = ById("figure")
        for line, block in _shown(self._expanded(main, ()), has):
            self.labels.update(_ID.findall(line))
            for number in _RECORDED.findall(line) if block else ():
                match self._recorded[int(number)]:
                    case Table() as table:
                        self.tables[block] = table
                    case chart:
                        self.figures[block] = chart

    def _expanded(self, file: Path, open_files: tuple[Path, ...]) -> str:
        if file in open_files or not file.is_file():
            return ""  # the engine says so
        prose = _COMMENT_OR_CODE.sub(self._cell, file.read_text(encoding="utf-8-sig"))
        # As in Quarto, even a nested include is relative to the main document.
        return _INCLUDE.sub(
            lambda found: self._expanded(self._included(found[1]), (*open_files, file)), prose
        )

    def _included(self, path: str) -> Path:
        start = self._main.parents[1] if path.startswith("/") else self._main.parent
        return (start / path.lstrip("/")).resolve()

    def _cell(self, found: re.Match[str]) -> str:
        if not (found["kind"] or "").startswith("{python"):
            return ""
        labels = (f"{{#{label}}}" for label in _CELL_LABEL.findall(found["code"]))
        passages = (self._fill(name, self._record) for name in _WRITE.findall(found["code"]))
        return "\n".join([*labels, *(_COMMENT_OR_CODE.sub("", text) for text in passages)])

    def _record(self, thing: Table | Chart) -> Markup:
        self._recorded.append(thing)
        return Markup(f"\n\0{len(self._recorded) - 1}\0\n")


def _shown(text: str, has: Mapping[str, bool]) -> Iterator[tuple[str, str]]:
    """Each line that no flag hides, with the id of the table or figure that it stands in."""
    blocks = [(True, "")]
    for line in text.splitlines():
        is_shown, block = blocks[-1]
        if re.fullmatch(r" *:::+\s*", line):
            blocks = blocks[:-1] or blocks
        elif re.match(" *:::", line):
            if condition := _CONDITION.search(line):
                is_met = bool(has.get(condition[2])) == (condition[1] == "when")
                is_shown = is_shown and is_met != (".content-hidden" in line)
            own = (one for one in _ID.findall(line) if one.startswith(("tbl-", "fig-")))
            blocks.append((is_shown, next(own, block)))
        if is_shown:
            yield line, block
