"""Time network scale-up against its budgets."""

import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any, get_args

import psutil

from pse_lib.methods.nsum.bayesian import BayesianScaleUp, Resampling, bayesian_scale_up
from pse_lib.methods.nsum.bootstrap import Bootstrap
from pse_lib.methods.nsum.curves import age_curves
from pse_lib.methods.nsum.degree import known_group_degree
from pse_lib.methods.nsum.design import Design, survey_design
from pse_lib.methods.nsum.game import GameOfContacts
from pse_lib.methods.nsum.ratio import SurveyScaleUp, scale_up
from pse_lib.methods.nsum.screening import screen_respondents
from pse_lib.simulation.household import (
    HiddenPopulation,
    HouseholdSurvey,
    Table,
    game_of_contacts,
    household_survey,
)
from pse_lib.simulation.online import HIDDEN as ONLINE_HIDDEN
from pse_lib.simulation.online import KNOWN as ONLINE_KNOWN
from pse_lib.simulation.online import OnlineSurvey, online_survey

RUNS = 3
MOST_MB, MOST_GROWTH = 1000, 15
TOTAL = 1_000_000
KNOWN = {f"group_{k}": 2000.0 * (k + 1) for k in range(12)}
HIDDEN = {
    "common": HiddenPopulation(size=20_000, transmission=0.6, popularity=0.8),
    "rare": HiddenPopulation(size=2_000, transmission=0.4),
}


def household_design(survey: HouseholdSurvey) -> Design:
    rows = survey.columns
    return survey_design(
        len(rows["weight"]),
        weights=rows["weight"],
        strata=rows["stratum"],
        clusters=rows["cluster"],
        cells=rows["cell"],
        census=survey.census,
    )


def analyse_household(survey: HouseholdSurvey, seed: int = 0, **options: Any) -> SurveyScaleUp:
    known = {name: survey.columns[name] for name in KNOWN}
    played = game_of_contacts(300, HIDDEN["common"], total=TOTAL, known=KNOWN, seed=seed)
    game = GameOfContacts(
        contacts={name: played[f"contacts_{name}"] for name in KNOWN},
        aware={name: played[f"aware_{name}"] for name in KNOWN},
        general=known,
    )
    return scale_up(
        {name: survey.columns[f"know_{name}"] for name in HIDDEN},
        known_group_degree(known, KNOWN, total=TOTAL),
        total=TOTAL,
        design=household_design(survey),
        transmission={"common": game},
        popularity={"common": game},
        seed=seed,
        **options,
    )


def screened(survey: OnlineSurvey) -> tuple[Table, Design]:
    rows = survey.columns
    questions = [*ONLINE_KNOWN, *(f"know_{name}" for name in ONLINE_HIDDEN)]
    keep, tally = screen_respondents(
        {name: rows[name] for name in questions}, opposites=[(rows["trust"], rows["distrust"])]
    )
    rows = {name: values[keep] for name, values in rows.items()}
    return rows, survey_design(tally.kept, cells=rows["cell"], census=survey.census)


def fit_online(survey: OnlineSurvey, **options: Any) -> BayesianScaleUp:
    rows, design = screened(survey)
    return bayesian_scale_up(
        {name: rows[f"know_{name}"] for name in ONLINE_HIDDEN},
        {name: rows[name] for name in ONLINE_KNOWN},
        survey.known,
        total=survey.total,
        acceptance={name: rows[f"accept_{name}"] for name in ONLINE_HIDDEN},
        design=design,
        **options,
    )


def analyse_online(survey: OnlineSurvey, variant: Resampling) -> None:
    """Screening, weights, both models, and the curves of all 15 questions."""
    fit_online(survey, variant=variant)
    rows, design = screened(survey)
    for trait in ("sex", "ethnicity"):
        for question in [*ONLINE_KNOWN, *(f"know_{name}" for name in ONLINE_HIDDEN)]:
            age_curves(rows[question], rows["age"], by=rows[trait], weights=design.weights)


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def megabytes(work: Callable[[], object]) -> float:
    """What the process holds already, and the most that the work adds to it."""
    held = psutil.Process().memory_info().rss
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return float(held + peak) / 1e6


def main() -> None:
    cities = [
        household_survey(total=TOTAL, known=KNOWN, hidden=HIDDEN, clusters=c) for c in (30, 300)
    ]
    online = [online_survey(respondents=n) for n in (2802, 28_020)]
    cases: dict[str, tuple[list[Callable[[], object]], int]] = {
        f"Bootstrap, {variant}": (
            [partial(analyse_household, c, variant=variant) for c in cities],
            2,
        )
        for variant in get_args(Bootstrap)
    }
    for variant in get_args(Resampling):
        cases[f"Bayesian, {variant}"] = ([partial(analyse_online, s, variant) for s in online], 15)
    print(f"Median of {RUNS} runs; then time, growth and memory with ten times the respondents")
    missed = False
    for name, ((usual, tenfold), budget) in cases.items():
        median = statistics.median(seconds(usual) for _ in range(RUNS))
        large, memory = seconds(tenfold), megabytes(tenfold)
        missed |= median > budget or large > MOST_GROWTH * median or memory > MOST_MB
        print(
            f"{name:20} {median:5.2f} s {large:6.2f} s {large / median:5.1f}× {memory:5.0f} MB"
            f"   (budget {budget} s, {MOST_GROWTH}×, {MOST_MB} MB)"
        )
    sys.exit("A budget was missed." if missed else 0)


if __name__ == "__main__":
    main()
