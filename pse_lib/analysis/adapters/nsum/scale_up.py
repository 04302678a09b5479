"""Classic and generalized scale-up, from a household survey's rows or from its sums."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial

from pse_lib.analysis.adapters.nsum.game import game_of, groups_played
from pse_lib.analysis.adapters.nsum.household import asked_about, household_name
from pse_lib.analysis.adapters.workbench import Found, Plan, Weighted, Workbench
from pse_lib.language import label
from pse_lib.methods import GameOfContacts, NoEstimate
from pse_lib.methods.nsum import ratio
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.settings.nsum import NsumOptions
from pse_lib.study.tables.nsum.inputs import FACTORS, Sums

CLASSIC, GENERALIZED = "nsum", "nsum-generalized"
MOST_POPULAR = 10
RANKS = {CLASSIC: 0, GENERALIZED: 2}  # the Bayesian model takes 1, and 2 when it is adjusted


@dataclass(frozen=True)
class Factor:
    name: str
    value: Estimate
    from_game: bool


@dataclass(frozen=True)
class ScaledUp:
    known: float
    degree: float
    classic: float
    total: float
    factors: tuple[Factor, ...] = ()


def plans(study: Study) -> Iterator[Plan]:
    for rows in study.households:
        fit = cache(partial(_fit, rows.area))  # all populations share one bootstrap
        for key in asked_about(study, rows, study.settings.options(NsumOptions).questions):
            adjusted = _given(study, key, rows.area) or _plays(study, key, rows.area)
            for method in (CLASSIC, GENERALIZED) if adjusted else (CLASSIC,):
                origin, run = (key, rows.area, rows.place), partial(_from_rows, fit)
                yield Plan(*origin, method, household_name(study), "rows", run, rank=RANKS[method])
    for entry in study.sums:
        adjusted = _given(study, *entry.where)
        for method in (CLASSIC, GENERALIZED) if adjusted else (CLASSIC,):
            run = partial(_from_sums, entry)
            yield Plan(*entry.origin, method, entry.source, "counts", run, rank=RANKS[method])


def _given(study: Study, key: str, area: str) -> dict[str, tuple[float, float, float]]:
    return {a.factor: a.ratio for a in study.adjustments if a.where == (key, area)}


def _plays(study: Study, key: str, area: str) -> bool:
    return any(groups_played(study, rows) for rows in study.rds if rows.where == (key, area))


def _usable(study: Study, key: str, area: str) -> dict[str, Estimate]:
    """A factor that could be 0 would leave the size without an upper bound."""
    given = _given(study, key, area)
    usable = all(bounds[1] for bounds in given.values())
    return {name: Estimate(*bounds) for name, bounds in given.items() if usable}


def _fit(area: str, weighted: Weighted) -> ratio.SurveyScaleUp:
    study, survey = weighted.study, weighted.households[area]
    factors: dict[str, dict[str, Estimate | GameOfContacts]] = {name: {} for name in FACTORS}
    for key in survey.questions:
        plays = _plays(study, key, area)
        game = game_of(weighted.surveys[key, area], survey) if plays else None
        for name, by_population in factors.items():
            if factor := _usable(study, key, area).get(name, game):
                by_population[key] = factor
    return ratio.scale_up(
        survey.columns(survey.questions),
        survey.degree,
        total=survey.total,
        design=survey.design,
        transmission=factors["transmission"],
        popularity=factors["popularity"],
        top_code=survey.options.top_code,
        replicates=survey.options.replicates,
        variant=survey.options.bootstrap,
        freedom=survey.options.freedom,
        seed=survey.seed(CLASSIC),
    )


def _from_rows(fit: Callable[[Weighted], ratio.SurveyScaleUp], bench: Workbench) -> Found:
    found = fit(bench.weighted)
    result = found.populations.get(bench.plan.population)
    if result is None:
        raise NoEstimate(found.no_estimate[bench.plan.population])
    return _found(bench, result, found.no_estimate)


def _from_sums(entry: Sums, bench: Workbench) -> Found:
    factors = _usable(bench.study, *entry.where) if bench.plan.method == GENERALIZED else {}
    total, effect = bench.area.total or 0, entry.design_effect or 1
    result = ratio.scale_up_from_sums(
        entry.known, entry.degree, total=total, design_effect=effect, **factors
    )
    if entry.design_effect is None and not bench.given_range:
        bench.note("no-design-effect")
    return _found(bench, result, {})


def _found(bench: Workbench, result: ratio.ScaleUp, causes: Mapping[str, str]) -> Found:
    sums = result.known, result.degree, result.classic.estimate, bench.area.total or 0
    if bench.plan.method == CLASSIC:
        return Found(result.classic, ScaledUp(*sums))
    given = _given(bench.study, *bench.plan.where)
    if given and not _usable(bench.study, *bench.plan.where):
        raise NoEstimate("factor-from-zero")
    if given.get("popularity", (1,))[0] > MOST_POPULAR:
        raise NoEstimate("popularity-as-percent")
    if result.generalized is None:
        raise NoEstimate(causes[bench.plan.population])
    values = zip(FACTORS, (result.transmission, result.popularity), strict=True)
    factors = tuple(Factor(name, value, name not in given) for name, value in values if value)
    for factor in factors:
        if not factor.value.has_range and not bench.given_range:
            bench.note("factor-without-range", factor=label(f"factors.{factor.name}"))
    return Found(result.generalized, ScaledUp(*sums, factors))
