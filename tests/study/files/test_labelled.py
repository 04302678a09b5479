"""SPSS, Stata and SAS: their code pages, their dates, and cells that cannot be read."""

import gzip
import struct
from datetime import date, datetime, time
from pathlib import Path

import pandas as pd
import pytest
from support.studies import RDS_CHECK, frame, write

from benchmarks.speed.formats import labelled, ones
from pse_lib import InputError, load_study
from pse_lib.study.files import unreadable
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.labelled import read_labelled

KINDS = ("sav", "zsav", "dta", "xpt")
SAS = {
    path.stem: gzip.decompress(path.read_bytes())
    for path in Path(__file__).with_name("samples").glob("*.gz")
}


def grid(root, name, content, encoding=None):
    folder = Folder(write(root, {name: content}))
    folder.encoding = encoding
    return read_labelled(folder, name)


def with_bytes(kind, texts, code_page=65001):
    """A file of one column, whose cells hold exactly these bytes."""
    marks = [chr(ord("J") + i) * len(text) for i, text in enumerate(texts)]
    data = labelled(kind, pd.DataFrame({"a": marks}))
    for mark, text in zip(marks, texts, strict=True):
        head, _, tail = data.rpartition(mark.encode())
        data = head + text + tail
    if code_page != 65001:  # older files have no record that names the encoding
        data = data.replace(struct.pack("<4i", 7, 20, 1, 5) + b"UTF-8", b"")
    return data.replace(struct.pack("<i", 65001), struct.pack("<i", code_page))


@pytest.mark.parametrize("kind", ["zsav", "xpt"])
def test_the_same_survey(check, kind):
    rows = frame(check).astype({"degree": int})
    (check / "rds.csv").unlink()
    write(check, {f"rds.{kind}": labelled(kind, rows)})
    ours, plain = (
        [(s.recruiters, s.degrees) for s in load_study(f).rds] for f in (check, RDS_CHECK)
    )
    assert ours == plain


@pytest.mark.parametrize("catalog", ["formats", "people", "any"])
def test_sas_takes_its_labels_from_the_catalog(tmp_path, catalog):
    write(tmp_path, {f"raw/{catalog}.sas7bcat": SAS["formats.sas7bcat"]})
    assert grid(tmp_path, "raw/people.sas7bdat", SAS["people.sas7bdat"]) == [
        ["town", "service", "day", "size"],
        ["Ségou", "Yes", "2025-03-31", 0],
        ["Reedham", "No", unreadable.DATE, ""],
    ]


def test_sas_without_a_catalog_gives_codes_and_a_damaged_one_is_named(tmp_path):
    assert grid(tmp_path, "people.sas7bdat", SAS["people.sas7bdat"])[1][1] == 1
    with pytest.raises(InputError, match=r"formats\.sas7bcat: This cannot be read"):
        grid(write(tmp_path, {"formats.sas7bcat": "x"}), "people.sas7bdat", SAS["people.sas7bdat"])


@pytest.mark.parametrize("kind", KINDS)
def test_dates_and_times(tmp_path, kind):
    row = {"a": date(2025, 3, 31), "b": datetime(2025, 3, 31, 9, 30), "c": time(9, 30)}
    found = grid(tmp_path, f"t.{kind}", labelled(kind, pd.DataFrame([row])))
    assert found[1] == [str(value) for value in row.values()]


@pytest.mark.parametrize(("kind", "form"), [("sav", "DATE11"), ("dta", "%td"), ("xpt", "DATE9")])
def test_an_impossible_date_spoils_only_its_cell(tmp_path, kind, form):
    content = labelled(kind, pd.DataFrame({"a": [1e15], "b": 2.0}), variable_format={"a": form})
    assert grid(tmp_path, f"t.{kind}", content)[1] == [unreadable.DATE, 2]


@pytest.mark.parametrize("kind", ["sav", "dta", "xpt"])
@pytest.mark.parametrize("actual", ["utf-8", "cp1251"])
def test_a_named_code_page_is_used_unless_the_file_is_unicode(tmp_path, kind, actual):
    words = ["Так", "\u041d\u0456"]  # in cp1251, the Ukrainian "no" is also valid UTF-8
    content = with_bytes(kind, [word.encode(actual) for word in words])
    assert grid(tmp_path, f"t.{kind}", content, "cp1251")[1:] == [[word] for word in words]


@pytest.mark.parametrize(("stated", "named"), [(2, "cp1251"), (1251, None), (1251, "cp1252")])
def test_a_stated_code_page_wins_unless_it_is_only_a_default(tmp_path, stated, named):
    content = with_bytes("sav", ["Рынок".encode("cp1251")], stated)
    assert grid(tmp_path, "t.sav", content, named)[1] == ["Рынок"]


@pytest.mark.parametrize("kind", ["sav", "dta", "xpt"])
def test_undecodable_text_spoils_only_its_cell(tmp_path, kind):
    content = with_bytes(kind, ["Рынки".encode(), b"caf\xe9", "Рынок".encode()[:-1]])
    found = grid(tmp_path, f"t.{kind}", content, "cp1251")
    assert found[1:] == [["Рынки"], [unreadable.TEXT], ["Рыно"]]


def test_a_wide_transport_file_keeps_every_column(tmp_path):
    assert grid(tmp_path, "t.xpt", ones("xpt", 2, 450))[1:] == [[1] * 450] * 2


@pytest.mark.parametrize(
    ("change", "cause"),
    [(lambda data: data[:-100], "cannot be read"), (lambda d: d + d[240:], "several tables")],
)
def test_a_cut_or_joined_transport_file_is_refused(tmp_path, change, cause):
    with pytest.raises(InputError, match=cause):
        grid(tmp_path, "t.xpt", change(ones("xpt", 50, 2)))


def test_a_sas_header_that_claims_too_many_rows(tmp_path):
    data = SAS["people.sas7bdat"]
    at = data.index(b"\xf7" * 4) + 48  # the count in the subheader of the rows' size
    with pytest.raises(InputError, match="200,000 rows"):
        grid(tmp_path, "t.sas7bdat", data[:at] + struct.pack("<q", 10**9) + data[at + 8 :])
