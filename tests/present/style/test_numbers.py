import pytest
from hypothesis import given
from hypothesis import strategies as st

from pse_lib.present.style import numbers


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (7.4, "7"),
        (70.9, "71"),
        (745, "750"),
        (6828.97, "6,800"),
        (9960, "10,000"),
        (18573.3, "18,600"),
        (1234567, "1,230,000"),
    ],
)
def test_headline_sizes_follow_the_stated_rule(value, text):
    assert numbers.size(value) == text


@given(st.floats(10, 1e9), st.floats(1, 3))
def test_rounding_keeps_order_and_stays_within_five_percent(value, factor):
    low, high = (int(numbers.size(v).replace(",", "")) for v in (value, value * factor))
    assert low <= high
    assert low == pytest.approx(value, rel=0.05)


@pytest.mark.parametrize(("share", "text"), [(0.01005, "1.01"), (0.00001, "<0.01"), (0, "0.00")])
def test_shares_round_half_up_and_never_to_a_false_zero(share, text):
    assert numbers.percent(share) == text
