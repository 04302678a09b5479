import re

import pytest
from support.counting import ADJUST, CAPTURES, SPOTS, causes

from pse_lib.analysis import analyse_folder


def test_an_areas_spots_go_through_each_step_and_none_is_named(country):
    results = analyse_folder(country(spots=SPOTS, mapping=ADJUST.format("North", 40)))
    (row,) = results.population("FSW").area("North").estimates
    steps = row.working.steps
    assert (steps.counted.estimate, steps.after_mobility.estimate) == pytest.approx((200, 180))
    assert (row.size.estimate, row.size.lower, row.size.upper) == pytest.approx((300, 75, 525))
    assert row.working.kinds == {}  # the bars would give the pier away
    assert not re.search("Pink|Pier", repr(results) + repr(row.working))


def test_a_hidden_share_of_100_gives_a_finding(country):
    folder = country(spots=SPOTS, mapping=ADJUST.format("North", 100), captures=CAPTURES.format(20))
    assert causes(folder) == ["all-hidden"]
