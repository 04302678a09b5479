import re

import openpyxl
import pytest
from support.studies import edit, workbook, write

from pse_lib import load_study
from pse_lib.registry import BY_ID, TABLES
from pse_lib.start import start


def book(study):
    return openpyxl.load_workbook(study / "tables.xlsx")


def rules(sheet):
    """By heading."""
    every = sheet.data_validations.dataValidation
    return {c.value: rule for c in sheet[1] for rule in every if f"{c.column_letter}5000" in rule}


def offered(sheet, column):
    """The values of a list, from the cells as they are now."""
    formula = rules(sheet)[column].formula1
    if formula.startswith('"'):
        return formula.strip('"').split(",")
    title, letter, down = re.match(r"OFFSET\('(\w+)'!\$(\w)\$1,(\d)", formula).groups()
    other = sheet.parent[title]
    return [str(cell.value) for cell in (other[letter][1:] if down == "1" else other[1])]


def without_note(study):
    return [(sheet.title, c.value) for sheet in book(study) for c in sheet[1] if not c.comment]


@pytest.fixture(scope="module", params=[",".join(BY_ID), "model-average"])
def starter(request, tmp_path_factory):
    study = tmp_path_factory.mktemp("starter")
    start(study, methods=request.param, workbook=True)
    return study


def test_every_heading_has_a_note(starter):
    assert without_note(starter) == []
    assert "denominator" in book(starter)["areas"]["D1"].comment.text


def test_a_list_has_what_its_column_holds_and_bars_nothing(starter):
    for sheet in book(starter):
        columns = {column[0]: column[1:] for column in sheet.iter_cols(values_only=True)}
        closed = {name for name, cells in columns.items() if set(cells) <= {"yes", "no"}}
        closed |= set(columns) & {"population", "area", "class", "kind", "method", "factor", "sex"}
        assert set(rules(sheet)) >= closed - ({"area"} if sheet.title == "areas" else set())
        for name, rule in rules(sheet).items():
            assert set(map(str, columns[name])) <= set(offered(sheet, name))
            assert not rule.showErrorMessage
            assert len(rule.formula1) <= 255  # Excel takes no more


def test_the_areas_are_offered_from_their_sheet_and_a_filled_workbook_is_read(tmp_path):
    start(tmp_path, methods="crc", workbook=True)
    tables = book(tmp_path)
    tables["areas"].append(["Newtown", "urban", 9000, 5000])
    tables["captures"].append(["PWID", "Newtown", 40, 50, 10])
    tables.save(tmp_path / "tables.xlsx")
    assert offered(book(tmp_path)["captures"], "area")[-2:] == ["Countryside", "Newtown"]
    study = load_study(tmp_path)
    assert (study.captures[-1].area, study.captures[-1].both) == ("Newtown", 10)
    assert not study.findings


def test_a_next_round_has_a_note_on_every_heading_of_every_table(tmp_path):
    first, second = tmp_path / "one", tmp_path / "two"
    start(first, methods="crc", workbook=True)
    sheets = {table.name: [["population"], ["PWID"]] for table in TABLES if table.columns}
    sheets["areas"] = [["area", "class", "adults", "population"], ["Reedham", "urban", 900, 2000]]
    sheets["known"] = [["area", "question", "name", "size"], ["Reedham", "q", "nurses", 9]]
    sheets["census"] = [["area", "sex", "count"], ["Reedham", "male", 400]]
    sheets["divisions"] = [["division", "area", "total", "sampled"], ["A", "Reedham", 90, "yes"]]
    sheets["multipliers"] = [["population", "source"], ["PWID", "Van"]]
    sheets["reported"] = [["method"], ["woc"]]
    start(second, origin=str(write(first, {"tables.xlsx": workbook(sheets)})))
    assert set(book(second).sheetnames) == set(sheets)
    assert without_note(second) == []
    assert offered(book(second)["captures"], "population") == ["PWID"]
    assert "population" not in rules(book(second)["areas"])


@pytest.mark.parametrize("key", ["=1+1", 'A,"B"', "007"])
def test_a_key_that_a_list_would_change_is_not_written_into_one(tmp_path, key):
    start(tmp_path / "one", methods="crc", workbook=True)
    edit(tmp_path / "one", "study.yml", "  PWID: ", f"  '{key}': ")
    start(tmp_path / "two", origin=str(tmp_path / "one"))
    assert rules(book(tmp_path / "two")["captures"])["population"].formula1.startswith("OFFSET(")
