import dataclasses

import numpy as np
import pytest
from pytest import approx
from support.nsum import NAN

from pse_lib.methods.nsum.checks import (
    check_known_groups,
    compare_degrees,
    degree_distribution,
    leave_out_interviewers,
)

pytestmark = pytest.mark.filterwarnings("error")


def test_each_known_group_is_estimated_from_the_rest():
    known = {"x": [1, 3], "y": [2, 2], "z": [10, 40]}
    check = check_known_groups(known, {"x": 5, "y": 100, "z": 500}, total=10_000)
    estimated = np.array([4 / 44 * 600, 4 / 44 * 505, 40 / 8 * 105])
    errors = (estimated - [5, 100, 500]) / 10_000
    assert [group.estimated_size for group in check.groups] == approx(estimated)
    assert (check.mae, check.rmse) == approx((abs(errors).mean(), (errors**2).mean() ** 0.5))
    assert check.correlation == approx(np.corrcoef([2, 2, 20], [5, 100, 500])[0, 1])
    assert [(g.mean_known, g.outside_range, g.top_coded) for g in check.groups] == [
        (2, True, 0),
        (2, False, 0),
        (20, True, 1),
    ]


def test_a_lone_known_group_can_be_checked_only_against_another_degree():
    alone = check_known_groups({"x": [1, 3]}, {"x": 50}, total=1000)
    assert (alone.groups[0].estimated_size, alone.correlation, alone.mae) == (None, None, None)
    assert check_known_groups({"x": [1, 3]}, {"x": 50}, total=1000, degree=[40, 60]).mae == 0.01


def test_the_degree_distribution_is_weighted_and_its_last_bin_is_open():
    found = degree_distribution([10, 50, 900, NAN], weights=[5, 2, 1, 7], bins=3)
    assert (found.edges, found.shares) == ((0, 50, 100), approx((5 / 8, 2 / 8, 1 / 8)))
    assert (found.mean, found.median, found.without_degree) == (approx(131.25), 10, 1)


def test_degrees_are_compared_among_those_who_have_both():
    found = compare_degrees([100, 200, 300, 9000], [50, 150, 100, NAN])
    assert (found.size_ratio, found.correlation) == approx((2, 0.5))


def test_leaving_out_an_interviewer_shows_the_one_who_inflates():
    found = leave_out_interviewers([1, 1, 10, 10], [100] * 4, list("ABCC"), total=300)
    assert [dataclasses.astuple(row) for row in found] == [
        ("A", 1, approx(21)),
        ("B", 1, approx(21)),
        ("C", 2, approx(3)),
    ]
