"""The encoding of a file's text, which comes here with one character for each byte."""

import codecs
from collections.abc import Iterable
from contextlib import suppress

# Programs state these by default, whatever the text is in.
_DEFAULTS = ("utf-8", "cp1252", "iso8859-1", "ascii")


def choose_encoding(texts: Iterable[str | None], stated: str | None, named: str | None) -> str:
    """The file's own statement is weighed against the code page that study.yml names."""
    own = None
    with suppress(LookupError):
        own = codecs.lookup(stated or "").name
    if own and own not in _DEFAULTS:
        return own
    # By the whole file, since a short word in a code page can be valid UTF-8 by chance.
    sample = " ".join({text for text in texts if text and not text.isascii()})
    read = _as_bytes(sample).decode("utf-8", "replace")
    foreign, failed = len(read) - len(read.encode("ascii", "ignore")), read.count("\ufffd")
    return "utf-8" if foreign > 2 * failed else named or own or "utf-8"


def decode(text: str, encoding: str, errors: str = "strict") -> str:
    if text.isascii():
        return text
    try:
        return _as_bytes(text).decode(encoding, errors)
    except UnicodeDecodeError as error:
        # SPSS cuts a text at its column's width, even within a character.
        kept = error.object[: error.start]
        if error.reason != "unexpected end of data" or kept.isascii():
            raise
        return kept.decode(encoding)


def _as_bytes(text: str) -> bytes:
    try:
        return text.encode("latin-1")
    except UnicodeEncodeError:  # pyreadstat takes a file with no word on its encoding for UTF-8
        return text.encode()
