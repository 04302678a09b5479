import csv
import tempfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
import yaml
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support.fieldwork import Device

from pse_lib.analysis import analyse_folder
from pse_lib.errors import InputError
from pse_lib.names import tidy
from pse_lib.registry import BY_ID
from pse_lib.start import POPULATIONS, Answers, is_empty, start_from
from pse_lib.study import load_study

PLAIN = Answers("Kenya", "2031", ["MSM"], ["crc"], simulated=True)
AWKWARD = [
    *("a: b # c", '"it\'s"', "{{ x }}", "{% y %}", "two\nlines", "=1+1", "@a", "yes", "null"),
    *("Кыргызстан", "किन्नर", "007", "2025-13-45", "${id}", "[area]", "a, b", "back\\slash"),
    *("Total", "NA", "nan", "msm-", "Group 2", "x\x90", "*", "long " * 200, "Reedham"),
]
TEXT = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=20)


def test_every_method_and_population_gets_sound_tables_and_forms(tmp_path):
    populations = [*POPULATIONS, "clients of sex workers"]
    answers = replace(PLAIN, populations=populations, methods=list(BY_ID), workbook=False)
    written = start_from(tmp_path, answers)
    study = load_study(tmp_path)
    people = study.settings.populations.values()
    assert set(written) == {path for path in tmp_path.rglob("*") if path.is_file()}
    assert not study.findings
    assert [p.denominator for p in people] == ["men", "women", "adults", "men", "adults"]
    assert [p.kind for p in people] == [*POPULATIONS, None]
    assert (len(study.rds), len(study.households)) == (5 * 2, 2)
    assert len({survey.degrees for survey in study.rds}) == 10
    assert Device(tmp_path / "forms/rds-form-clients_of_sex_workers.xlsx").binds
    assert "/data/is_fsw" in Device(tmp_path / "forms/household-form.xlsx").choices


@pytest.mark.parametrize("country", ["Kenya", "port-heron", "Countryside"])
def test_a_real_country_is_marked_as_simulated_and_is_none_of_its_areas(tmp_path, country):
    start_from(tmp_path, replace(PLAIN, country=country))
    study = analyse_folder(tmp_path).study
    assert study.settings.title.endswith(f" in {country} (simulated)")
    assert study.settings.source.startswith("Simulated data. The areas,")
    assert (len(study.areas), study.nation.name, study.nation.total) == (4, country, 380_000)


def test_a_population_counts_once_however_it_is_typed(tmp_path):
    typed = ["fsw", "Female sex workers", " ", "miners", "Miners ", "miners, by night"]
    start_from(tmp_path, replace(PLAIN, populations=typed))
    assert list(load_study(tmp_path).settings.populations) == ["FSW", "miners", "Group 3"]


@pytest.mark.parametrize(
    "answers",
    [
        Answers(" ", "", [], [], simulated=False),
        Answers("x" * 81, "?", ["a\x90"], ["crc", "multipler"], simulated=True),
        Answers("—", "9" * 41, [f"kind {n}" for n in range(13)], [""], simulated=True),
    ],
)
def test_every_bad_answer_is_named_at_once(tmp_path, answers):
    with pytest.raises(InputError) as refused:
        start_from(tmp_path / "new", answers)
    places = [problem.place.file for problem in refused.value.problems]
    assert places == ["country", "methods", "populations", "round"]
    assert not (tmp_path / "new").exists()


def test_only_an_empty_folder_is_written_to(tmp_path):
    (tmp_path / ".git").mkdir()
    assert is_empty(tmp_path)
    assert is_empty(tmp_path / "new")
    (tmp_path / "notes.txt").touch()
    assert not is_empty(tmp_path)
    assert not is_empty(tmp_path / "notes.txt")
    with pytest.raises(InputError, match="nothing is ever overwritten"):
        start_from(tmp_path, PLAIN)


@settings(max_examples=12)
@given(TEXT, TEXT, st.lists(TEXT, min_size=1, max_size=2), st.booleans())
@example("=1+1", "yes", ["=1+1", "Total", "NA", "yes", "${id}", "किन्नर"], False)
def test_an_answer_stays_text_or_is_refused(country, round, names, workbook):
    with tempfile.TemporaryDirectory() as name:
        folder, refused = Path(name), set()
        try:
            files = start_from(folder, Answers(country, round, names, ["delphi"], True, workbook))
        except InputError as error:
            refused = {problem.place.file for problem in error.problems}
        if refused:
            assert refused <= {"country", "round", "populations"}
            assert is_empty(folder)
            return
        study = load_study(folder)
        people = study.settings.populations
        assert (study.settings.country, study.settings.round) == (tidy(country), tidy(round))
        assert {p.name for p in people.values()} == set(filter(None, map(tidy, names)))
        assert {row.population for row in study.panel} == set(people)
        as_an_editor_reads = yaml.safe_load((folder / "study.yml").read_bytes())
        assert as_an_editor_reads["country"] == study.settings.country or country.isdigit()
        for file in (file for file in files if file.suffix == ".xlsx"):
            rows = (row for sheet in openpyxl.load_workbook(file) for row in sheet)
            assert {cell.data_type for row in rows for cell in row} <= {"s", "n"}
        for file in (file for file in files if file.suffix == ".csv"):
            rows = csv.reader(file.read_text(encoding="utf-8-sig").splitlines())
            assert all(cell[0].isalnum() for row in rows for cell in row)
