"""The calibrated consensus, against plain integration and against a simulated truth."""

import math

import numpy as np
import pytest
from hypothesis import given
from scipy import integrate, stats
from support.estimates import exactly, numbers, several

from pse_lib import Estimate, calibrated_consensus
from pse_lib.records import OneSided
from pse_lib.synthesis.calibrated import relative_error
from pse_lib.synthesis.calibration import CALIBRATION

SURE, VAGUE = Estimate(1000, 800, 1250), Estimate(3000, 1000, 9000)


def test_matches_scipys_integration_of_the_same_model():
    found = calibrated_consensus([SURE, VAGUE])
    prior = stats.lognorm(CALIBRATION.methods.spread, scale=CALIBRATION.methods.median)
    y, s = np.log([1000, 3000]), np.log([1250 / 800, 9]) / 3.92
    theta, tau = np.linspace(1, 13, 3001), np.linspace(0.05, 3, 600)
    each = stats.norm.pdf(y[:, None, None], theta[:, None], np.hypot(s[:, None, None], tau))
    density = integrate.simpson(each.prod(axis=0) * prior.pdf(tau), x=tau)
    below = integrate.cumulative_simpson(density, x=theta, initial=0)
    expected = np.exp(np.interp([0.5, 0.025, 0.975, 0.1, 0.9], below / below[-1], theta))
    assert (*numbers(found.size), *numbers(found.planning)[1:]) == pytest.approx(expected, rel=1e-3)


def test_holds_a_truth_that_methods_miss_as_real_ones_do():
    random, held, planned = np.random.default_rng(1), [], []
    for _ in range(400):
        tau, n = random.lognormal(math.log(0.6), 0.4), random.integers(1, 5)
        s = random.uniform(0.03, 0.3, n)
        # Heavier tails than the model has, and ranges that are a third too narrow.
        points = np.exp(tau * random.standard_t(5, n) * math.sqrt(0.6) + random.normal(0, 1.5 * s))
        factors = zip(points, np.exp(1.96 * s), strict=True)
        found = calibrated_consensus([Estimate(p, p / k, p * k) for p, k in factors])
        held.append(found.size.lower <= 1 <= found.size.upper)
        planned.append(found.planning.lower <= 1 <= found.planning.upper)
    assert 0.9 <= np.mean(held) <= 0.98
    assert 0.72 <= np.mean(planned) <= 0.87


def test_a_lone_estimate_keeps_its_point_and_gets_the_allowance():
    size = calibrated_consensus([SURE]).size
    assert numbers(size) == (1000, pytest.approx(280, rel=0.05), pytest.approx(3600, rel=0.05))


def test_two_that_disagree_give_no_absurd_range():
    size = calibrated_consensus([Estimate(1118, 1039, 1212), Estimate(4193, 2685, 7725)]).size
    assert (size.lower, size.upper) == pytest.approx((770, 5500), rel=0.05)


def test_an_anchor_gets_the_same_allowance():
    anchor = Estimate(300, 299, 301)
    found = calibrated_consensus([SURE], prior=anchor)
    assert found.size == calibrated_consensus([SURE, anchor]).size
    assert found.prior_weight == pytest.approx(1 - found.weights[0]) == pytest.approx(0.5, abs=0.02)


def test_less_confidence_leads_to_the_result_without_the_estimate():
    steps = [calibrated_consensus([SURE, VAGUE], confidence=[1, c]).size for c in (1, 0.5, 0.05)]
    assert steps[0].estimate > steps[1].estimate > steps[2].estimate
    assert numbers(steps[2]) == pytest.approx(numbers(calibrated_consensus([SURE]).size), rel=0.01)


def test_next_to_no_confidence_in_a_lone_estimate_still_gives_numbers():
    assert calibrated_consensus([SURE], confidence=[1e-6]).size.upper > 1e10


@pytest.mark.parametrize(
    ("size", "error"),
    [
        (Estimate(1000, 500, 2000), math.log(2) / 1.96),
        (Estimate(1000, 608, 1392), 0.2),
        (Estimate(2872, 0, 6005), 0.5334),
        (Estimate(2872, 1, 6005), 0.5333),
        (OneSided(1000, 1000, 2000), math.log(2) / 1.96),
        (exactly(1000), 0),
    ],
)
def test_the_error_that_a_range_implies(size, error):
    assert relative_error(size) == pytest.approx(error, abs=1e-4)


@given(several)
def test_the_ranges_nest_and_neither_order_nor_unit_matters(sizes):
    found, points = calibrated_consensus(sizes), [size.estimate for size in sizes]
    assert min(points) <= found.size.estimate <= max(points)
    assert found.size.lower < found.planning.lower < found.planning.upper < found.size.upper
    assert sum(found.weights) == pytest.approx(1)
    other = calibrated_consensus([size.over(1e5) for size in reversed(sizes)]).size
    assert numbers(other.times(1e5)) == pytest.approx(numbers(found.size))


@pytest.mark.parametrize(
    ("sizes", "confidence"), [([], None), ([SURE], [0]), ([SURE], [1, 1]), ([exactly(0)], None)]
)
def test_bad_input_is_refused(sizes, confidence):
    with pytest.raises(ValueError, match="above 0"):
        calibrated_consensus(sizes, confidence=confidence)
