"""One population: from its estimates to each area's figure and the nation's."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, replace

from pse_lib.analysis.audit.national import sum_findings
from pse_lib.analysis.breakdowns.regions import with_provinces
from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.comparison import calibrated_sum
from pse_lib.analysis.national.rules import has_sum
from pse_lib.analysis.national.sensitivity import sum_under_other_priors, sum_variants
from pse_lib.analysis.national.summation import Summation
from pse_lib.analysis.national.uncertainty import uncertainty
from pse_lib.analysis.restated import restatements
from pse_lib.analysis.results import CALIBRATED, AreaResult, PopulationResult, ResultRow
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.selection import has_estimate
from pse_lib.analysis.triangulation.sensitivity import area_variants, prior_variants, with_variants
from pse_lib.errors import InputError, Problem
from pse_lib.language import label
from pse_lib.records import Estimate, Finding


def population_result(
    decisions: Decisions,
    key: str,
    rows: Mapping[str, Sequence[ResultRow]],
    parts: Sequence[ResultRow],
    *,
    thorough: bool,
) -> tuple[PopulationResult, list[Finding]]:
    """`rows` by place, selected; and the areas' `parts` of a national mapping.

    If it is `thorough`, it also finds what other choices would give.
    """
    study, settings = decisions.study, decisions.study.settings
    found, findings, problems = dict[str, AreaResult](), list[Finding](), list[Problem]()
    for place in (place for place in study.places if has_estimate(rows.get(place.name, ()))):
        own = [*rows[place.name], *(row for row in parts if row.area == place.name)]
        try:
            area, noted = triangulate(decisions, place, own, compare=thorough)
        except InputError as error:
            problems += error.problems
            continue
        if thorough:
            variants = area_variants(decisions, area), prior_variants(decisions, area)
            area = with_variants(area, *variants)
        found[place.name] = area
        findings += noted
    if problems:
        raise InputError(problems, study.reading.table_files)
    national = found.pop(study.nation.name, None) if study.nation else None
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
        areas=tuple(found.values()),
        national=national,
        rest=None,
        rules=(),
        mapped_parts=tuple(row for row in parts if row.area not in found),
        unused=tuple(unused),
    )
    if has_sum(study, key):
        own_sum = Summation(decisions, result.areas, settings.rules(key))
        result = _with_sum(decisions, result, own_sum, thorough)
        findings += [*own_sum.findings, *sum_findings(decisions, result, own_sum)]
    else:
        result = with_provinces(decisions, result)
    return replace(result, restatements=tuple(restatements(study, result))), findings


def _with_sum(
    decisions: Decisions, result: PopulationResult, own: Summation, thorough: bool
) -> PopulationResult:
    """A sum that only stands beside the nation's own estimates is not looked into further."""
    surveyed, summed = result.areas, own.nation
    if thorough and result.national is None:
        priors = sum_under_other_priors(decisions, surveyed, own.rules) if own.model else ()
        summed = with_variants(summed, sum_variants(decisions, surveyed, own), priors)
        other = calibrated_sum(decisions, surveyed, own.rules)
        if other and not _is_same(other.size, own.size):
            summed = replace(summed, triangulations=(_for_comparison(summed.final, other),))
            result = replace(result, compared_ratios=other.ratios)
        shown = own if own.model else other
        if shown and shown.inputs and shown.model:
            agreed = [area.name for area in surveyed if area.agreed]
            result = replace(result, uncertainty=uncertainty(shown.inputs, shown.model, agreed))
    return replace(
        result,
        areas=tuple(own.areas),
        national=result.national or summed,
        rest=own.rest,
        named_rest=own.named_rest,
        has_covariates=bool(own.inputs and own.inputs.has_covariates),
        rules=tuple(own.rules),
        summed=summed,
        provinces=tuple(own.provinces),
    )


def _is_same(one: Estimate, other: Estimate) -> bool:
    pairs = zip(astuple(one)[:3], astuple(other)[:3], strict=True)
    return all(math.isclose(*pair, rel_tol=1e-3) for pair in pairs)


def _for_comparison(final: ResultRow, other: Summation) -> ResultRow:
    return replace(
        other.with_national_figure(final),
        method=CALIBRATED,
        used=False,
        reason=label("left_out.comparison"),
        note=label("notes.calibrated_sum"),
    )
