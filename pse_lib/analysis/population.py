"""One population: from its estimates to each area's figure and the nation's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.rules import extrapolate, has_sum, rest_of, sum_of
from pse_lib.analysis.national.sensitivity import sum_variants
from pse_lib.analysis.restated import restatements
from pse_lib.analysis.results import AppliedRule, AreaResult, PopulationResult, ResultRow
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.selection import has_estimate
from pse_lib.analysis.triangulation.sensitivity import area_variants, with_variants
from pse_lib.errors import InputError, Problem
from pse_lib.language import label
from pse_lib.records import Finding


def population_result(
    decisions: Decisions,
    key: str,
    rows: Mapping[str, Sequence[ResultRow]],
    parts: Sequence[ResultRow],
) -> tuple[PopulationResult, list[Finding]]:
    """`rows` by place, selected; and the areas' `parts` of a national mapping."""
    study, settings = decisions.study, decisions.study.settings
    found, findings, problems = dict[str, AreaResult](), list[Finding](), list[Problem]()
    for place in (place for place in study.places if has_estimate(rows.get(place.name, ()))):
        own = [*rows[place.name], *(row for row in parts if row.area == place.name)]
        try:
            area, noted = triangulate(decisions, place, own)
        except InputError as error:
            problems += error.problems
            continue
        found[place.name] = with_variants(area, area_variants(decisions, area))
        findings += noted
    if problems:
        raise InputError(problems)
    national = found.pop(study.nation.name, None) if study.nation else None
    areas = surveyed = list(found.values())
    rules, summed = list[AppliedRule](), None
    if has_sum(study, key):
        areas, rules, noted = extrapolate(decisions, surveyed, settings.rules(key))
        findings += noted
        summed = sum_of(settings.country, areas)
        if national is None:
            summed = with_variants(summed, sum_variants(decisions, surveyed, rules))
    population = settings.populations[key]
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
        rest=rest_of(areas),
        rules=tuple(rules),
        summed=summed,
        mapped_parts=tuple(row for row in parts if row.area not in found),
        unused=tuple(unused),
    )
    return replace(result, restatements=tuple(restatements(study, result))), findings
