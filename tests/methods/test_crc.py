"""Capture–recapture from two sources, against a paper and simulated truths."""

import csv
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import hypergeom
from support.estimates import cause, numbers
from support.studies import TESTS

from pse_lib.methods.crc import capture_recapture, chapman, recaptures_by_distributor
from pse_lib.paths import EXAMPLES
from pse_lib.simulation.crc import simulate_captures

pytestmark = pytest.mark.filterwarnings("error")
BOUNDED = ("estimate", "lower", "upper")


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_matches_uganda_tables_6_and_7():
    def key(row):
        return row["population"], row["area"], row["source"]

    captures = {key(row): row for row in rows(EXAMPLES / "uganda-2017/captures.csv")}
    published = rows(TESTS / "expected/uganda-2017.csv")
    assert len(published) == 36
    for row in published:
        counts = (int(captures[key(row)][name]) for name in ("first", "second", "both"))
        size = capture_recapture(*counts, estimator="lincoln-petersen", interval="wald").size
        rounded_up = [math.ceil(value) for value in numbers(size)]  # as the paper does
        assert rounded_up == pytest.approx([int(row[name]) for name in BOUNDED], abs=1), key(row)


def test_tororo_starts_at_zero_only_under_the_papers_variant():
    papers = capture_recapture(59, 146, 3, estimator="lincoln-petersen", interval="wald")
    assert papers.size.lower == 0
    found = capture_recapture(59, 146, 3)
    assert (found.seen, found.size.estimate) == (202, 2204)
    assert found.size.lower > found.seen


def test_under_seven_recaptures_are_few():
    assert [capture_recapture(81, 95, both).few_recaptures for both in (6, 7)] == [True, False]


def test_chapman_and_its_variance_are_unbiased_when_the_captures_must_overlap():
    both = np.arange(10, 51)
    chance = hypergeom.pmf(both, 100, 50, 60)
    size, variance = np.transpose([chapman(50, 60, int(m)) for m in both])
    assert chance @ size == pytest.approx(100)
    assert chance @ variance == pytest.approx(chance @ (size - 100) ** 2)


@pytest.mark.parametrize("counts", [(59, 146, 3), (111, 156, 25), (153, 102, 88)])
def test_waring_bounds_are_the_quantiles_of_the_posterior_summed_directly(counts):
    first, second, both = counts
    size = np.arange(first + second - both, 300_000)
    posterior = np.exp(hypergeom.logpmf(both, size, first, second)) / (size + 1) / (size + 2)
    expected = size[np.searchsorted(np.cumsum(posterior) / posterior.sum(), (0.025, 0.975))]
    assert numbers(capture_recapture(*counts).size)[1:] == pytest.approx(expected, abs=0.5)


@pytest.mark.parametrize("design", [(3000, 59, 146), (700, 111, 156), (180, 102, 153)])
def test_default_interval_covers_the_truth_in_designs_like_ugandas(design):
    size, first, second = design
    both = np.arange(max(first + second - size, 1), first + 1)
    found = [capture_recapture(first, second, m).size for m in both]
    covered = [f.lower <= size <= f.upper for f in found]
    assert 0.93 < np.average(covered, weights=hypergeom.pmf(both, *design)) < 0.99


def test_simulated_captures_recover_the_size_unless_objects_are_lost():
    random = np.random.default_rng(0)
    trials = [simulate_captures(random, 2000, keeping=0.8) for _ in range(100)]
    for definition, expected in (("shown_or_recognised", 2000), ("shown", 2500)):
        found = [capture_recapture(t.first, t.second, getattr(t, definition)) for t in trials]
        assert np.mean([f.size.estimate for f in found]) == pytest.approx(expected, rel=0.03)
    for t in trials:
        assert t.offered - t.refused == t.first
        assert (sum(t.approached_by), sum(t.shown_by)) == (t.second, t.shown)


def test_wald_gives_way_where_it_would_have_no_width():
    found = capture_recapture(20, 50, 20, interval="wald")
    assert found.interval == "waring"
    assert found.size.lower == 50 < found.size.upper


@given(st.integers(0, 3000), st.integers(0, 10**6), st.integers(1, 3000), st.booleans())
def test_interval_never_falls_below_people_seen(only_first, only_second, both, plain):
    first, second = only_first + both, only_second + both
    estimator = "lincoln-petersen" if plain else "chapman"
    found = capture_recapture(first, second, both, estimator=estimator)
    assert only_first + only_second + both <= found.size.lower < found.size.upper
    assert capture_recapture(second, first, both, estimator=estimator) == found


@pytest.mark.parametrize(
    ("found", "approached", "expected"),
    [
        ([5, 109], None, True),
        ([16, 0], None, True),
        ([19, 68], None, False),  # beyond chance, but not nearly all
        ([3, 0], None, False),  # all, but one time in four by chance
        ([18, 2], [180, 20], False),
        ([18, 2], [100, 100], True),
        ([40], None, False),
    ],
)
def test_one_distributor_stands_out_only_beyond_chance_and_effort(found, approached, expected):
    result = recaptures_by_distributor(found, approached=approached)
    assert (result.nearly_all, result.share) == (expected, max(found) / sum(found))


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: capture_recapture(50, 60, 0), "no-recapture"),
        (lambda: recaptures_by_distributor([0, 0]), "no-recapture"),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, expected):
    assert cause(call) == expected


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: capture_recapture(95, 200, 120), "had only 95"),
        (lambda: capture_recapture(95, 200, 1.5), "whole numbers"),
        (lambda: capture_recapture(95, math.nan, 5), "none missing"),
        (lambda: capture_recapture(95, 200, -1), "from 0"),
        (lambda: capture_recapture(95, 200, 5, estimator="petersen"), "one of chapman"),
        (lambda: recaptures_by_distributor([5, 9], approached=[50, 8]), "more recaptures"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
