"""The Windows code page of a table, as far as the names in the rest of the study settle it."""

import codecs
import html
import io
import re
import unicodedata
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

_ONE_BYTE = [f"windows-{n}" for n in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258)]
_ONE_BYTE += ["cp874"]
_PAGES = [*_ONE_BYTE, "cp932", "cp936", "cp949", "cp950"]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A byte that is not settled becomes a private character, so that unlike names stay unlike.
_PRIVATE = 0xF700
UNSETTLED = re.compile("[\uf780-\uf7ff]")
_OUR_WORDS = {"sí", "não", "да", "нет", "итого", "всего"}  # which tell as much as a name
_OUR_WORDS |= {"approuvé", "rejeté", "éligible", "pondération", "одобрено", "согласие"}
_BOOKS = (".xlsx", ".xlsm", ".ods")
WITNESSES = (*_BOOKS, ".xls", ".md")  # beside tables of text
_SEARCHED = 5 * 10**6  # bytes of each file
_WORD = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\u0e31-\u0e4e]){2,}")
_CELLS = re.compile(r"(Strings|sheet\d+|^content)\.xml$")
Words = dict[str, str]  # by their folded form, those with a letter beyond A to Z


@dataclass(frozen=True)
class Decoded:
    text: str
    page: str = ""  # unless nothing spoke for any


def marked_encoding(data: bytes) -> str | None:
    return next((code for mark, code in _MARKS.items() if data.startswith(mark)), None)


def code_pages(files: Mapping[str, bytes]) -> dict[str, list[str]]:
    """Those that each file may be in. Files that are settled first can settle the others."""
    known: set[str] = set()
    waiting = {}
    for file, data in files.items():
        if (text := _unicode(file, data)) is not None:
            known.update(_words(text))
        else:
            waiting[file] = _words_by_page(data)
    while True:
        pages = {f: _by_letters(own, _by_names(own, known), known) for f, own in waiting.items()}
        settled = (
            set.intersection(*(set(waiting[file][page]) for page in own))
            for file, own in pages.items()
            if own
        )
        if not (more := set[str]().union(*settled) - known):
            return pages
        known |= more


def _unicode(file: str, data: bytes) -> str | None:
    if file.lower().endswith(".xls") and not data.startswith(b"PK"):
        with suppress(Exception):
            import xlrd  # most studies have no such file

            old = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), on_demand=True)
            return " ".join(old._sharedstrings)[:_SEARCHED]
        return ""
    if file.lower().endswith((*_BOOKS, ".xls")):
        with suppress(Exception), zipfile.ZipFile(io.BytesIO(data)) as book:  # it may be damaged
            parts = sorted(filter(_CELLS.search, book.namelist()))
            xml = b"".join(book.open(part).read(_SEARCHED // 5) for part in parts[:20])
            return html.unescape(xml.decode(errors="replace"))
        return ""
    try:
        return data.decode(marked_encoding(data) or "utf-8")[:_SEARCHED]
    except UnicodeDecodeError:
        return None


def _words(text: str) -> Words:
    words = (word for word in set(_WORD.findall(text)) if not word.isascii())
    return {unicodedata.normalize("NFC", word).casefold(): word for word in sorted(words)}


def _words_by_page(data: bytes) -> dict[str, Words]:
    cells = set(re.split(rb"[\0-?]", data[:_SEARCHED]))
    sample = b" ".join(cell for cell in cells if not cell.isascii())
    # UTF-8 with a stray byte is in no code page.
    words = {"utf-8": _words(sample.decode(errors="replace"))}
    for page in _PAGES:
        with suppress(UnicodeDecodeError):
            data.decode(page)
            words[page] = _words(sample.decode(page, errors="replace"))
    return words


def _by_names(words: Mapping[str, Words], known: set[str]) -> list[str]:
    """The code pages that give every known word that any of them gives."""
    matched = {page: own.keys() & (known | _OUR_WORDS) for page, own in words.items()}
    every = set[str]().union(*matched.values())
    return [page for page in _PAGES if every and matched.get(page) == every]


def _by_letters(words: Mapping[str, Words], pages: list[str], known: set[str]) -> list[str]:
    """Where names leave a choice: the code pages that can write the rest of the study."""
    own = {letter for letter in "".join(known) if not letter.isascii()}
    # In a wrong code page, a file has none of the study's letters, or its words make no sense.
    fitting = [
        page
        for page in pages or [page for page in _ONE_BYTE if page in words]
        if all(letter.encode(page, errors="ignore") for letter in own)
        and any(own & set(word) for word in words[page])
        and 2 * sum(map(_is_plausible, words[page].values())) > len(words[page])
    ]
    return fitting or pages


def _is_plausible(word: str) -> bool:
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    is_spelt = len(scripts) == 1 and word in (word.lower(), word.upper(), word.capitalize())
    return is_spelt and (scripts != {"LATIN"} or any(map(str.isascii, word)))


def decode_table(data: bytes, pages: list[str]) -> Decoded:
    """As far as these code pages agree."""
    if len({data.decode(page) for page in pages}) == 1:
        return Decoded(data.decode(pages[0]), pages[0])
    if not set(pages) <= set(_ONE_BYTE):
        pages = []
    letters = {}
    for byte in range(128, 256):
        read = {bytes([byte]).decode(page, errors="replace") for page in pages}
        letters[byte] = read.pop() if len(read) == 1 else chr(_PRIVATE + byte)
    # Between digits, this byte is the no-break space that every Windows code page has there.
    text = re.sub(r"(?<=\d)\xa0(?=\d{3})", " ", data.decode("latin-1"))
    return Decoded(text.translate(letters), pages[0] if pages else "")
