import re

import pytest
from support.counting import LISTS
from support.studies import found

from pse_lib.analysis import analyse_folder

THREE = "methods: {loglinear: {lists: [a, b, c]}}\n"
PEOPLE = "area,a,b,c\nNorth,1,0,0\nNorth,1,0,0\nNorth,0,1,1\n"


@pytest.mark.parametrize(
    ("settings", "files", "message"),
    [
        (THREE, {"lists": LISTS.replace("count", "women")}, 'occurs once .* no column "count"'),
        ("", {"lists": LISTS.replace("count", "n")}, 'occurs once .* no column "count"'),
        ("", {"lists": PEOPLE + "North,1,NA,0\n"}, 'row 5, column "b": "NA" stands for no answer'),
        (
            "tables: {lists: {missing: 99}}",
            {"lists": PEOPLE.replace("0", "") + "North,1,99,\n"},
            'row 5, column "b": "99" stands for no answer',
        ),
        ("", {"lists": PEOPLE + "Checked by the clinic,,,\n"}, 'row 5, column "area"'),
        ("", {"lists": PEOPLE + "South,,,\n"}, "row 5: This row is on no list"),
        (
            "",
            {"lists": LISTS.replace("area,", "area,consent,").replace("North,", "North,1,")},
            'column "consent": .* yes for everyone in North',
        ),
    ],
)
def test_a_slip_is_refused_for_what_it_is(plain_country, problems, settings, files, message):
    (problem,) = problems(plain_country(settings, **files))
    assert re.search(message, problem)


@pytest.mark.parametrize(
    ("files", "code", "places"),
    [
        (
            {"lists": LISTS.replace("count", "freq") + LISTS.partition("\n")[2]},
            "column-not-read",
            ['lists.csv, column "freq"'],
        ),
    ],
)
def test_a_likely_slip_gives_a_finding(plain_country, files, code, places):
    findings = found(analyse_folder(plain_country(**files)), code)
    assert [str(finding.place) for finding in findings if finding.message] == places


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"lists": "area,a,b,c\nNorth,1,0,1\nNorth,0,0,0\n"}, "row 3: This row is on no list"),
        (
            {"lists": "area,a,b,c\nNorth,1,0,1\nNorth,1,,1\n"},
            'row 3, column "b": The cell is empty',
        ),
        ({"lists": "area,a,b\nNorth,1,0\nNorth,1,1\n"}, "North has 2 lists"),
    ],
)
def test_impossible_counts_are_refused_by_row(country, problems, files, message):
    (problem,) = problems(country(**files))
    assert re.search(message, problem)
