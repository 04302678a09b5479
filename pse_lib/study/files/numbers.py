"""Numbers as people write them. A mark that could be decimal or thousands is never guessed."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

_SCIENTIFIC = r"(?:[eE][-+]?\d{1,2})?"
_PATTERNS = {
    decimal: re.compile(
        rf"[-+]?(?:(?:\d+|[1-9]\d{{0,2}}([{group} '’])(?:\d{{2,3}}\1)*\d{{3}})(?:[{decimal}]\d*)?"
        rf"|[{decimal}]\d+){_SCIENTIFIC}",
        re.ASCII,
    )
    for decimal, group in (".,", ",.")
}


@lru_cache(maxsize=4096)  # a survey repeats a few answers many times
def readings(text: str) -> Mapping[str, float]:
    """The value under each decimal mark that the text allows."""
    if text.isascii() and text.isdecimal() and len(text) < 40:
        return dict.fromkeys(_PATTERNS, float(text))
    text = text.replace("−", "-")
    return {
        decimal: float(re.sub(rf"[^-+\deE{decimal}]", "", text).replace(",", "."))
        for decimal, pattern in _PATTERNS.items()
        if len(text) < 40 and pattern.fullmatch(text)
    }


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that these cells agree on, if they show one."""
    read = {text: readings(text) for text in set(texts)}
    marks = {mark for values in read.values() if len(values) == 1 for mark in values}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    # 5,100 beside 719: a fixed three decimals would mark both, and free decimals end in no zero.
    plain = [int(text) for text in read if text.isdecimal() and len(text) < 40]
    in_doubt = (text for text, values in read.items() if len(set(values.values())) == 2)
    padded = {text[-4] for text in in_doubt if text.endswith("0")}
    if plain and max(plain) < 1000 and padded in ({","}, {"."}):
        return "." if padded == {","} else ","
    return None


def whole_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark under which those of these cells that can be read two ways are whole."""
    read = [values for text in set(texts) if (values := readings(text))]
    marks = {
        max(values, key=values.__getitem__) for values in read if len(set(values.values())) > 1
    }
    mark = marks.pop() if len(marks) == 1 else None
    return mark if all(mark in values for values in read) else None


@lru_cache(maxsize=4096)
def plain_code(text: str) -> str:
    """Programs that export numbers write the code 7 as 7.0."""
    return re.sub(r"^(-?\d+)[.,]0$", r"\1", text)
