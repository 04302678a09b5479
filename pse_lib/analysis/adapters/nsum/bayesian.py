"""The Bayesian scale-up model, for a study that asks for it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from pse_lib.analysis.adapters.nsum.household import WeightedHousehold, asked_about
from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods import NoEstimate
from pse_lib.methods.nsum.bayesian import BayesianScaleUp, bayesian_scale_up
from pse_lib.records import Estimate, Finding
from pse_lib.study import Study
from pse_lib.study.settings.nsum import BayesOptions, NsumOptions

METHOD = "nsum-bayes"


@dataclass(frozen=True)
class Modelled:
    adjusted: bool
    median_degree: Estimate
    per_point: float | None  # how many times as many are known, for each point of acceptance


def plans(study: Study) -> Iterator[Plan]:
    if not study.settings.asks_for(METHOD):
        return
    options = study.settings.options(BayesOptions)
    for rows in study.households:
        fit = cache(_fit)  # all populations share one fit
        scored = asked_about(study, rows, options.acceptance)
        for key in asked_about(study, rows, study.settings.options(NsumOptions).questions):
            origin = key, rows.area, rows.place
            yield Plan(*origin, METHOD, "Unadjusted", "rows", partial(_run, fit, False), rank=1)
            if key in scored:
                run = partial(_run, fit, True)
                yield Plan(*origin, METHOD, "Adjusted for acceptance", "rows", run, rank=2)


def _fit(survey: WeightedHousehold) -> BayesianScaleUp:
    options = survey.study.settings.options(BayesOptions)
    scored = asked_about(survey.study, survey.rows, options.acceptance)
    return bayesian_scale_up(
        survey.columns(survey.questions),
        survey.known,
        survey.sizes,
        total=survey.total,
        acceptance=survey.columns({k: c for k, c in scored.items() if k in survey.questions}),
        scale=options.scale,
        design=survey.design,
        top_code=survey.options.top_code,
        resamples=options.resamples,
        variant=options.interval,
        freedom=survey.options.freedom,
        seed=survey.seed(METHOD),
    )


def _fit_findings(survey: WeightedHousehold, fit: BayesianScaleUp) -> Iterator[Finding]:
    if survey.study.settings.options(BayesOptions).interval == "rubin" and survey.rows.clusters:
        yield survey.finding("rubin-with-clusters")
    if failed := sum(model.failed_resamples for model in (fit.unadjusted, fit.adjusted) if model):
        yield survey.finding("refits-failed", count=failed)


def _run(
    fit: Callable[[WeightedHousehold], BayesianScaleUp], adjusted: bool, bench: Workbench
) -> Found:
    survey, key, options = bench.household, bench.plan.population, bench.options(BayesOptions)
    if adjusted:
        scores = survey.column(asked_about(bench.study, survey.rows, options.acceptance)[key])
        lowest, highest = options.scale
        if not (scores >= highest - (highest - lowest) / 4).any():
            raise NoEstimate("scale-not-reached")
    models = fit(survey)
    if key == next(iter(survey.questions)) and not adjusted:  # once for the area
        bench.findings += _fit_findings(survey, models)
    model = models.adjusted if adjusted and models.adjusted else models.unadjusted
    if key not in model.sizes:
        raise NoEstimate(model.no_estimate[key])
    slope = model.slopes.get(key)
    if slope is not None and slope < 0:
        bench.note("acceptance-reversed")
    per_point = None if slope is None else math.exp(slope)
    return Found(model.sizes[key], Modelled(adjusted, model.median_degree, per_point))
