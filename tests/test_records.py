import math

import pytest

from pse_lib import Estimate


@pytest.mark.parametrize("numbers", [(5, 6, 7), (5, 4, math.inf), (math.nan, 1, 2), (1, -1, 2)])
def test_an_impossible_estimate_cannot_exist(numbers):
    with pytest.raises(ValueError, match="lower <= estimate <= upper"):
        Estimate(*numbers)
