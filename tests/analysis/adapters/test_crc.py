import pytest
from support.counting import CAPTURES, ONE_CAPTURE, causes, fsw
from support.studies import found

from pse_lib.analysis import analyse_folder


def test_one_recapture_is_not_a_plural(plain_country):
    (finding,) = found(
        analyse_folder(plain_country(captures=ONE_CAPTURE.format("North", 1))), "few-recaptures"
    )
    assert finding.message.endswith("fewer than 7 recaptures: it has 1.")


def test_the_default_for_two_captures_is_chapman_above_the_people_seen(country):
    (row,) = fsw(country(captures=CAPTURES.format(2))).area("North").estimates
    assert row.size.estimate == pytest.approx(101 * 151 / 3 - 1)
    assert row.size.lower >= 248


def test_no_recapture_gives_a_finding_and_no_estimate(country):
    folder = country(captures=CAPTURES.format(0))
    assert causes(folder) == ["no-recapture"] and analyse_folder(folder).cities == ("South",)


def test_two_definitions_of_one_capture_are_flagged_if_both_are_used(country):
    table = "population,area,source,first,second,both\nFSW,North,A,90,80,20\nFSW,North,B,90,80,30\n"
    assert found(analyse_folder(country(captures=table)), "captures-used-twice")
