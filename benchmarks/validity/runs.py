"""Simulate many studies and score them. Each has its own seed, so the workers change no figure."""

import zlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from benchmarks.validity import outcomes
from benchmarks.validity.cases import Case
from benchmarks.validity.fieldwork import simulate_study
from benchmarks.validity.scenarios import Scenario
from benchmarks.validity.scores import Score, score
from pse_lib.records import Estimate
from pse_lib.study import Study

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


def _study(scenario: Scenario, seed: int, number: int) -> Study:
    own = zlib.crc32(repr(scenario).encode())
    return simulate_study(np.random.default_rng([seed, own, number]), scenario)


def _whole(scenario: Scenario, seed: int, number: int) -> outcomes.Outcomes:
    return outcomes.whole_study(_study(scenario, seed, number), scenario.size)


def _rows(case: Case, seed: int, number: int) -> list[Estimate | None]:
    study, size = _study(case.scenario, seed, number), case.scenario.size
    options = {option for _, option in case.rows}
    found = {option: outcomes.with_option(study, size, option) for option in options}
    return [found[option].get(estimator) for estimator, option in case.rows]
