"""How much a study may hold. Each limit is checked before the work that it guards."""

from dataclasses import dataclass

from pse_lib.errors import InputError, Problem
from pse_lib.records import Place

_TRIM = "Remove the rows and columns that the study does not use, also empty ones with formatting."


class OverLimit(InputError):
    """The input may be sound, but there is too much of it."""


@dataclass(frozen=True)
class Limit:
    most: int
    unit: str
    remedy: str
    per_unit: int = 1

    def __str__(self) -> str:
        return f"{self.most // self.per_unit:,} {self.unit}"

    def refusal(self, file: str, line: int | None = None) -> OverLimit:
        message = f"This is over the limit of {self}."
        return OverLimit([Problem(Place(file, line=line), message, self.remedy)])

    def check(self, file: str, amount: int, line: int | None = None) -> None:
        if amount > self.most:
            raise self.refusal(file, line)


def _megabytes(most: int, remedy: str, unit: str = "MB") -> Limit:
    return Limit(most * 10**6, unit, remedy, 10**6)


FILE = _megabytes(50, "Remove from the file what the study does not use.")
UNPACKED = _megabytes(200, _TRIM, "MB unpacked")
ROWS = Limit(200_000, "rows", _TRIM)
LINES = Limit(1_100_000, "lines", _TRIM)  # Excel can export all its 1,048,576 rows, though empty
COLUMNS = Limit(16_384, "columns", _TRIM)
CELLS = Limit(5_000_000, "cells", _TRIM)
SHEETS = Limit(200, "sheets", "Remove the sheets that the study does not use.")
MERGES = Limit(100_000, "merged ranges", "Unmerge the cells, and fill in each row.")

YAML = _megabytes(1, "Move long passages to text/, and look for an alias of a long text.")
YAML_VALUES = Limit(20_000, "values", "Shorten the lists, or look for an alias that multiplies.")
YAML_DEPTH = Limit(
    20, "levels of nesting", "Look for brackets left open, or an alias that repeats itself."
)

_SIMPLIFY = "Keep only the study's country and one level of areas, or use a simplified version."
MAP = _megabytes(50, _SIMPLIFY)
MAP_POINTS = Limit(2_500_000, "points", _SIMPLIFY)
MAP_FEATURES = Limit(20_000, "features", _SIMPLIFY)

TEXT = _megabytes(1, "Shorten the text, and keep pictures in files of their own.")
WORD_UNPACKED = _megabytes(200, "Compress the pictures in it.", "MB unpacked")
WORD_TEXT = _megabytes(10, "Shorten the text and its tables.", "MB of text and formatting")
REFERENCES = _megabytes(5, "Export only the works that the text cites.")
PIXELS = Limit(60 * 10**6, "megapixels", "Save the picture at a smaller size.", 10**6)
RESULTS = _megabytes(5, "Give that round's study folder instead.")
