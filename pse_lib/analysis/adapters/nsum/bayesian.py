"""The Bayesian scale-up model, for a study that asks for it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from pse_lib.analysis.adapters.nsum.household import asked_about
from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods.nsum.bayesian import BayesianScaleUp, bayesian_scale_up
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.settings.nsum import BayesOptions, NsumOptions

METHOD = "nsum-bayes"


@dataclass(frozen=True)
class Modelled:
    adjusted: bool
    median_degree: Estimate
    per_point: float | None  # how many times as many are known, for each point of acceptance


def plans(study: Study) -> Iterator[Plan]:
    options = study.settings.options(BayesOptions)
    for rows in study.households if study.settings.asks_for(METHOD) else ():
        fit = cache(partial(_fit, rows.area, options))
        scored = asked_about(study, rows, options.acceptance)
        for key in asked_about(study, rows, study.settings.options(NsumOptions).questions):
            for adjusted in (False, True) if key in scored else (False,):
                source = "Adjusted for acceptance" if adjusted else "Unadjusted"
                run = partial(_run, fit, adjusted)
                yield Plan(
                    key, rows.area, rows.place, METHOD, source, "rows", run, rank=1 + adjusted
                )


def _fit(area: str, options: BayesOptions, bench: Workbench) -> BayesianScaleUp:
    survey = bench.households[area]
    scored = asked_about(bench.study, survey.rows, options.acceptance)
    fit = bayesian_scale_up(
        survey.columns(survey.questions),
        survey.columns(list(survey.groups)),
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
    if options.interval == "rubin" and survey.rows.clusters:
        survey.note("rubin-with-clusters")
    if failed := sum(model.failed_resamples for model in (fit.unadjusted, fit.adjusted) if model):
        survey.note("refits-failed", count=failed)
    return fit


def _run(
    fit: Callable[[Workbench], BayesianScaleUp], adjusted: bool, bench: Workbench, plan: Plan
) -> Found:
    survey, options = bench.households[plan.area], bench.study.settings.options(BayesOptions)
    if adjusted:
        scores = survey.column(
            asked_about(bench.study, survey.rows, options.acceptance)[plan.population]
        )
        lowest, highest = options.scale
        if not (scores >= highest - (highest - lowest) / 4).any():
            raise NoEstimate("scale-not-reached")
    models = fit(bench)
    model = models.adjusted if adjusted and models.adjusted else models.unadjusted
    if plan.population not in model.sizes:
        raise NoEstimate(model.no_estimate[plan.population])
    slope = model.slopes.get(plan.population)
    if slope is not None and slope < 0:
        bench.note("acceptance-reversed", plan)
    per_point = None if slope is None else math.exp(slope)
    return Found(model.sizes[plan.population], Modelled(adjusted, model.median_degree, per_point))
