"""Check a study as a whole, then compute it."""

import platform
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from pathlib import Path

from pse_lib.analysis.adapters.mapping import area_parts
from pse_lib.analysis.adapters.nsum.checks import household_result
from pse_lib.analysis.adapters.nsum.household import WeightedHousehold
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.adapters.workbench import Plan, Workbench, all_plans
from pse_lib.analysis.audit import acknowledged, audit, characters
from pse_lib.analysis.combine import has_estimate, population_result
from pse_lib.analysis.context import comparison_problems, context_problems, with_context
from pse_lib.analysis.estimate import estimates
from pse_lib.analysis.floors import people_met
from pse_lib.analysis.national.from_mapping import division_problems
from pse_lib.analysis.national.rules import Surveyed, has_sum, national_problems
from pse_lib.analysis.placeholders import placeholder_problems, placeholders
from pse_lib.analysis.previous import with_previous
from pse_lib.analysis.privacy.withholding import withholding_findings, withholding_problems
from pse_lib.analysis.restated import restatement_problems
from pse_lib.analysis.results import Results
from pse_lib.analysis.triangulation.exclusions import selection_problems
from pse_lib.analysis.triangulation.selection import by_area, selected
from pse_lib.errors import InputError, Problem, refusal
from pse_lib.names import slug, suggest
from pse_lib.records import Finding, Place
from pse_lib.study import Study, read_study
from pse_lib.study.load import ESTIMATED_FROM

_SOURCES = {"areas", *ESTIMATED_FROM}


def analyse_folder(path: str | Path, *, cities: Sequence[str] = ()) -> Results:
    """`analyse(load_study(path))`, but with the problems of both steps and `cities` at once."""
    return _analyse_folder(path, cities, ())


def _analyse_folder(path: str | Path, cities: Sequence[str], later: Sequence[Path]) -> Results:
    study, problems = read_study(path)
    if study is None or study.unread & _SOURCES:  # all that refers to them would be blamed
        raise InputError(problems)
    try:
        study = _with_previous(study, later)
    except InputError as error:
        raise InputError([*problems, *error.problems]) from None
    return _analyse(study, cities, problems)


def analyse(study: Study) -> Results:
    """Raises `InputError` where the study's parts do not fit together."""
    return _analyse(_with_previous(study, ()), (), [])


def _with_previous(study: Study, later: Sequence[Path]) -> Study:
    """`later` are the rounds that led here."""
    if study.folder in later:
        message = "The rounds point to each other in a circle."
        raise refusal(study.setting("previous"), message, "Point each to the one before it.")
    return with_previous(study, lambda path: _analyse_folder(path, (), [*later, study.folder]))


def _analyse(study: Study, cities: Sequence[str], problems: list[Problem]) -> Results:
    plans, keys = all_plans(study), study.settings.populations
    planned = {key: list(by_area(study, key, plans)) for key in keys}
    problems += [*selection_problems(study, plans), *context_problems(study, plans, planned)]
    problems += division_problems(study)
    problems += _problems(study, plans, planned, cities)
    if problems:
        raise InputError(problems)

    findings = list(study.findings)
    in_order = (s for area in study.areas for s in study.rds if s.area == area.name)
    weighted = {(s.population, s.area): WeightedSurvey(study, s, findings) for s in in_order}
    general = (h for area in study.areas for h in study.households if h.area == area.name)
    households = {rows.area: WeightedHousehold(study, rows, findings) for rows in general}
    checked = tuple(map(household_result, households.values()))
    rows = list(estimates(Workbench(study, findings, weighted, households), plans))
    marked = {
        key: {area: selected(study, own) for area, own in by_area(study, key, rows).items()}
        for key in keys
    }
    surveyed = {key: [a for a, own in marked[key].items() if has_estimate(own)] for key in keys}
    findings += _areas_without_estimate(study, plans, surveyed)
    if any(surveyed.values()):  # a population whose every method failed leaves only its findings
        surveyed = {key: areas for key, areas in surveyed.items() if areas}
    if surveyed != planned and (problems := list(_problems(study, plans, surveyed, cities))):
        causes = (f for f in findings if f.code in ("no-estimate", "area-without-estimate"))
        raise InputError([*problems, *(Problem(f.place, f.message, f.remedy) for f in causes)])

    surveys = tuple(survey.result() for survey in weighted.values())
    spread = list(area_parts(study, rows))
    populations = tuple(
        with_context(
            study,
            population_result(
                study, key, marked[key], [r for r in spread if r.population == key], findings
            ),
            surveys,
        )
        for key in surveyed
    )
    findings += [*audit(study, plans, populations), *withholding_findings(study, populations)]
    findings += characters.findings(study, surveys, checked, populations)
    versions = {name: version(name) for name in ("pse-report", "numpy", "scipy")}
    versions["Python"] = platform.python_version()
    return Results(
        study.without_rows(),
        populations,
        placeholders(study, surveyed),
        tuple(acknowledged(study, findings)),
        versions,
        surveys,
        people_met(study),
        checked,
    )


def _problems(
    study: Study, plans: Sequence[Plan], surveyed: Surveyed, cities: Sequence[str]
) -> Iterator[Problem]:
    """With what needs a result for an area."""
    yield from national_problems(study, surveyed)
    yield from comparison_problems(study, surveyed)
    yield from restatement_problems(study, plans, surveyed)
    yield from placeholder_problems(study, surveyed)
    yield from withholding_problems(study, surveyed, cities)
    names = [a.name for a in study.areas if any(a.name in own for own in surveyed.values())]
    for city in cities:
        if slug(city) not in map(slug, names):
            message = f'"{city}" is not a surveyed area of this study, so it has no appendix.'
            yield Problem(Place("--city"), message, suggest(city, names))


def _areas_without_estimate(
    study: Study, plans: Sequence[Plan], surveyed: Surveyed
) -> Iterator[Finding]:
    places = {entry.origin[:2]: entry.place for entries in (plans, study.rds) for entry in entries}
    for (population, area), place in places.items():
        summed = area == study.settings.country and has_sum(study, population)
        if area not in surveyed[population] and not summed:
            yield Finding("area-without-estimate", place, {}, population, area)
