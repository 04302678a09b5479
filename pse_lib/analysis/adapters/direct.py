"""The direct estimate, from a household survey's rows or from counts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from pse_lib.analysis.adapters.multiplier import FEW_YES
from pse_lib.analysis.adapters.nsum.household import asked_about, household_name
from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods import NoEstimate
from pse_lib.methods.direct import Direct, direct_from_counts, direct_from_rows
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.settings.direct import DirectOptions
from pse_lib.study.tables.direct import DirectCount

METHOD = "direct"


@dataclass(frozen=True)
class Asked:
    answered: float
    share: Estimate
    design_effect: float | None


def plans(study: Study) -> Iterator[Plan]:
    questions = study.settings.options(DirectOptions).questions
    for rows in study.households:
        for key, column in asked_about(study, rows, questions).items():
            run = partial(_from_rows, column)
            yield Plan(key, rows.area, rows.place, METHOD, household_name(study), "rows", run)
    for entry in study.direct:
        yield Plan(*entry.origin, METHOD, entry.source, "counts", partial(_from_counts, entry))


def _from_rows(column: str, bench: Workbench) -> Found:
    survey = bench.household
    fit = direct_from_rows(
        survey.column(column),
        design=survey.design,
        replicates=survey.options.replicates,
        seed=survey.seed(bench.plan.population, METHOD),
    )
    if fit.share.estimate == 1:
        raise NoEstimate("everybody-said-yes")
    # Adults of both sexes are more than 40% of any population.
    if fit.respondents > 0.7 * len(survey.kept) and bench.denominator < 0.4 * survey.total:
        bench.note("direct-asked-of-all")
    if bench.options(DirectOptions).interval == "wald":
        yes, effect = fit.share.estimate * fit.respondents, fit.design_effect
        share = direct_from_counts(yes, fit.respondents, design_effect=effect, variant="wald").share
        fit = Direct(share, fit.standard_error, effect, fit.yes, fit.respondents)
    return _found(bench, fit, fit.design_effect)


def _from_counts(entry: DirectCount, bench: Workbench) -> Found:
    variant, effect = bench.options(DirectOptions).interval, entry.design_effect or 1
    fit = direct_from_counts(entry.yes, entry.respondents, design_effect=effect, variant=variant)
    if entry.design_effect is None and not bench.given_range:
        bench.note("no-design-effect")
    return _found(bench, fit, entry.design_effect)


def _found(bench: Workbench, fit: Direct, design_effect: float | None) -> Found:
    if fit.yes < FEW_YES:
        bench.note("few-said-yes", few=FEW_YES)
    asked = Asked(fit.respondents, fit.share, design_effect)
    is_wald = bench.options(DirectOptions).interval == "wald"
    return Found(fit.share.times(bench.denominator), asked, as_it_stands=is_wald)
