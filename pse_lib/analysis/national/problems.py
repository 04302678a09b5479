"""Whether a study's areas, rules and options can give the national figure that it asks for."""

from collections.abc import Iterator, Sequence

from pse_lib.analysis.national.from_mapping import is_sampled
from pse_lib.analysis.national.modelled import FEWEST_SITES, by_population, takes_covariates
from pse_lib.analysis.national.rules import (
    NAMED_RULES,
    Surveyed,
    has_sum,
    rule_key,
    rules_path,
    uses_model,
)
from pse_lib.analysis.national.shortfall import falls_short, nation_shortfall
from pse_lib.errors import Problem
from pse_lib.names import find, suggest
from pse_lib.study import Study
from pse_lib.study.load import ESTIMATED_FROM
from pse_lib.study.settings.extrapolation import EVERY_CLASS
from pse_lib.study.tables import Area


def national_problems(study: Study, places: Surveyed) -> Iterator[Problem]:
    settings = study.settings
    for key, listed in places.items():
        names, base = set(listed), settings.populations[key].denominator
        if not names and study.faulty & set(ESTIMATED_FROM):  # which may be why it has none
            continue
        if not names:
            yield Problem(
                study.setting("populations", key),
                f'There is no estimate for "{key}".',
                "Add its survey, its counts or its rows of reported.csv, or remove the population.",
            )
            continue
        surveyed = [area.name for area in study.areas if area.name in names]
        yield from _rule_problems(study, key, surveyed)
        if settings.populations[key].outside:
            yield from _outside_problems(study, key, base)
        elif has_sum(study, key):
            other = f' Or say under "{key}" what part of it lives elsewhere, as in `outside: 20%`.'
            yield from nation_shortfall(study, base, "their sum is no national figure", other)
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


def _rule_problems(study: Study, key: str, surveyed: Sequence[str]) -> Iterator[Problem]:
    rules, path = study.settings.rules(key), rules_path(study, key)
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
        if kind != EVERY_CLASS and not find(kind, kinds):
            yield Problem(place, f'No area has the class "{kind}".', suggest(kind, kinds))
        if rule.take and not find(rule.take, choices):
            yield Problem(
                place,
                f'"{rule.take}" is neither a rule nor an area with an estimate for {key}.',
                f"{suggest(rule.take, choices)} A share needs its sign, as in 1.2%.",
            )
    uncovered = {kind for kind in {area.kind for area in study.areas} if not rule_key(kind, rules)}
    for area in study.areas:
        if rules and area.kind in uncovered and area.name not in surveyed:
            yield Problem(
                area.place.at("class"),
                f'{area.name} has no estimate, and no rule covers its class, "{area.kind}".',
                f"Give it one of the classes {', '.join(rules)}, or add a rule under "
                '"extrapolation" in study.yml. If the row is a total, remove it.',
            )


def _outside_problems(study: Study, key: str, base: str) -> Iterator[Problem]:
    place, nation = study.setting("populations", key, "outside"), study.nation
    if not study.settings.rules(key):
        message = f'"{key}" has no sum of its areas, to which those outside them could be added.'
        yield Problem(place, message, "Add the line `extrapolation: model` to study.yml.")
    elif not (nation and nation.place.row):
        yield Problem(
            place,
            "The national share needs the whole country's denominator, which is not given.",
            f"Add a row for {study.settings.country} to areas.csv, with its number of people.",
        )
    elif base not in nation.denominators:
        message = f"{nation.name} has no denominator for {key}."
        yield Problem(nation.place.at(base), message, "Enter that of the whole country.")
    elif not falls_short(sum(a.denominators.get(base, 0) for a in study.areas), nation.sizes[base]):
        yield Problem(
            place,
            "The areas cover the whole country, so nobody lives outside them.",
            f"Remove this key, or correct the row for {nation.name} in areas.csv.",
        )


def model_problems(study: Study, surveyed: Surveyed) -> Iterator[Problem]:
    settings, names = study.settings, [area.name for area in study.areas]
    for name in (name for name in settings.model.places if not find(name, names)):
        message = f'"{name}" is not an area in areas.csv.'
        yield Problem(study.setting("model", "places", name), message, suggest(name, names))
    if by_population(study):
        yield from _slope_problems(study, surveyed)
    if settings.covariate_columns:
        yield from _blank_covariates(study, surveyed)


def _slope_problems(study: Study, surveyed: Surveyed) -> Iterator[Problem]:
    place, remedy = (
        study.setting("model", "covariates"),
        "Take the number of people out of the covariates.",
    )
    if study.settings.model.sites == "high-counts":
        message = "Sites that were chosen for their high counts give a false slope on population."
        yield Problem(place, message, remedy)
    names = {area.name for area in study.areas}
    for key, own in surveyed.items():
        if uses_model(study.settings.rules(key)) and len(names.intersection(own)) < FEWEST_SITES:
            message = (
                f"The slope on population needs at least {FEWEST_SITES} surveyed areas of {key}."
            )
            yield Problem(place, message, remedy)


def _blank_covariates(study: Study, surveyed: Surveyed) -> Iterator[Problem]:
    settings = study.settings
    for area in study.areas:
        cases = ((settings.rules(key), area.name in own) for key, own in surveyed.items())
        if any(takes_covariates(study, rules, area, is_surveyed) for rules, is_surveyed in cases):
            for column in (c for c in settings.covariate_columns if c not in area.covariates):
                yield Problem(
                    area.place.at(column),
                    f"{area.name} has no value for this covariate of the model.",
                    'Enter one, or take the column out of "covariates" in study.yml.',
                )
