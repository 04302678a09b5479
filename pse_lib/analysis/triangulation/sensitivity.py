"""How far an area's figure would move if any one choice had been made otherwise."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import PRIOR, AreaResult, ResultRow, Variant
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.methods import TRIANGULATIONS
from pse_lib.analysis.triangulation.selection import selected
from pse_lib.errors import InputError
from pse_lib.records import Estimate


def with_variants(area: AreaResult, variants: Iterable[Variant]) -> AreaResult:
    ranked = sorted(variants, key=lambda v: -abs(v.size.estimate - area.size.estimate))
    return replace(area, variants=tuple(ranked))


def area_variants(decisions: Decisions, area: AreaResult) -> Iterator[Variant]:
    """Each choice is selected afresh, since one estimate can stand in for another."""
    options = decisions.options
    # Not what the selection itself adds, nor what stays out whatever is chosen.
    own = [row for row in area.estimates if row.cause not in ("mapped-part", "recomputed")]
    excluded = [row for row in own if not (row.used or row.cause)]
    rows = [row for row in own if not row.is_summary and row not in excluded]

    if area.agreed:  # nothing else bears on it, so the question is what stands without it
        rows = [row for row in rows if not row.used]
    else:
        for row in (row for row in own if row.used or row.cause == "in-median"):
            gone = [r for r in rows if r.cause == "in-median"] if row.is_summary else [row]
            if size := _final(decisions, area, [other for other in rows if other not in gone]):
                yield Variant("without", size, row=row)
        for row in excluded:
            if size := _final(replace(decisions, put_back=row), area, [*rows, row]):
                yield Variant("with", size, row=row)
    for method in (method for method in TRIANGULATIONS if area.agreed or method != options.method):
        other = replace(decisions, options=options.model_copy(update={"method": method}))
        if size := _final(other, area, rows):
            yield Variant("method", size, choice=method)


def _final(decisions: Decisions, area: AreaResult, rows: Sequence[ResultRow]) -> Estimate | None:
    """From just these rows. None if the method gives nothing, or what was put back is unused."""
    marked, back = selected(decisions, rows), decisions.put_back
    used = [row for row in marked if row.used or row.cause == "in-median"]
    if (
        all(row.method == PRIOR for row in used)
        or sum(row.is_anchor for row in marked) > 1
        or (back and key_of(back) not in map(key_of, used))
    ):
        return None
    place = next(place for place in decisions.study.places if place.name == area.name)
    with suppress(InputError):
        found, _ = triangulate(decisions, place, marked, compare=False)
        if found.agreed or found.triangulations[0].method == decisions.options.method:
            return found.size
    return None
