"""The wisdom of the crowd, wherever a survey asked for guesses."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.methods import NoEstimate, wisdom_of_the_crowd
from pse_lib.methods.rds.weights import weighted_quantile
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.tables.rds.survey import GUESSES


@dataclass(frozen=True)
class Guesses:
    people: int
    middle_halves: Mapping[str, Estimate]  # each guess's median and quartiles


def plans(study: Study) -> Iterator[Plan]:
    for survey in study.rds:
        if survey.answers.asked("best"):
            yield Plan(*survey.origin, "woc", "Guesses", "rows", _run)


def _run(bench: Workbench) -> Found:
    survey = bench.survey
    given = {name: np.array(survey.rows.answers.numbers.get(name, ())) for name in GUESSES}
    guesses = {
        name: values for name, values in given.items() if np.isfinite(values).sum() >= FEWEST
    }
    if "best" not in guesses:
        raise NoEstimate("too-few")
    size = wisdom_of_the_crowd(**guesses, weights=survey.weights)
    halves = {}
    for name, values in guesses.items():
        lower, median, upper = (
            weighted_quantile(values, survey.weights, part) for part in (0.25, 0.5, 0.75)
        )
        halves[name] = Estimate(median, lower, upper, "plausibility")
    return Found(size, Guesses(int(np.isfinite(guesses["best"]).sum()), halves), as_it_stands=True)
