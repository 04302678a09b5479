import numpy as np
import pytest
from support.estimates import cause, numbers

from pse_lib import Estimate
from pse_lib.methods.mapping import mapping
from pse_lib.simulation.mapping import simulate_spots
from pse_lib.synthesis.divisions import extrapolate_pooled, extrapolate_stratified

pytestmark = pytest.mark.filterwarnings("error")
SOME, NOBODY = Estimate(10, 8, 12), Estimate(0, 0, 0)


def test_the_population_implied_by_one_sri_lankan_estimate_gives_the_other_five_figures():
    sampled, nation = 20_400_000 * 6139 / 31_748, {"Sri Lanka": 20_400_000}
    women = extrapolate_pooled([Estimate(6139, 5249, 7180)], [sampled], nation).total
    trans = extrapolate_pooled([Estimate(331, 269, 380)], [sampled], nation).total
    assert numbers(women)[1:] == pytest.approx((27_148, 37_131), rel=0.002)
    assert numbers(trans) == pytest.approx((1711, 1393, 1966), rel=0.002)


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


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: extrapolate_pooled([NOBODY], [100], {"A": 900}), "nobody-counted"),
        (lambda: extrapolate_pooled([Estimate(5, 5, 5)], [100], {"A": 900}), "no-range"),
        (
            lambda: extrapolate_stratified([SOME], [99], ["a"], {"A": {"b": 9}}),
            "stratum-not-sampled",
        ),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, expected):
    assert cause(call) == expected


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: extrapolate_pooled([], [], {"A": 9}), "at least one division"),
        (lambda: extrapolate_pooled([SOME], [5], {"A": 9}), "no less than its size"),
        (lambda: extrapolate_pooled([SOME], [50], {"A": 0}), "population above 0"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
