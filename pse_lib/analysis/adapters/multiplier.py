"""Multipliers, from a survey's question or a known share."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods import NoEstimate, multiplier
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.settings.multiplier import MultiplierOptions
from pse_lib.study.tables.multiplier import Multiplier

FEW_YES = 10


@dataclass(frozen=True)
class Multiplied:
    count: float
    share: Estimate
    answered: int | None  # None for a share that the study gave


def plans(study: Study) -> Iterator[Plan]:
    for entry in study.multipliers:
        run = partial(_run, entry)
        if entry.percent:
            share, lower, upper = entry.percent
            has_range = lower != upper or not share
            yield Plan(*entry.origin, "multiplier", entry.source, "counts", run, has_range)
        else:
            yield Plan(*entry.origin, "multiplier", entry.source, "rows", run)


def _run(entry: Multiplier, bench: Workbench) -> Found:
    fit = None
    if entry.percent:
        share = Estimate(*entry.percent).over(100)
    elif question := bench.survey.questions.get(entry.question):
        fit, share = question.fit, question.fit.share
    else:
        raise NoEstimate("no-answers")
    if share.estimate == 1:  # the count, with a range so narrow that it would outweigh the rest
        raise NoEstimate("everybody-said-yes")
    interval, most = bench.options(MultiplierOptions).interval, bench.denominator
    error = fit.standard_error if fit else None
    size = multiplier(entry.count, share, interval=interval, standard_error=error, at_most=2 * most)
    if fit and fit.yes < FEW_YES:
        bench.note("few-said-yes", few=FEW_YES)
    if fit and fit.yes > entry.count:
        bench.note("more-yes-than-counted", count=entry.count)
    working = Multiplied(entry.count, share, fit.answered if fit else None)
    return Found(size, working, as_it_stands=interval == "delta")
