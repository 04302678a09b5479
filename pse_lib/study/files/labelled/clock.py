"""Dates and times, which SPSS, Stata and SAS store as numbers with a format."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta

from pse_lib.study.files import unreadable

_SPSS, _OTHERS = datetime(1582, 10, 14), datetime(1960, 1, 1)
_DAY, _SECOND, _MILLISECOND = timedelta(days=1), timedelta(seconds=1), timedelta(milliseconds=1)
_DATE, _TIME, _BOTH = slice(10), slice(11, None), slice(None)  # of "2025-03-31 09:30:00"
# The first pattern that fits a format gives its unit, and the part of the moment that is meant.
_FORMATS = {
    "SPSS": (
        (r"[AEJS]?DATE", _SECOND, _DATE),
        (r"DATETIME|YMDHMS", _SECOND, _BOTH),
        (r"D?TIME", _SECOND, _TIME),
    ),
    "Stata": (
        (r"%-?t?d.*", _DAY, _DATE),
        (r"%-?tcHH:MM(:SS)?", _MILLISECOND, _TIME),
        (r"%-?tc.*", _MILLISECOND, _BOTH),
    ),
    "SAS": (
        (r"(DDMMYY|MMDDYY|YYMMDD)[BCDNPS]?|(NL)?DATE|(WEEK|WORD)DAT[EX]|\w+8601DA", _DAY, _DATE),
        (r"DATETIME|DTDATE|NLDATM|(DATE|MDY)AMPM|\w+8601D[NT]", _SECOND, _BOTH),
        (r"TIME(AMPM)?|HHMM|TOD|\w+8601TM", _SECOND, _TIME),
    ),
}


def clock(program: str, form: str) -> Callable[[float], str] | None:
    """What turns a number of this format into text, if it is a format of dates or times."""
    for pattern, unit, part in _FORMATS[program]:
        if re.fullmatch(rf"({pattern})[\d.]*", form, re.IGNORECASE):
            return _reader(_SPSS if program == "SPSS" else _OTHERS, unit, part)
    return None


def _reader(zero: datetime, unit: timedelta, part: slice) -> Callable[[float], str]:
    def read(value: float) -> str:
        try:
            return str(zero + value * unit)[part]
        except OverflowError:
            return unreadable.DATE

    return read
