"""Which estimates feed a triangulation, and why the others do not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from pse_lib.analysis.floors import most_counted
from pse_lib.analysis.matching import Named, exclusion_reason, key_of
from pse_lib.analysis.results import PRIOR, ResultRow
from pse_lib.language import label
from pse_lib.names import fold
from pse_lib.study import Study
from pse_lib.study.settings import Triangulation
from pse_lib.study.settings.multiplier import MultiplierOptions
from pse_lib.study.tables.reported import Reported
from pse_lib.synthesis import median

N = TypeVar("N", bound=Named)


def is_anchor(options: Triangulation, entry: Named) -> bool:
    return options.method != "median" and fold(entry.method) == fold(options.anchor)


def by_area(study: Study, population: str, entries: Iterable[N]) -> dict[str, list[N]]:
    """The areas that have any of these, in the order of areas.csv, and then the nation."""
    found: dict[str, list[N]] = {area.name: [] for area in study.places}
    for entry in entries:
        if entry.population == population and entry.area in found:
            found[entry.area].append(entry)
    return {area: own for area, own in found.items() if own}


def prior_for(study: Study, population: str, area: str) -> Reported | None:
    """Of several, the first that is not excluded. A lone prior serves even if it is."""
    entries = by_area(study, population, study.reported).get(area, [])
    priors = (entry for entry in entries if fold(entry.method) == PRIOR)
    options = study.settings.triangulation
    return min(priors, key=lambda prior: bool(exclusion_reason(options, prior)), default=None)


def selected(study: Study, rows: Sequence[ResultRow]) -> list[ResultRow]:
    """One area's rows, each marked as used or with the reason why not."""
    marked = list(_marked(study, rows))
    parts = [row for row in marked if row.used and row.method == "multiplier"]
    if study.settings.options(MultiplierOptions).combine == "each" or len(parts) < 2:
        return marked
    middle = replace(
        parts[0],
        source="Median of the multipliers",
        size=median([row.size for row in parts]),
        basis="computed",
        level="estimates",
        note="",
        working=None,
    )
    marked.insert(marked.index(parts[-1]) + 1, middle)
    why = label("left_out.in-median")
    return [
        replace(row, used=False, is_anchor=False, reason=why, cause="in-median")
        if row in parts
        else row
        for row in marked
    ]


def _marked(study: Study, rows: Sequence[ResultRow]) -> Iterator[ResultRow]:
    options = study.settings.triangulation
    computed = {key_of(row) for row in rows if row.basis != "reported"}
    usable = (r for r in rows if not (exclusion_reason(options, r) or _cause(study, r, computed)))
    best = max((row.rank or 0 for row in usable), default=0)
    for row in rows:
        reason = exclusion_reason(options, row)
        cause = "" if reason else _cause(study, row, computed)
        if not (reason or cause) and row.rank is not None and row.rank < best:
            cause = "superseded"
        reason = reason or (cause and label(f"left_out.{cause}"))
        anchors = is_anchor(options, row) and not reason
        yield replace(row, used=not reason, reason=reason, cause=cause, is_anchor=anchors)


def _cause(study: Study, row: ResultRow, computed: set[tuple[str, ...]]) -> str:
    if row.method == PRIOR:
        if not is_anchor(study.settings.triangulation, row):
            return "prior"
        surveys = (s for s in study.rds if (s.population, s.area) == (row.population, row.area))
        if any(row.size.estimate <= len(survey.degrees) for survey in surveys):
            return "prior-too-low"
    met = most_counted(study, row.population, row.area)
    if row.basis == "computed" and met and row.size.estimate < met.count:
        return "below-met"
    if row.basis == "reported" and key_of(row) in computed:
        return "recomputed"
    return "" if row.size.has_range else "no-range"
