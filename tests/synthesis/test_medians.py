import numpy as np
import pytest
from hypothesis import given
from support.estimates import several

from pse_lib import median


@given(several)
def test_median_matches_numpy(found):
    middle = median(found)
    expected = np.median([(e.estimate, e.lower, e.upper) for e in found], axis=0)
    assert (middle.estimate, middle.lower, middle.upper) == pytest.approx(tuple(expected))
    assert middle.interval == "plausibility"
