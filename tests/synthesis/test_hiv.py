import pytest

from pse_lib import Estimate, people_with_hiv


def test_people_with_hiv_match_the_georgia_report_for_tbilisi():
    people = people_with_hiv(Estimate(6900, 5000, 9100), Estimate(0.215, 0.162, 0.267))
    assert (people.estimate, people.lower, people.upper) == pytest.approx((1483, 810, 2429), abs=1)


def test_a_prevalence_in_percent_is_refused():
    with pytest.raises(ValueError, match="from 0 to 1"):
        people_with_hiv(Estimate(100, 90, 110), Estimate(21.5, 16, 27))
