"""Split a Quarto document into prose and cells. Syntax that we do not support is refused."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml

from pse_lib.errors import RenderError

INLINE = re.compile(r"(?<!`)`\{python\}[ \t]([^`]+)`")
_FRONT_MATTER = re.compile(r"\A---\n(.*?)\n---\n", re.DOTALL)
_INCLUDE = re.compile(r"^\{\{< include (\S+) >\}\}$", re.MULTILINE)
_CELL = re.compile(r"^```\{(\w+)([^}\n]*)\}\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Part:
    source: str
    is_code: bool = False
    is_parameters: bool = False
    shown: bool = True


def read_qmd(document: Path) -> list[Part]:
    text = document.read_text(encoding="utf-8")
    if front := _FRONT_MATTER.match(text):
        if others := set(yaml.safe_load(front[1])) - {"title", "metadata-files"}:
            raise _unsupported(document, f'the front matter key "{others.pop()}"')
        text = text[front.end() :]
    return list(_parts(document, _expand(text, document, ())))


def _expand(text: str, document: Path, open_files: tuple[Path, ...]) -> str:
    def included(match: re.Match[str]) -> str:
        # As in Quarto, even a nested include is relative to the main document.
        path = (document.parent / match[1]).resolve()
        if path in open_files or not path.is_file():
            raise RenderError(f"{document.name}: {match[1]} is missing, or includes itself.")
        return _expand(path.read_text(encoding="utf-8"), document, (*open_files, path))

    return _INCLUDE.sub(included, text)


def _parts(document: Path, text: str) -> Iterator[Part]:
    start = 0
    for cell in _CELL.finditer(text):
        yield _prose(document, text[start : cell.start()])
        if cell[1] != "python" or cell[2]:
            raise _unsupported(document, f"the cell {{{cell[1]}{cell[2]}}}")
        options = yaml.safe_load("\n".join(re.findall(r"(?m)^#\| ?(.*)", cell[3]))) or {}
        for key, value in options.items():
            numbered = key == "label" and str(value).startswith(("fig-", "tbl-"))
            if numbered or key not in ("label", "tags", "include"):
                raise _unsupported(document, f'the cell option "{key}: {value}"')
        is_parameters = "parameters" in options.get("tags", [])
        yield Part(cell[3], True, is_parameters, options.get("include", True))
        start = cell.end()
    yield _prose(document, text[start:])


def _prose(document: Path, text: str) -> Part:
    if found := re.search(r"\{\{<.*|`\{(?!python\} )\w+\}[^`\n]*`|^\s*````*\s*\{\w.*", text, re.M):
        raise _unsupported(document, found[0].strip())
    return Part(text)


def _unsupported(document: Path, what: str) -> RenderError:
    return RenderError(
        f"{document.name} or a chapter in it uses {what}, which the embedded engine does not "
        "support. docs/changing-the-report.md lists what it does."
    )
