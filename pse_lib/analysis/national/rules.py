"""Give each unsurveyed area a share by its class, and sum the areas to the nation."""

from collections.abc import Iterator, Mapping, Sequence

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.from_mapping import is_sampled
from pse_lib.analysis.national.shortfall import nation_shortfall
from pse_lib.analysis.results import AppliedRule, AreaResult, ResultRow
from pse_lib.errors import Problem
from pse_lib.language import label
from pse_lib.names import find, fold, suggest
from pse_lib.records import Estimate, Finding
from pse_lib.study import Study
from pse_lib.study.settings import Rule
from pse_lib.study.tables import Area
from pse_lib.synthesis import national_total, pooled_share

Surveyed = Mapping[str, Sequence[str]]  # by population, the places with an estimate of their own
NAMED_RULES = ("pooled", "lowest")


def national_problems(study: Study, places: Surveyed) -> Iterator[Problem]:
    settings = study.settings
    for key, names in places.items():
        base = settings.populations[key].denominator
        if not names:
            yield Problem(
                study.setting("populations", key),
                f'There is no estimate for "{key}".',
                "Add its survey, its counts or its rows of reported.csv, or remove the population.",
            )
            continue
        surveyed = [area.name for area in study.areas if area.name in names]
        yield from _rule_problems(study, key, surveyed)
        if has_sum(study, key):
            yield from nation_shortfall(study, base, "their sum is no national figure")
        if base not in settings.denominators:  # which the reader has reported
            continue
        for area in study.places:
            needed = area.name in names or (settings.rules(key) and area is not study.nation)
            if needed and (base not in area.denominators or not _is_whole(study, key, area)):
                where = "" if area.place.row else f" in a row for {area.name}"
                yield Problem(
                    area.place.at(base),
                    f"{area.name} has no denominator for {key}.",
                    f"Enter its number of {settings.denominators[base]}{where}.",
                )


def _is_whole(study: Study, key: str, place: Area) -> bool:
    """The areas' sums stand for the nation only where the study treats them as all of it."""
    return bool(place.place.row or study.settings.rules(key) or is_sampled(study))


def _rules_path(study: Study, key: str) -> tuple[str, ...]:
    own = study.settings.populations[key].extrapolation is not None
    return ("populations", key, "extrapolation") if own else ("extrapolation",)


def _rule_problems(study: Study, key: str, surveyed: Sequence[str]) -> Iterator[Problem]:
    rules, path = study.settings.rules(key), _rules_path(study, key)
    if rules and not surveyed:
        yield Problem(
            study.setting("populations", key),
            f'"{key}" has no surveyed area for the rules of extrapolation to start from.',
            "Add `extrapolation: none` under this population.",
        )
        return
    kinds, choices = [area.kind for area in study.areas if area.kind], [*NAMED_RULES, *surveyed]
    for kind, rule in rules.items():
        place = study.setting(*path, kind)
        if not find(kind, kinds):
            yield Problem(place, f'No area has the class "{kind}".', suggest(kind, kinds))
        if rule.take and not find(rule.take, choices):
            yield Problem(
                place,
                f'"{rule.take}" is neither a rule nor an area with an estimate for {key}.',
                f"{suggest(rule.take, choices)} A share needs its sign, as in 1.2%.",
            )
    for area in study.areas:
        if rules and area.name not in surveyed and not find(area.kind, rules):
            yield Problem(
                area.place.at("class"),
                f'{area.name} has no estimate, and no rule covers its class, "{area.kind}".',
                f"Give it one of the classes {', '.join(rules)}, or add a rule under "
                '"extrapolation" in study.yml. If the row is a total, remove it.',
            )


def extrapolate(
    decisions: Decisions, surveyed: Sequence[AreaResult], rules: Mapping[str, Rule]
) -> tuple[list[AreaResult], list[AppliedRule], list[Finding]]:
    """Every area, in the order of areas.csv, and the rules that were needed."""
    study, population = decisions.study, surveyed[0].final.population
    base = study.settings.populations[population].denominator
    results = {area.name: area for area in surveyed}
    applied, findings = [], []
    for kind, setting in rules.items():
        areas = [a for a in study.areas if a.name not in results and fold(a.kind) == fold(kind)]
        if not areas:
            continue
        rule = _apply(kind, setting, surveyed, tuple(area.name for area in areas))
        applied.append(rule)
        if not rule.share.has_range:
            place = study.setting(*_rules_path(study, population), kind)
            findings.append(Finding("share-without-range", place, {"kind": kind}, population))
        for area in areas:
            row = ResultRow(
                population=population,
                area=area.name,
                method="final",
                size=rule.share.times(area.denominators[base]),
                denominator=area.denominators[base],
                basis="extrapolated",
                used=True,
                note=label(f"rules.{rule.rule}", origin=rule.origin),
            )
            row, raised = decisions.floors.applied_to(row)
            results[area.name] = AreaResult(row, kind)
            findings += raised
    return [results[area.name] for area in study.areas if area.name in results], applied, findings


def _apply(
    kind: str, setting: Rule, surveyed: Sequence[AreaResult], areas: tuple[str, ...]
) -> AppliedRule:
    if setting.percent is not None:
        lower = setting.percent if setting.lower is None else setting.lower
        upper = setting.percent if setting.upper is None else setting.upper
        given = Estimate(setting.percent, lower, upper, "plausibility").over(100)
        return AppliedRule(kind, "given", "", given, areas)
    take = fold(setting.take)
    if take == "pooled":
        return AppliedRule(kind, "pooled", "", _pooled(surveyed), areas)
    if take == "lowest":
        origin = min(surveyed, key=lambda area: area.share.estimate)
        return AppliedRule(kind, "lowest", origin.name, _pooled([origin]), areas)
    origin = next(area for area in surveyed if fold(area.name) == take)
    return AppliedRule(kind, "area", origin.name, _pooled([origin]), areas)


def _pooled(areas: Sequence[AreaResult]) -> Estimate:
    return pooled_share([area.size for area in areas], [area.final.denominator for area in areas])


def sum_of(name: str, areas: Sequence[AreaResult]) -> AreaResult:
    return AreaResult(
        ResultRow(
            population=areas[0].final.population,
            area=name,
            method="final",
            size=national_total([area.size for area in areas]),
            denominator=sum(area.final.denominator for area in areas),
            basis="computed" if all(area.estimates for area in areas) else "extrapolated",
            used=True,
            note=label("notes.national"),
        )
    )


def rest_of(areas: Sequence[AreaResult]) -> AreaResult | None:
    """The extrapolated ones together."""
    rest = [area for area in areas if not area.estimates]
    return sum_of(label("rows.other_areas"), rest) if rest else None


def has_sum(study: Study, population: str) -> bool:
    """A study whose one area is the country already has its national figure."""
    return bool(study.settings.rules(population) and study.nation)


def places_with_results(study: Study, surveyed: Surveyed, population: str) -> list[str]:
    if population in surveyed and has_sum(study, population):
        return [place.name for place in study.places]
    return list(surveyed.get(population, ()))
