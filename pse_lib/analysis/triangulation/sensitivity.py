"""How far a figure would move if any one choice had been made otherwise."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from pse_lib.analysis.matching import exclusion_reason, key_of
from pse_lib.analysis.national.rules import extrapolate, national_problems, sum_of
from pse_lib.analysis.results import PRIOR, AreaResult, PopulationResult, ResultRow, Variant
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.methods import TRIANGULATIONS
from pse_lib.analysis.triangulation.selection import selected
from pse_lib.errors import InputError
from pse_lib.names import fold
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.settings import Rule


def with_sensitivity(study: Study, result: PopulationResult) -> PopulationResult:
    def tested(area: AreaResult, variants: Iterable[Variant]) -> AreaResult:
        ranked = sorted(variants, key=lambda v: -abs(v.size.estimate - area.size.estimate))
        return replace(area, variants=tuple(ranked))

    areas = tuple(tested(area, _of_area(study, area)) for area in result.areas)
    result = replace(result, areas=areas)
    if result.national is None:
        return result
    if result.national is not result.summed:
        return replace(result, national=tested(result.national, _of_area(study, result.national)))
    summed = tested(result.national, _of_sum(study, result))
    return replace(result, national=summed, summed=summed)


def _of_area(study: Study, area: AreaResult) -> Iterator[Variant]:
    """Each choice is selected afresh, since one estimate can stand in for another."""
    options = study.settings.triangulation
    # Not what the selection itself adds, nor what stays out whatever is chosen.
    own = [row for row in area.estimates if row.cause not in ("mapped-part", "recomputed")]
    excluded = [row for row in own if not (row.used or row.cause)]
    rows = [row for row in own if not row.is_summary and row not in excluded]

    if area.agreed:  # nothing else bears on it, so the question is what stands without it
        rows = [row for row in rows if not row.used]
    else:
        for row in (row for row in own if row.used or row.cause == "in-median"):
            gone = [r for r in rows if r.cause == "in-median"] if row.is_summary else [row]
            if size := _final(study, area, [other for other in rows if other not in gone]):
                yield Variant("without", size, row=row)
        for row in excluded:
            if size := _final(study, area, [*rows, row], needs=row):
                yield Variant("with", size, row=row)
    for method in (method for method in TRIANGULATIONS if area.agreed or method != options.method):
        if size := _final(study, area, rows, method=method):
            yield Variant("method", size, choice=method)


def _final(
    study: Study,
    area: AreaResult,
    rows: Sequence[ResultRow],
    method: str = "",
    needs: ResultRow | None = None,
) -> Estimate | None:
    """From just these rows. None if the method gives nothing, or if `needs` would not be used."""
    before = study.settings.triangulation
    options = before.model_copy(update={"exclude": (), "method": method or before.method})
    back = needs and key_of(needs)
    floor = (c for c in study.captures if key_of(c) == back or not exclusion_reason(before, c))
    settings = study.settings.model_copy(update={"triangulation": options})
    study = replace(study, settings=settings, captures=tuple(floor))
    marked = selected(study, rows)
    used = [row for row in marked if row.used or row.cause == "in-median"]
    if (
        all(row.method == PRIOR for row in used)
        or sum(row.is_anchor for row in marked) > 1
        or (needs and key_of(needs) not in map(key_of, used))
    ):
        return None
    place = next(place for place in study.places if place.name == area.name)
    with suppress(InputError):
        found = triangulate(study, place, marked, [])
        if found.agreed or found.triangulations[0].method == options.method:
            return found.size
    return None


def _of_sum(study: Study, result: PopulationResult) -> Iterator[Variant]:
    def total(
        sizes: Mapping[str, Estimate], rules: Mapping[str, Rule] | None = None, without: str = ""
    ) -> list[Estimate]:
        """Empty where the study would be refused."""
        surveyed = [
            replace(area, final=replace(area.final, size=sizes.get(area.name, area.size)))
            for area in result.surveyed
            if area.name != without
        ]
        if without and any(national_problems(study, {result.key: [a.name for a in surveyed]})):
            return []
        with suppress(InputError):
            return [sum_of("", extrapolate(study, surveyed, [], rules)[0]).size]
        return []

    by_method: dict[str, dict[str, Estimate]] = {}
    for area in result.surveyed:
        for variant in area.variants:
            if variant.kind == "method":
                by_method.setdefault(variant.choice, {})[area.name] = variant.size
            else:
                yield from (
                    replace(variant, size=size) for size in total({area.name: variant.size})
                )
        # Without its only estimate, an area is extrapolated like the rest of its class.
        own = [row for row in area.estimates if row.in_use and row.method != PRIOR]
        if len(own) == 1 and all(variant.row is not own[0] for variant in area.variants):
            yield from (Variant("without", s, row=own[0]) for s in total({}, without=area.name))
    for method, sizes in by_method.items():
        everywhere = all(area.agreed or area.name in sizes for area in result.surveyed)
        if everywhere or method == study.settings.triangulation.method:
            yield from (Variant("method", size, choice=method) for size in total(sizes))

    rules = study.settings.rules(result.key)
    highest = max(result.surveyed, key=lambda area: area.share.estimate).name
    others = {"pooled": "pooled"}
    if len(result.surveyed) > 1:
        others |= {"lowest": "lowest", "highest": highest}
    for applied in result.rules:
        for choice, take in others.items():
            same = applied.rule == choice or fold(applied.origin) == fold(take)
            if not same and (len(result.surveyed) > 1 or applied.rule == "given"):
                for size in total({}, {**rules, applied.kind: Rule(take=take)}):
                    yield Variant("rule", size, choice=choice, area_kind=applied.kind)
