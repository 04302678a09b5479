"""Codes for no answer are found by their distance from the other answers."""

from collections import Counter

import numpy as np
import pytest
from support.exports import coded, noted
from support.household import HOUSEHOLDS, rewritten
from support.rds import ROWS, changed
from support.studies import found, save

from pse_lib import load_study
from pse_lib.study.files.codes import beyond_a_gap, patterned_codes


def heaped(values):
    """People give large numbers to the nearest 5, 10 or 100."""
    step = np.select([values > 300, values > 50, values > 12], [100, 10, 5], 1)
    return np.round(values / step) * step


ANSWERS = {
    "people known": lambda rng: rng.negative_binomial(0.5, 0.25, 300),
    "network sizes": lambda rng: heaped(rng.lognormal(2.3, 0.9, 300)),
    "ages": lambda rng: np.round(18 + rng.gamma(2.5, 5, 300)),
    "guesses": lambda rng: heaped(rng.lognormal(7, 0.8, 300)),
}


def suspects(values):
    times = Counter(map(float, values))
    return {*patterned_codes(times, are_answers=True), *beyond_a_gap(times)}


@pytest.mark.parametrize("kind", ANSWERS)
def test_honest_answers_seldom_raise_an_alarm(kind):
    rng = np.random.default_rng(1)
    assert sum(bool(suspects(ANSWERS[kind](rng))) for _ in range(300)) <= 3


@pytest.mark.parametrize(
    ("kind", "code", "rows"),
    [
        ("people known", 77, 3),
        ("people known", 99, 1),
        ("people known", 96, 2),
        ("people known", 1234, 1),
        ("people known", 200, 3),
        ("network sizes", 999, 1),
        ("network sizes", 88, 4),
        ("ages", 98, 3),
        ("guesses", 99999, 75),
        ("guesses", 999, 3),
    ],
)
def test_a_code_is_nearly_always_found(kind, code, rows):
    rng = np.random.default_rng(2)
    assert sum(code in suspects([*ANSWERS[kind](rng), *[code] * rows]) for _ in range(100)) >= 95


def test_a_code_in_a_survey_is_told_until_the_study_says_what_it_is(check):
    save(check, changed(ROWS, {(9, "degree"): "888"}))
    (finding,) = found(load_study(check), "code-piles-up")
    assert (finding.values["code"], finding.place.column) == ("888", "degree")
    assert noted(coded(check, "{numbers: {degree: 888}}")) == []


def test_an_answer_without_the_pattern_of_a_code_is_not_quoted(nsum_check):
    rewritten(nsum_check, changed(HOUSEHOLDS, {(9, "teachers"): "4321"}))
    (finding,) = load_study(nsum_check).findings
    assert (finding.code, finding.place.row) == ("answer-far-out", 9)
    assert "4321" not in repr(finding)
