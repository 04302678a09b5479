"""Mapping, its extrapolation and the Delphi method, against a paper and simulated truths."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress

from pse_lib import Estimate, NoEstimate
from pse_lib.methods.delphi import delphi
from pse_lib.methods.mapping import mapping, size_on_population
from pse_lib.simulation.delphi import simulate_panel
from pse_lib.simulation.mapping import simulate_spots
from pse_lib.synthesis.divisions import extrapolate_pooled, extrapolate_stratified

pytestmark = pytest.mark.filterwarnings("error")
SOME, NOBODY = Estimate(10, 8, 12), Estimate(0, 0, 0)


def numbers(size):
    return size.estimate, size.lower, size.upper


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


def test_the_population_implied_by_one_sri_lankan_estimate_gives_the_other_five_figures():
    sampled, nation = 20_400_000 * 6139 / 31_748, {"Sri Lanka": 20_400_000}
    women = extrapolate_pooled([Estimate(6139, 5249, 7180)], [sampled], nation).total
    trans = extrapolate_pooled([Estimate(331, 269, 380)], [sampled], nation).total
    assert numbers(women)[1:] == pytest.approx((27_148, 37_131), rel=0.002)
    assert numbers(trans) == pytest.approx((1711, 1393, 1966), rel=0.002)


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


def test_strata_undo_the_oversampling_of_dense_divisions():
    random = np.random.default_rng(0)
    strata = ["dense"] * 28 + ["sparse"] * 7
    people = [100_000] * 28 + [20_000] * 7
    spots = [simulate_spots(random, n, mobile=0, hidden=0) for n in [400] * 28 + [20] * 7]
    sizes = [mapping(s.lowest, s.highest, division=True).size for s in spots]
    areas = {"Coast": {"dense": 6e6, "sparse": 1e6}, "Hills": {"sparse": 5e6, "desert": 0}}
    stratified = extrapolate_stratified(sizes, people, strata, areas)
    pooled = extrapolate_pooled(sizes, people, {"Coast": 7e6, "Hills": 5e6})
    assert stratified.total.estimate == pytest.approx(30_000, rel=0.05)
    assert stratified.areas["Hills"].estimate == pytest.approx(5000, rel=0.15)
    assert pooled.total.lower > 30_000


def test_an_empty_division_lowers_the_pooled_share():
    sizes = [SOME, mapping([], [], division=True).size]
    found = extrapolate_pooled(sizes, [1000, 3000], {"North": 8000, "South": 2000})
    assert numbers(found.areas["North"]) == pytest.approx((20, 16, 24))
    assert numbers(found.total) == pytest.approx((25, 20, 30))


def test_the_line_matches_scipys():
    random = np.random.default_rng(0)
    people = random.integers(5000, 300_000, 49)
    sizes = random.poisson(people * random.gamma(3, 0.0005, 49))
    line, expected = size_on_population(sizes, people), linregress(people, sizes)
    assert (line.intercept, line.slope, line.r_squared) == pytest.approx(
        (expected.intercept, expected.slope, expected.rvalue**2)
    )


def test_delphi_takes_the_medians_of_the_last_round_in_any_order_of_rows():
    answers = [(2, 30, 20, 35), (1, 10, 5, 90), (2, 28, 25, 50), (1, 20, 10, 30), (2, 40, 10, 45)]
    found = delphi(*np.transpose([*answers, (1, 60, 30, 70), (1, 40, 20, 50)]))
    assert found.size == Estimate(30, 20, 45, "plausibility")
    assert [(r.number, r.panellists, numbers(r.size), r.quartiles) for r in found.rounds] == [
        (1, 4, (30, 15, 60), (17.5, 45)),
        (2, 3, (30, 20, 45), (29, 35)),
    ]


def test_simulated_panels_converge_on_the_size():
    random = np.random.default_rng(0)
    panels = [simulate_panel(random, 5000) for _ in range(200)]
    found = [delphi(p.round, p.best, p.lowest, p.highest) for p in panels]
    spread = np.mean([[np.ptp(r.quartiles) for r in f.rounds] for f in found], axis=0)
    assert spread[0] > spread[1] > spread[2]
    assert np.median([f.size.estimate for f in found]) == pytest.approx(5000, rel=0.05)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: mapping(10, 20, hidden=1), "all-hidden"),
        (lambda: mapping(10, 20, hidden=Estimate(0.9, 0.8, 1)), "no-upper-bound"),
        (lambda: mapping([0, 0], [0, 0]), "nobody-counted"),
        (lambda: mapping([4, 7], [4, 7]), "no-range"),
        (lambda: extrapolate_pooled([NOBODY], [100], {"A": 900}), "nobody-counted"),
        (lambda: extrapolate_pooled([Estimate(5, 5, 5)], [100], {"A": 900}), "no-range"),
        (
            lambda: extrapolate_stratified([SOME], [99], ["a"], {"A": {"b": 9}}),
            "stratum-not-sampled",
        ),
        (lambda: size_on_population([1, 2], [10, 30]), "too-few-divisions"),
        (lambda: size_on_population([2, 2, 2], [10, 20, 30]), "no-variation"),
        (lambda: size_on_population([1, 2, 3], [10, 10, 10]), "no-variation"),
        (lambda: delphi([1, 1], [5, 6], [1, 2], [8, 9]), "too-few-panellists"),
        (lambda: delphi([1] * 3, [5] * 3, [5] * 3, [5] * 3), "no-range"),
        (lambda: delphi([1] * 3, [0] * 3, [0] * 3, [5] * 3), "no-guess"),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, cause):
    with pytest.raises(NoEstimate) as failure:
        call()
    assert failure.value.cause == cause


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
        (lambda: extrapolate_pooled([], [], {"A": 9}), "at least one division"),
        (lambda: extrapolate_pooled([SOME], [5], {"A": 9}), "no less than its size"),
        (lambda: extrapolate_pooled([SOME], [50], {"A": 0}), "population above 0"),
        (lambda: delphi([1], [5], [6], [9]), "between its lowest and its highest"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
