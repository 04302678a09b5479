"""A study with empty tables, filled in as an analyst would, with no edit to study.yml."""

import csv
import json
import re
from functools import cache

import openpyxl
import pytest
import yaml
from support.fieldwork import Device

from pse_lib.analysis import analyse_folder
from pse_lib.analysis.adapters.plans import all_plans
from pse_lib.analysis.problems import plan_problems
from pse_lib.registry import BY_ID
from pse_lib.start import Answers, start_from
from pse_lib.start.answers import read_answers
from pse_lib.start.starter import study_files
from pse_lib.study import load_study

# The analyst's words for those of the made-up rows, which stand in for their data.
THEIRS = {
    "Reedham": "Kisumu",
    "Other towns": "The rest",
    "urban": None,
    "Clinic": "Drop-in centre",
    "Key ring": "Bracelet",
    "Chat app": "Hornet",
    **{name: f"source_{n}" for n, name in enumerate(["clinic", "keyring", "app"], 1)},
    **{name: f"group_{n}" for n, name in enumerate(["teachers", "nurses", "drivers"], 1)},
    **{name: f"group_{n}" for n, name in enumerate(["police", "mothers", "newlyweds"], 4)},
}


def begin(folder, methods, populations=("FSW",)):
    start_from(folder, Answers("Kenya", "2031", populations, methods, simulated=False))
    return openpyxl.load_workbook(folder / "tables.xlsx")


@cache
def data():
    """By table. It has one surveyed area, no class and no rural area."""
    tables = {}
    for methods in (["model-average"], list(BY_ID)):
        files = study_files(read_answers(Answers("Kenya", "1", ["FSW"], methods, True, False)))
        for name in (name for name in files if name.endswith(".csv")):
            header, *lines = files[name].decode("utf-8-sig").splitlines()
            kept = (line for line in lines if not re.search(r"Port Heron|^P\d|Countryside", line))
            rows = ([THEIRS.get(cell, cell) for cell in row] for row in csv.reader([header, *kept]))
            header = next(rows)
            if name == "lists.csv":
                header[2:5] = "list_1", "list_2", "list_3"
            tables[name.removesuffix(".csv")] = [dict(zip(header, r, strict=True)) for r in rows]
    return tables


def fill(folder, methods, empty=(), deleted=()):
    book = begin(folder, methods)
    for title in deleted:
        del book[title]
    for sheet in (sheet for sheet in book if sheet.title not in empty):
        header = next(sheet.values)
        for row in data()[sheet.title]:
            sheet.append([row[name] for name in header])
    book.save(folder / "tables.xlsx")
    return folder


def planned(folder):
    """The methods that will be computed, without the time that this takes."""
    study = load_study(folder)
    plans = all_plans(study)
    assert list(plan_problems(study, plans, [])) == []
    return {plan.method for plan in plans}


def test_an_empty_study_states_nothing_made_up_and_asks_only_for_rows(tmp_path, problems):
    book = begin(tmp_path, list(BY_ID), ["MSM", "miners"])
    stated = json.dumps(yaml.safe_load((tmp_path / "study.yml").read_bytes()))
    headings = [cell for sheet in book for cell in sheet[1]]
    made_up = "(?i)simulated|made up|definition|clinic|keyring|teachers|aged|rural|reedham"
    assert not re.search(made_up, stated + str([cell.value for cell in headings]))
    assert {sheet.max_row for sheet in book} == {1}
    assert all(cell.comment for cell in headings)
    assert "whole country" in book["areas"]["A1"].comment.text
    assert book["captures"].data_validations.dataValidation[0].formula1 == '"MSM,miners"'
    assert not (tmp_path / "text").exists()
    said = problems(tmp_path)
    assert 'sheet "areas"' in said[0]
    assert all("no rows" in problem and "study.yml" not in problem for problem in said)


def test_a_form_asks_for_the_area_in_words_until_there_are_areas(tmp_path):
    begin(tmp_path, list(BY_ID))
    devices = [Device(file) for file in (tmp_path / "forms").iterdir()]
    assert len(devices) == 7
    for device in devices:
        (area,) = (path for path in device.binds if path.endswith("/area"))
        assert area not in device.choices


@pytest.mark.parametrize("method", BY_ID)
def test_each_method_needs_only_its_tables_filled_in(tmp_path, method):
    wanted = "loglinear" if method == "multi-model" else method  # which it is then made from
    assert wanted in planned(fill(tmp_path, [method]))


def test_a_method_without_data_is_passed_over(tmp_path):
    methods = ["multiplier", "woc", "ss-pse", "crc", "model-average", "mapping", "delphi"]
    empty = ["multipliers", "reported", "overlaps", "mapping"]
    results = analyse_folder(fill(tmp_path, methods, empty, deleted=["rds", "spots", "delphi"]))
    assert {row.method for row in results.rows} & set(BY_ID) == {"crc"}
    assert {row.area for row in results.rows} == {"Kisumu", "The rest", "Kenya"}
