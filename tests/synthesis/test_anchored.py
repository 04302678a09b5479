import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.estimates import estimates, several

from pse_lib import Estimate, anchored_multiplier, median
from pse_lib.synthesis.anchored import dersimonian_laird

# The BCG vaccine trials of Colditz and others (1994), as in the README of the R package metafor:
# cases and non-cases among the vaccinated, then among the controls.
BCG = [
    (4, 119, 11, 128),
    (6, 300, 29, 274),
    (3, 228, 11, 209),
    (62, 13536, 248, 12619),
    (33, 5036, 47, 5761),
    (180, 1361, 372, 1079),
    (8, 2537, 10, 619),
    (505, 87886, 499, 87892),
    (29, 7470, 45, 7232),
    (17, 1699, 65, 1600),
    (186, 50448, 141, 27197),
    (5, 2493, 3, 2338),
    (27, 16886, 29, 17825),
]


def test_tau_squared_matches_metafor_on_the_bcg_trials():
    ratios = [math.log(a / (a + b) / (c / (c + d))) for a, b, c, d in BCG]
    variances = [1 / a - 1 / (a + b) + 1 / c - 1 / (c + d) for a, b, c, d in BCG]
    assert dersimonian_laird(ratios, variances) == pytest.approx(0.3088, abs=5e-5)


def simulated_studies(spread):
    """Six estimates of 2,000 people, each with a 12% error and a bias of its own, and a prior."""
    random = np.random.default_rng(2018)
    for _ in range(1000):
        points = random.normal(2000, math.hypot(240, spread), 6).clip(500)
        prior = max(random.normal(2000, 450), 900)
        yield (
            [Estimate(p, p - 470, p + 470) for p in points],
            Estimate(prior, prior - 882, prior + 882),
        )


def test_anchored_multiplier_covers_a_simulated_truth():
    fits = [
        anchored_multiplier(found, denominator=100_000, anchor=prior).size
        for found, prior in simulated_studies(spread=0)
    ]
    assert np.mean([fit.estimate for fit in fits]) == pytest.approx(2000, rel=0.02)
    assert 0.92 <= np.mean([fit.lower <= 2000 <= fit.upper for fit in fits]) <= 0.98


def test_anchored_multiplier_leans_high_when_methods_disagree_and_the_median_does_not():
    studies = list(simulated_studies(spread=600))
    pooled = [anchored_multiplier(f, denominator=100_000, anchor=p).size for f, p in studies]
    assert np.mean([fit.estimate for fit in pooled]) > 2100
    assert np.mean([median(f).estimate for f, _ in studies]) == pytest.approx(2000, rel=0.02)


@given(several, st.none() | estimates())
def test_anchored_multiplier_is_a_weighted_mean_of_its_inputs(found, anchor):
    fit = anchored_multiplier(found, denominator=1e6, anchor=anchor)
    mean = sum(w * e.estimate for w, e in zip(fit.weights, found, strict=True))
    mean += fit.anchor_weight * anchor.estimate if anchor else 0
    assert fit.size.estimate == pytest.approx(mean)
    assert sum(fit.weights) + fit.anchor_weight == pytest.approx(1)
    assert 0 <= fit.size.lower < fit.size.upper <= 1e6


@given(several, st.floats(2, 50))
def test_anchored_multiplier_ignores_order_and_units(found, factor):
    plain = anchored_multiplier(found, denominator=1e6).size
    scaled = anchored_multiplier([e.times(factor) for e in found[::-1]], denominator=1e6 * factor)
    assert scaled.size.estimate == pytest.approx(plain.estimate * factor)
    assert scaled.size.upper == pytest.approx(plain.upper * factor)


def test_an_estimate_too_wide_for_a_beta_gets_no_weight():
    fit = anchored_multiplier([Estimate(10, 1, 900)], denominator=1000, anchor=Estimate(50, 40, 60))
    assert fit.weights == (0,)
    assert fit.size.estimate == pytest.approx(50)


@pytest.mark.parametrize("found", [[], [Estimate(5, 5, 5)], [Estimate(2000, 900, 3000)]])
def test_anchored_multiplier_refuses_what_it_cannot_pool(found):
    with pytest.raises(ValueError, match="estimate"):
        anchored_multiplier(found, denominator=1000)
