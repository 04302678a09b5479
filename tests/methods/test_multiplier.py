import numpy as np
import pytest
from support.estimates import cause

from pse_lib import Estimate, multiplier

pytestmark = pytest.mark.filterwarnings("error")


def test_multiplier_matches_curitiba():
    # The paper prints 11,459, from a share that it gives only rounded, as 3.7%.
    assert round(multiplier(423, Estimate(0.037, 0.037, 0.037)).estimate) == 11_432


def test_the_inverted_interval_divides_by_the_shares_bounds():
    assert multiplier(500, Estimate(0.25, 0.2, 0.4)) == Estimate(2000, 1250, 2500)


def test_the_delta_interval_matches_a_simulated_poisson_count():
    random = np.random.default_rng(0)
    spread = np.std(random.poisson(500, 200_000) / random.normal(0.25, 0.01, 200_000))
    size = multiplier(500, Estimate(0.25, 0.2304, 0.2696), interval="delta")
    assert (size.upper - size.estimate) / 1.96 == pytest.approx(spread, rel=0.01)
    assert size.estimate - size.lower == pytest.approx(size.upper - size.estimate)


def test_a_multiplier_is_never_infinite():
    assert cause(multiplier, 50, Estimate(0, 0, 0.02)) == "nobody-said-yes"
    assert cause(multiplier, 0, Estimate(0.1, 0.05, 0.2)) == "nobody-counted"
    assert cause(multiplier, 50, Estimate(0.01, 0, 0.02)) == "no-upper-bound"
    assert multiplier(50, Estimate(0.01, 0, 0.02), at_most=9000).upper == 9000
    with pytest.raises(ValueError, match="from 0 to 1"):
        multiplier(50, Estimate(21.5, 18, 25))
