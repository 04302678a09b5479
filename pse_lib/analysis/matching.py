"""Tell estimates apart by their four names, and match exclusions to them."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from pse_lib.names import find, fold
from pse_lib.study import Study
from pse_lib.study.settings import Selection

FIELDS = ("population", "area", "method", "source")


class Named(Protocol):
    """An estimate, made or still to be made."""

    @property
    def population(self) -> str: ...
    @property
    def area(self) -> str: ...
    @property
    def method(self) -> str: ...
    @property
    def source(self) -> str: ...


def key_of(entry: Named) -> tuple[str, ...]:
    return tuple(fold(getattr(entry, field)) for field in FIELDS)


def matches(selection: Selection, entry: Named) -> bool:
    wanted = ((getattr(selection, field), getattr(entry, field)) for field in FIELDS)
    return all(not names or find(value, names) for names, value in wanted)


N = TypeVar("N", bound=Named)


def by_area(study: Study, population: str, entries: Iterable[N]) -> dict[str, list[N]]:
    """The areas that have any of these, in the order of areas.csv, and then the nation."""
    found: dict[str, list[N]] = {area.name: [] for area in study.places}
    for entry in entries:
        if entry.population == population and entry.area in found:
            found[entry.area].append(entry)
    return {area: own for area, own in found.items() if own}
