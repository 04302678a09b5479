"""A section of the authors' text, once it has been read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pse_lib.records import Place


@dataclass(frozen=True)
class Span:
    kind: str  # text, placeholder, reference or id. An id that we made up has a slash
    content: str
    place: Place
    lenient: bool = False  # a fault in it is a finding, and no error


@dataclass(frozen=True)
class Text:
    file: str
    source: str  # empty for a Word file
    spans: tuple[Span, ...]
    pictures: Mapping[str, str]  # as data: addresses, by the address in the text
    xml: str  # HTML with <placeholder> and <reference> still in it, and its ids as typed
    has_title: bool

    def find(self, kind: str) -> Iterator[Span]:
        return (span for span in self.spans if span.kind == kind)
