import lxml.html
import pytest
from support.rds import ROWS, described
from support.studies import found, save, table_html, write

from pse_lib.analysis import analyse_folder
from pse_lib.present.style.numbers import DASH
from pse_lib.present.tables.participants import characteristics


def as_printed(folder, rows):
    """The cells of these percentages, in a survey of 100."""
    entered = "".join(f"Survey,Reedham,{name},{percent}\n" for name, percent in rows.items())
    files = {
        "surveys.csv": "survey,area,respondents\nSurvey,Reedham,100\n",
        "characteristics.csv": "survey,area,group,characteristic,percent\n" + entered,
    }
    results = analyse_folder(write(folder, files))
    table = lxml.html.fromstring(table_html(characteristics(results, results.study.samples)))
    cells = [[cell.text_content().strip() for cell in row] for row in table.iter("tr")]
    shown = {row[0]: row[1] for row in cells if len(row) == 2}
    return [shown[name.partition(",")[2]] for name in rows]


def test_entered_characteristics_hide_their_small_groups(lakeland):
    rows = {"Work,Farm": 62, "Work,Shop": 35, "Work,Army": 3}
    rows |= {",Widowed": 2, ",Literate": 97, ",Married": 41}
    assert as_printed(lakeland, rows) == ["62.0%", DASH, DASH, "<5%", ">95%", "41.0%"]


@pytest.mark.parametrize("group", ["Background", ""])
def test_a_group_of_several_questions_gives_no_small_category_back(lakeland, group):
    rows = {"Married": 41, "Farm": 62, "Shop": 35, "Army": 3, "Young": 45, "Old": 55, "Deaf": 2}
    printed = as_printed(lakeland, {f"{group},{name}": value for name, value in rows.items()})
    assert printed == ["41.0%", "62.0%", DASH, DASH, "45.0%", "55.0%", "<5%"]


def test_a_prevalence_that_tells_of_everyone_is_withheld(check):
    results = analyse_folder(save(check, ROWS.assign(hiv=ROWS["area"] == "Birch")))
    (burden,) = results.population("MSM").hiv
    assert (burden.area, burden.prevalence.estimate, burden.prevalence.has_range) == (
        "Alder",
        0,
        True,
    )
    assert found(results, "nobody-positive") and found(results, "hiv-withheld")


def test_a_prevalence_of_a_few_people_is_withheld(check):
    results = analyse_folder(save(check, ROWS.assign(hiv=ROWS.index % 100 == 50)))
    assert not results.population("MSM").hiv and len(found(results, "hiv-withheld")) == 2


def test_a_small_group_is_withheld_and_cannot_be_found_by_subtraction(check):
    lines = described(check, "Work", ["Office"] * 300 + ["Farm"] * 97 + ["My own words"] * 3)
    assert {name: bool(share) for name, share in lines.items()} == {
        "Farm": False,
        "Office": True,
        "Other answers": False,
    }
