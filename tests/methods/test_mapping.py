"""Mapping, against a paper and simulated truths."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress
from support.estimates import cause, numbers

from pse_lib import Estimate
from pse_lib.methods.mapping import mapping, size_on_population
from pse_lib.simulation.mapping import simulate_spots

pytestmark = pytest.mark.filterwarnings("error")


def test_midpoints_match_sri_lankas():
    assert mapping(2370, 3251).counted.estimate == pytest.approx(2811, abs=0.5)
    assert mapping(154, 224).counted.estimate == 189


def test_inputs_worked_back_from_sri_lankas_points_give_its_steps():
    """Only the arithmetic is checked: the paper omits these inputs, so the fit proves no more."""
    women = mapping(2370, 3251, mobile=0.206, spots_visited=1.747, hidden=0.5825)
    trans = mapping(154, 224, mobile=0.0635, spots_visited=2, hidden=0.447)
    for found, steps in ((women, (2563, 6139)), (trans, (183, 331))):
        assert (found.after_mobility.estimate, found.size.estimate) == pytest.approx(steps, abs=0.5)
    assert numbers(trans.after_mobility) == pytest.approx((183, 149, 217), abs=0.5)


def test_each_spot_is_adjusted_by_its_own_mobility():
    found = mapping([10, 20], [30, 40], mobile=[0.5, 0], spots_visited=[2, 1], hidden=0.5)
    assert numbers(found.counted) == (50, 30, 70)
    assert numbers(found.after_mobility) == (45, 27.5, 62.5)
    assert found.size == Estimate(90, 55, 125, "plausibility")


def test_a_range_on_the_hidden_share_widens_the_size():
    assert numbers(mapping(80, 120, hidden=Estimate(0.5, 0.2, 0.75)).size) == (200, 100, 480)


def test_adjusted_spots_recover_the_size_that_the_raw_count_misses():
    random, found = np.random.default_rng(0), []
    for _ in range(200):
        s = simulate_spots(random, 2000)
        options = {"mobile": s.mobile, "spots_visited": s.spots_visited, "hidden": s.hidden}
        found.append(mapping(s.lowest, s.highest, **options))
    assert np.mean([f.size.estimate for f in found]) == pytest.approx(2000, rel=0.01)
    assert np.mean([f.size.lower <= 2000 <= f.size.upper for f in found]) >= 0.95
    assert np.mean([f.counted.estimate for f in found]) < 1600


@given(
    st.lists(st.tuples(st.integers(0, 500), st.integers(1, 500)), min_size=1, max_size=30),
    st.floats(0, 1),
    st.floats(1, 20),
    st.floats(0, 0.999),
)
def test_spots_give_the_same_as_their_totals_and_each_step_goes_its_way(spots, p1, m1, p2):
    lowest, highest = np.cumsum(spots, axis=1).T
    options = {"mobile": p1, "spots_visited": m1, "hidden": p2}
    found, whole = (
        mapping(lowest, highest, **options),
        mapping(sum(lowest), sum(highest), **options),
    )
    assert numbers(found.size) == pytest.approx(numbers(whole.size))
    assert found.after_mobility.upper <= min(found.counted.upper, found.size.upper) + 1e-9
    assert found.size.has_range


def test_the_line_matches_scipys():
    random = np.random.default_rng(0)
    people = random.integers(5000, 300_000, 49)
    sizes = random.poisson(people * random.gamma(3, 0.0005, 49))
    line, expected = size_on_population(sizes, people), linregress(people, sizes)
    assert (line.intercept, line.slope, line.r_squared) == pytest.approx(
        (expected.intercept, expected.slope, expected.rvalue**2)
    )


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: mapping(10, 20, hidden=1), "all-hidden"),
        (lambda: mapping(10, 20, hidden=Estimate(0.9, 0.8, 1)), "no-upper-bound"),
        (lambda: mapping([0, 0], [0, 0]), "nobody-counted"),
        (lambda: mapping([4, 7], [4, 7]), "no-range"),
        (lambda: size_on_population([1, 2], [10, 30]), "too-few-divisions"),
        (lambda: size_on_population([2, 2, 2], [10, 20, 30]), "no-variation"),
        (lambda: size_on_population([1, 2, 3], [10, 10, 10]), "no-variation"),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, expected):
    assert cause(call) == expected


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: mapping([5, 9], [20, 8]), "above its highest"),
        (lambda: mapping([5, 9], [20]), "length 2"),
        (lambda: mapping([5, None], [20, 8]), "none missing"),
        (lambda: mapping("few", 8), "must be numbers"),
        (lambda: mapping(5, 9, mobile=20.6), "from 0 to 1"),
        (lambda: mapping(5, 9, hidden=47.7), "from 0 to 1"),
        (lambda: mapping(5, 9, hidden=-0.1), "from 0"),
        (lambda: mapping(5, 9, spots_visited=0), "at least 1"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
