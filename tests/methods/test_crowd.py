import math

import numpy as np
import pytest
from support.estimates import cause

from pse_lib import Estimate, wisdom_of_the_crowd

pytestmark = pytest.mark.filterwarnings("error")


def test_the_crowds_weights_undo_the_recruitment_of_the_well_connected():
    random = np.random.default_rng(0)
    degrees = random.integers(1, 30, 20_000)
    guesses = 100 * degrees * random.lognormal(0, 0.3, 20_000)
    asked = random.choice(20_000, 2000, p=degrees / degrees.sum())
    size = wisdom_of_the_crowd(guesses[asked], weights=1 / degrees[asked]).estimate
    assert size == pytest.approx(np.median(guesses), rel=0.08)
    assert wisdom_of_the_crowd(guesses[asked]).estimate > 1.25 * np.median(guesses)


def test_the_crowds_range_is_the_medians_of_those_who_gave_one():
    size = wisdom_of_the_crowd([100, 300, 9e6], [50, None, 70], [math.nan, 250, 200])
    assert size == Estimate(300, 50, 300, "plausibility")
    assert not wisdom_of_the_crowd([100, 300]).has_range
    assert cause(wisdom_of_the_crowd, [None, None]) == "no-guess"
