"""Findings about the rules of extrapolation, and about what the model had to go by."""

from collections.abc import Iterator

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.modelled import FEWEST_SITES, ModelInputs, stated_places
from pse_lib.analysis.national.rules import rules_path
from pse_lib.analysis.national.summation import Summation
from pse_lib.analysis.results import PopulationResult
from pse_lib.language import class_name
from pse_lib.names import fold
from pse_lib.records import Finding
from pse_lib.synthesis import AreaModel

LARGE_PART = 0.05  # of the country. How a smaller row is treated hardly bears on the national range


def sum_findings(decisions: Decisions, p: PopulationResult, own: Summation) -> Iterator[Finding]:
    study = decisions.study
    for rule in p.rules:
        place, values = (
            study.setting(*rules_path(study, p.key), rule.kind),
            {"kind": class_name(rule.kind)},
        )
        if rule.stated and not rule.stated.has_range and rule.rule == "ratio":
            yield Finding("ratio-without-range", place, values, p.key)
        elif rule.stated and not rule.stated.has_range and rule.stated.estimate:
            place = study.setting("populations", p.key, "outside")
            yield Finding("part-without-range", place, {}, p.key)
        elif rule.rule == "given" and not rule.share.has_range:
            yield Finding("share-without-range", place, values, p.key)
    if own.inputs and own.model:
        yield from _of_the_model(p, own.inputs, own.model)
        return
    for area in p.surveyed:
        if not area.size.has_both_bounds:
            row = next(row for row in area.estimates if row.used)
            place = row.place or study.setting("triangulation")
            yield Finding("figure-without-range", place, {}, *row.where)


def _of_the_model(p: PopulationResult, inputs: ModelInputs, model: AreaModel) -> Iterator[Finding]:
    study, sites = inputs.decisions.study, model.fit.sites
    pairs = list(zip(study.areas, inputs.areas, strict=True))
    unsurveyed = [(area, own) for area, own in pairs if own.size is None]
    if not unsurveyed:
        return
    path = rules_path(study, p.key)
    if len(sites) == 1:
        yield Finding("one-site", study.setting(*path), {}, p.key, sites[0].name)
    everyone = sum(own.denominator for own in inputs.areas)
    seen = {fold(area.kind) for area, own in pairs if own.is_site}
    for area, own in unsurveyed:
        if own.kind not in inputs.ratios and fold(area.kind) not in seen:
            seen.add(fold(area.kind))
            values = {"kind": area.kind}
            yield Finding("class-not-surveyed", study.setting(*path, own.kind), values, p.key)
        is_single = own.places == 1 and stated_places(study, area) is None
        if is_single and own.denominator > max(sites[0].denominator, LARGE_PART * everyone):
            yield Finding("larger-than-any-site", area.place, {}, p.key, area.name)
        if own.at_least and model.figures[area.name] == own.at_least:
            yield Finding(
                "model-below-counted", area.place, {"count": own.at_least}, p.key, area.name
            )

    names, place = study.settings.covariate_columns, study.setting("model", "covariates")
    plain = [site for site in sites if site.kind not in inputs.ratios]
    if not inputs.has_covariates:
        for name in study.settings.model.covariates:
            yield Finding("covariate-not-used", place, {"name": name}, p.key)
        return
    for i, name in enumerate(names):
        if len({site.covariates[i] for site in plain}) < FEWEST_SITES:
            yield Finding("covariate-few-sites", place, {"name": name, "few": FEWEST_SITES}, p.key)
