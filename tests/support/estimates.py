"""Ways to make and to read an estimator's results."""

import pytest
from hypothesis import strategies as st

from pse_lib import Estimate, NoEstimate


def numbers(size):
    return size.estimate, size.lower, size.upper


EXCHANGE, CROWD, POLICE = (
    Estimate(2400, 1900, 3100), Estimate(1500, 1000, 2700), Estimate(3300, 2600, 4500),
)  # fmt: skip


def exactly(value):
    return Estimate(value, value, value)


def bounds(estimate):
    return estimate.lower, estimate.upper


def cause(function, *arguments, **options):
    with pytest.raises(NoEstimate) as raised:
        function(*arguments, **options)
    return raised.value.cause


@st.composite
def estimates(draw):
    point = draw(st.floats(50, 20_000))
    return Estimate(point, point * draw(st.floats(0, 0.99)), point * draw(st.floats(1.01, 2)))


several = st.lists(estimates(), min_size=1, max_size=8)
