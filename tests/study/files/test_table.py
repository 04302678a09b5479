"""An ordinary file gives the same result as a clean one; an ambiguous one is never guessed."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.studies import LAKELAND, append, edit, workbook, write

from pse_lib import load_study
from pse_lib.analysis import analyse_folder
from pse_lib.study.files.numbers import readings

CLEAN = LAKELAND["reported.csv"]
ROWS = list(csv.reader(io.StringIO(CLEAN)))


def written(number, delimiter=","):
    out = io.StringIO()
    rows = [[number(int(c)) if c.isdigit() else c for c in row] for row in ROWS]
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "Excel's sep line": "sep=;\r\n" + CLEAN.replace(",", ";"),
    "decimal commas": written(lambda n: f"{n},0", ";"),
    "thousands by comma": written(lambda n: f"{n:,}"),
    "thousands by point": written(lambda n: f"{n:,}".replace(",", "."), ";"),
    "thousands by no-break space": written(lambda n: f"{n:,}".replace(",", "\u00a0")),
    "a title and empty rows": "Estimates, 2024\n\n" + CLEAN.replace("\nPWID,R", "\n,,,\nPWID,R"),
    "an empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "a total row": CLEAN + "Total,,,,16750,,\n",
    "case and spaces": CLEAN.replace("area", " Area ").replace("Reedham", "REEDHAM "),
}


@pytest.mark.parametrize("form", FORMS)
def test_gives_the_same_result_as_the_clean_file(lakeland, form):
    clean = analyse_folder(lakeland).rows
    assert analyse_folder(write(lakeland, {"reported.csv": FORMS[form]})).rows == clean


def test_a_workbook_gives_the_same_result_but_not_beside_its_csv(lakeland, problems):
    clean = analyse_folder(lakeland).rows
    rows = [[int(cell) if cell.isdigit() else cell for cell in row] for row in ROWS]
    write(lakeland, {"Reported.xlsx": workbook({"Sheet": rows})})
    assert "holds the same table" in problems(lakeland)[0]
    (lakeland / "reported.csv").unlink()
    assert analyse_folder(lakeland).rows == clean


def test_cells_formatted_as_percent_keep_their_value(lakeland):
    rows = [
        ["population", "area", "percent", "lower", "upper"],
        ["PWID", "Reedham", 0.215, 0.1, 0.3],
    ]
    write(lakeland, {"hiv.xlsx": workbook({"Sheet": rows}, percent=True)})
    assert load_study(lakeland).hiv[0].percent == (21.5, 10, 30)


def test_a_year_exported_as_a_number_stays_a_year(lakeland):
    rows = "population,area,round,estimate,lower,upper\nPWID,Reedham,2019.0,400.0,,\n"
    assert load_study(write(lakeland, {"rounds.csv": rows})).rounds[0].round == "2019"


def test_a_damaged_workbook_is_named(lakeland, problems):
    assert "hiv.xlsx: This cannot be read" in problems(write(lakeland, {"hiv.xlsx": "text"}))[0]


@pytest.mark.parametrize("typed", ['"1,234"', "1.234"])
def test_a_lone_mark_is_not_guessed(lakeland, problems, typed):
    edit(lakeland, "reported.csv", "450,320,640", f"450,320,{typed}")
    (problem,) = problems(lakeland)
    assert "can mean 1234 or 1.234" in problem


def test_a_code_page_is_read_only_when_named(lakeland, problems):
    write(lakeland, {"reported.csv": CLEAN.replace("Register", "Реестр").encode("cp1251")})
    assert "reported.csv, line 5: The file is not UTF-8" in problems(lakeland)[0]
    append(lakeland, "study.yml", "encoding: windows-1251\n")
    assert load_study(lakeland).reported[3].source == "Реестр"


@given(st.integers(0, 10**9), st.integers(0, 99), st.sampled_from([",.", ".,", " ,", "'.", " ."]))
def test_a_number_with_two_decimals_has_one_reading(whole, cents, marks):
    text = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02}"
    assert list(readings(text).values()) == [float(f"{whole}.{cents:02}")]


def test_an_error_counts_rows_as_a_spreadsheet_does(lakeland, problems):
    write(lakeland, {"reported.csv": "A title\n\n" + CLEAN.replace("450,320", "450,520")})
    assert problems(lakeland)[0].startswith('reported.csv, row 8, column "lower"')
