"""The same study gives the same bytes, wherever and whenever it is rendered."""

import os
import shutil
import subprocess
import sys
import time
import zipfile
from datetime import UTC, datetime

import docx
import openpyxl
import pdfplumber
import pytest
from support.studies import RDS_CHECK, needs_quarto

from pse_lib.paths import PROJECT


def rendered(folder, engine="embedded", **environment):
    """In a process of its own, since the zone and the order of sets are fixed at its start."""
    command = [sys.executable, "-m", "pse_lib", "render", folder.name, "--engine", engine]
    environment = os.environ | environment | {"PYTHONPATH": str(PROJECT)}
    subprocess.run(command, cwd=folder.parent, env=environment, check=True, capture_output=True)
    return {file.name: file.read_bytes() for file in (folder.parent / "output").glob("*/*")}


@pytest.mark.parametrize("engine", ["embedded", pytest.param("quarto", marks=needs_quarto)])
def test_another_folder_zone_and_hour_give_the_same_bytes_with_or_without_a_cache(tmp_path, engine):
    for folder in ("a/study", "far away/other name"):
        shutil.copytree(RDS_CHECK, tmp_path / folder)
    cache = str(tmp_path / "cache")
    first = rendered(tmp_path / "a/study", engine, TZ="UTC0", PYTHONHASHSEED="1", PSE_CACHE=cache)
    elsewhere = {"TZ": "LINT-14", "PYTHONHASHSEED": "2", "LC_ALL": "C", "PSE_CACHE": "off"}
    second = rendered(tmp_path / "far away/other name", engine, **elsewhere)
    third = rendered(tmp_path / "a/study", engine, PYTHONHASHSEED="3", PSE_CACHE=cache)
    assert len(first) == 5
    assert [name for name in first if not first[name] == second[name] == third[name]] == []


@pytest.fixture
def far_east():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "LINT-14")
        time.tzset()
        yield
    time.tzset()


@pytest.mark.parametrize("engine", ["embedded", pytest.param("quarto", marks=needs_quarto)])
def test_source_date_epoch_dates_every_file_that_has_a_date(
    pse, lakeland, tmp_path, monkeypatch, far_east, engine
):
    date = datetime(2026, 8, 9, 23, 30, 8, tzinfo=UTC)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", f"{date.timestamp():.0f}")
    assert pse("render", lakeland, "--engine", engine)[0] == 0
    out = tmp_path / "output/lakeland"
    word = docx.Document(out / "report.docx").core_properties
    book = openpyxl.load_workbook(out / "results.xlsx").properties
    assert word.created == word.modified == date
    assert book.created == book.modified == date.replace(tzinfo=None)
    for name in ("report.docx", "results.xlsx"):
        with zipfile.ZipFile(out / name) as archive:
            assert {part.date_time for part in archive.infolist()} == {date.timetuple()[:6]}
    with pdfplumber.open(out / "report.pdf") as pdf:
        assert pdf.metadata["CreationDate"].startswith("D:20260809233008")


@pytest.mark.parametrize("value", ["yesterday", "-1", "1.5", "9999999999"])
def test_a_source_date_that_is_no_date_is_refused(pse, lakeland, monkeypatch, value):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", value)
    code, _, said = pse("render", lakeland, "--engine", "embedded")
    assert code == 2
    assert f'SOURCE_DATE_EPOCH: "{value}" is not a date.' in said
