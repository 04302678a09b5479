"""Simulate many studies and score them. Each has its own seed, so the workers change no figure."""

import zlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from benchmarks.validity import outcomes
from benchmarks.validity.biases import Biases
from benchmarks.validity.cases import Case
from benchmarks.validity.fieldwork import simulate_study
from benchmarks.validity.scenarios import Scenario
from benchmarks.validity.scores import Score, score
from pse_lib.records import Estimate

Mapper = Callable[..., Iterable[Any]]  # `map`, or a pool's
FINALS = tuple(
    outcomes.triangulated(method, design)
    for design in outcomes.DESIGNS
    for method in outcomes.TRIANGULATIONS
)


def run_scenario(
    scenario: Scenario, studies: int, seed: int, each: Mapper = map
) -> dict[str, Score]:
    found = list(each(partial(_whole, scenario, seed), range(studies)))
    names = (*outcomes.ESTIMATORS, *FINALS)
    return {name: score([study.get(name) for study in found]) for name in names}


def run_case(case: Case, studies: int, seed: int, each: Mapper = map) -> list[Score]:
    """One score for each of its rows."""
    found = each(partial(_rows, case, seed), range(studies))
    return [score(ratios) for ratios in zip(*found, strict=True)]


def seeded(scenario: object, seed: int, number: int) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(repr(scenario).encode()), number])


def _whole(scenario: Scenario, seed: int, number: int) -> outcomes.Outcomes:
    random = seeded(scenario, seed, number)
    study = simulate_study(random, scenario)
    return outcomes.whole_study(study, scenario.size, Biases(random) if scenario.disagree else None)


def _rows(case: Case, seed: int, number: int) -> list[Estimate | None]:
    study = simulate_study(seeded(case.scenario, seed, number), case.scenario)
    options = {option for _, option in case.rows}
    found = {option: outcomes.with_option(study, case.scenario.size, option) for option in options}
    return [found[option].get(estimator) for estimator, option in case.rows]
