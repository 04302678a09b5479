"""One population: from its estimates to each area's figure and the nation's."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pse_lib.analysis.national.rules import extrapolate, has_sum, sum_of
from pse_lib.analysis.restated import restatements
from pse_lib.analysis.results import PRIOR, AppliedRule, AreaResult, PopulationResult, ResultRow
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.sensitivity import with_sensitivity
from pse_lib.errors import InputError, Problem
from pse_lib.language import label
from pse_lib.records import Finding
from pse_lib.study import Study


def has_estimate(rows: Iterable[ResultRow]) -> bool:
    return any(row.used and row.method != PRIOR for row in rows)


def population_result(
    study: Study,
    key: str,
    rows: Mapping[str, Sequence[ResultRow]],
    spread: Sequence[ResultRow],
    findings: list[Finding],
) -> PopulationResult:
    """`rows` by place, selected; and `spread`, the areas' parts of a national mapping."""
    settings, found, problems = study.settings, dict[str, AreaResult](), list[Problem]()
    for place in (place for place in study.places if has_estimate(rows.get(place.name, ()))):
        own = [*rows[place.name], *(row for row in spread if row.area == place.name)]
        try:
            found[place.name] = triangulate(study, place, own, findings)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    national = found.pop(study.nation.name, None) if study.nation else None
    areas, rules = list(found.values()), list[AppliedRule]()
    summed = None
    if has_sum(study, key):
        areas, rules = extrapolate(study, areas, findings)
        summed = sum_of(settings.country, areas)
    population, rest = settings.populations[key], [area for area in areas if not area.estimates]
    unused = (
        replace(row, used=False, is_anchor=False, reason=row.reason or label("left_out.alone"))
        for own in rows.values()
        if not has_estimate(own)
        for row in own
    )
    result = PopulationResult(
        key=key,
        name=population.name,
        definition=population.definition,
        denominator_name=settings.denominators[population.denominator],
        areas=tuple(areas),
        national=national or summed,
        rest=sum_of(label("rows.other_areas"), rest) if rest else None,
        rules=tuple(rules),
        summed=summed,
        mapped_parts=tuple(row for row in spread if row.area not in found),
        unused=tuple(unused),
    )
    result = with_sensitivity(study, result)
    return replace(result, restatements=tuple(restatements(study, result)))
