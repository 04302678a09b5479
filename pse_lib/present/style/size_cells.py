"""The columns and notes that every table of sizes shares."""

from collections.abc import Callable, Iterable, Sequence

from pse_lib.analysis.results import AreaResult, PopulationResult, ResultRow
from pse_lib.language import label, named
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Column, pair, range_note, ranged


def size_columns() -> list[Column]:
    return [*ranged("size"), *ranged("share")]


def size_cells(row: ResultRow, write: Callable[[float], str] = numbers.size) -> list[str]:
    return [*pair(row.size, write), *pair(row.share, numbers.percent, "%")]


def share_note(populations: Iterable[PopulationResult]) -> str:
    names = {p.name: p.denominator_name for p in populations}
    if len(set(names.values())) > 1:
        first, *more = (label("notes.base_for", base=b, name=n) for n, b in names.items())
        bases = first + "".join(label("notes.next_base", base=base) for base in more)
        return label("notes.share", denominator=bases)
    return label("notes.share", denominator=numbers.listing(names.values()))


def final_range_note(populations: Sequence[PopulationResult], areas: Sequence[AreaResult]) -> str:
    """By kind of row, unless rows of one kind differ."""
    nations = [p.national for p in populations]

    def kind(area: AreaResult) -> str:
        own = "nation" if area in nations else "surveyed_areas"
        return label(f"notes.{own if area.estimates else 'other_rows'}")

    def name(area: AreaResult) -> str:
        alike = {other.size.interval for other in areas if kind(other) == kind(area)}
        population = area.final.population if len(populations) > 1 else ""
        return kind(area) if len(alike) == 1 else named(area.name, population)

    return range_note((name(area), area.size) for area in areas)
