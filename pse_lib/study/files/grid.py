"""A table's cells, whatever kind of file they came from."""

import re
from collections.abc import Container

from pse_lib.names import fold

Cell = str | float  # a float comes from a file that stores numbers: nothing is left to interpret
Grid = list[list[Cell]]


class Merged(str):
    """The text of the cell above, with which this one is merged."""


class Unreadable(str):
    """A cell whose value the file does not give. It stops a run only in a column that is read."""

    message: str
    remedy: str


class Labelled(str):
    """A value label of SPSS or Stata, with the value that it stands for."""

    value: Cell

    def as_number(self) -> Cell:
        """The value, unless the label shows that it is a code, as 2 is for "25-34"."""
        numbers = re.findall(r"\d+", self)
        return self if numbers and as_text(self.value) not in numbers else self.value


def heading(cell: Cell) -> str:
    return fold(as_text(cell)).replace(" ", "_")


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def stored(cell: Cell) -> str:
    """The code behind a label, by which study.yml may know it too."""
    return fold(as_text(cell.value if isinstance(cell, Labelled) else cell))


def is_filled(cells: list[Cell]) -> bool:
    return cells.count("") < len(cells)


def has_data(cells: list[Cell], read: Container[int] = ()) -> bool:
    """A formula that was filled down past the last row makes no row, unless its column is read."""
    return any(
        c != "" and (i in read or not isinstance(c, Unreadable)) for i, c in enumerate(cells)
    )
