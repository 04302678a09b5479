"""The authors' own sections: Markdown with placeholders, citations and local pictures only."""

import base64
import io
import posixpath
import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from pse_lib.errors import InputError
from pse_lib.names import fold, suggest, tidy
from pse_lib.records import Place
from pse_lib.study.files import Folder, limits

_PLACEHOLDER = re.compile(r"\{\{([^{}]*)\}\}")
_CITATION = re.compile(r"\[(@[\w:./-]+(?:;\s*@[\w:./-]+)*)\](?!\()")


@dataclass(frozen=True)
class Span:
    """A stretch of the text, with the kind that the parser gives it."""

    kind: str
    content: str
    place: Place


@dataclass(frozen=True)
class Text:
    file: str
    source: str
    spans: tuple[Span, ...]
    pictures: Mapping[str, str]  # as data: addresses, by the address in the text

    def find(self, kind: str) -> Iterator[Span]:
        return (span for span in self.spans if span.kind == kind)

    @property
    def has_title(self) -> bool:
        blocks = markdown().parse(self.source)
        return blocks[0].type == "heading_open" and bool(blocks[1].content)


def section_of(file: str) -> str:
    return fold(PurePosixPath(file).stem)


def markdown() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True})
    parser.enable(["table", "smartquotes"])
    parser.inline.ruler.before("link", "ours", _placeholder_or_citation)
    return parser


def _placeholder_or_citation(state: StateInline, silent: bool) -> bool:
    for kind, pattern in (("placeholder", _PLACEHOLDER), ("citation", _CITATION)):
        if match := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                state.push(kind, "", 0).content = tidy(match[1])
            state.pos = match.end()
            return True
    return False


def cited_keys(citation: str) -> list[str]:
    return [key.strip().removeprefix("@") for key in citation.split(";")]


def read_texts(folder: Folder, keys: Collection[str] | None) -> dict[str, Text]:
    texts = {}
    for file in (file for file in folder.files("text") if file.lower().endswith(".md")):
        with folder.collecting():
            source = re.sub(r"[\x00-\x08\x0b-\x1f]", " ", folder.text(file, limits.TEXT))
            spans = tuple(_spans(file, source))
            pictures = {s.content: _picture(folder, s) for s in spans if s.kind == "image"}
            text = Text(file, source, spans, pictures)
            for span in text.find("citation"):
                for key in cited_keys(span.content):
                    if keys is not None and key not in keys:
                        remedy = f"Add the work there. {suggest(key, keys) if keys else ''}"
                        folder.report(span.place, f'references.bib has no "{key}".', remedy.strip())
            if spans:
                texts[section_of(file)] = text
    return texts


def _spans(file: str, source: str) -> Iterator[Span]:
    for block in markdown().parse(source):
        line = block.map[0] + 1 if block.map else None
        yield Span("block", block.content, Place(file, line=line))
        for token in block.children or ():
            if line and token.type in ("softbreak", "hardbreak"):
                line += 1
            content = str(token.attrs["src"]) if token.type == "image" else token.content
            yield Span(token.type, content, Place(file, line=line))


def _picture(folder: Folder, image: Span) -> str:
    from PIL import Image  # most studies have no picture

    address = unquote(image.content)
    try:
        if re.match(r"[a-z][\w+.-]*:|[/\\]", address, re.IGNORECASE):
            raise ValueError
        file = posixpath.normpath(f"text/{address}")
        data = folder.read(file)
        with (
            warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning),
            Image.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as picture,
        ):
            limits.PIXELS.check(file, picture.width * picture.height)
            picture.load()
            kind = picture.get_format_mimetype()
    except Image.DecompressionBombError:  # Pillow's own limit, which is above ours
        folder.problems += limits.PIXELS.refusal(file).problems
    except limits.OverLimit as error:
        folder.problems += error.problems
    except (InputError, OSError, ValueError):
        folder.report(
            image.place,
            f'"{address[:80]}" is not a PNG or JPEG picture inside the study folder.',
            "Save the picture in text/, and give its file name. Nothing is fetched from the web.",
        )
    else:
        return f"data:{kind};base64,{base64.b64encode(data).decode()}"
    return ""
