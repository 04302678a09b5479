"""The choices behind the sentences that several chapters share."""

from dataclasses import replace

import pytest

from pse_lib.analysis.results import Burden, Trend
from pse_lib.present.sections.sentences import Agreed, Change, with_hiv_by_area
from pse_lib.records import Estimate

BEFORE = Estimate(1000, 800, 1200)


def change(results, now, before=BEFORE):
    rounds = (("2015", before), ("2018", Estimate(now, now * 0.9, now * 1.1)))
    return Change(results.populations[0], Trend("Batumi", rounds))


@pytest.mark.parametrize(
    ("now", "direction", "amount", "overlap", "large"),
    [
        (1004, "same", "<1%", True, False),
        (1006, "higher", "1%", True, False),
        (700, "lower", "30%", False, False),
        (400, "lower", "60%", False, True),
        (1600, "higher", "60%", False, True),
    ],
)
def test_a_change_has_a_direction_and_a_size(
    georgia_results, now, direction, amount, overlap, large
):
    found = change(georgia_results, now)
    assert (found.direction, found.amount) == (direction, amount)
    assert (found.ranges_overlap, found.is_large) == (overlap, large)


def test_an_earlier_figure_without_a_range_overlaps_nothing(georgia_results):
    assert not change(georgia_results, 1000, Estimate(1000, 1000, 1000)).ranges_overlap


@pytest.mark.parametrize(("others", "beside"), [(0, ""), (1, "one"), (2, "several")])
def test_what_stands_beside_an_agreed_figure_depends_on_how_many_others_there_are(
    georgia_results, others, beside
):
    area = georgia_results.populations[0].area("Batumi")
    agreed, *rest = [row for row in area.estimates if row.used]
    rest = [replace(row, used=False, cause="agreed") for row in rest[:others]]
    assert Agreed(replace(area, agreed=True, estimates=(agreed, *rest))).beside == beside


def test_nothing_stands_beside_an_agreed_figure_that_has_only_unused_priors(georgia_results):
    area = georgia_results.populations[0].area("Batumi")
    agreed = next(row for row in area.estimates if row.used)
    prior = replace(agreed, method="prior", used=False, cause="prior")
    area = replace(area, agreed=True, estimates=(agreed, prior, prior), triangulations=())
    assert Agreed(area).beside == ""


def test_hiv_is_given_in_a_sentence_for_up_to_four_areas():
    burdens = [Burden(area, BEFORE, BEFORE, Estimate(50, 40, 60)) for area in "ABCDE"]
    assert with_hiv_by_area(burdens[:4]).endswith("50 (40–60) in C and 50 (40–60) in D")
    assert with_hiv_by_area(burdens) == ""
