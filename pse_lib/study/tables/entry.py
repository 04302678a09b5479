"""What the rows of most tables have in common."""

from dataclasses import dataclass

from pse_lib.records import Place
from pse_lib.study.files.row import Columns, Row

Bounds = tuple[float, float, float]  # value, lower, upper
WHO: Columns = {"population": "text", "area": "text"}
HOW: Columns = {"method": "text", "source": "text"}
SIZE: Columns = {"estimate": "size", "lower": "size", "upper": "size"}
RANGE: Columns = {"lowest": "size", "highest": "size"}


@dataclass(frozen=True)
class Entry:
    """A row about one population in one area."""

    population: str
    area: str
    place: Place

    @property
    def origin(self) -> tuple[str, str, Place]:
        return self.population, self.area, self.place


def read_range(row: Row) -> tuple[float, float]:
    lowest, highest = map(row.number, RANGE)
    row.at_most("lowest", lowest, "highest", highest)
    return lowest, highest
