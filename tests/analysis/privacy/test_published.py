"""No respondent reaches an output, and neither does an area that the study withholds."""

import base64
import json
import pickle
import re
import tempfile
import urllib.parse
import zipfile
from itertools import pairwise

import pytest
from support.reading import FORMATS, pdf_pages, text_of
from support.studies import append, edit, found, frame, save, sentences, write

from pse_lib import load_study
from pse_lib.analysis import analyse_folder
from pse_lib.analysis.privacy.published import published
from pse_lib.analysis.reuse import analyse_or_reuse
from pse_lib.present.export import as_json
from pse_lib.render import render

MARK = "zqxmarked"
PRIVATE = re.compile(
    r"participant|recruit|coupon|(own|contact).(parity|half|height|build|hair|eyes)"
    r"|interviewer|cluster|division|^name$|grid_reference|panellist",
    re.IGNORECASE,
)


def everything_in(file):
    """In lower case: the bytes, and whatever is packed inside them."""
    parts = [file.read_bytes()]
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            parts = [archive.read(name) for name in archive.namelist()]
    elif file.suffix == ".pdf":
        parts = [page.encode() for page in pdf_pages(file)]
    elif file.suffix == ".html":
        parts += map(
            base64.b64decode, re.findall(rb"data:(?:text|image)[^,]*64,([\w+/=]+)", parts[0])
        )
        parts.append(urllib.parse.unquote_to_bytes(parts[0]))
    text = b" ".join(parts).decode(errors="ignore")
    return re.sub(r"[\w+/]{200,}", "", text).lower()  # base64 spells any short word by chance


def plant_markers(folder):
    planted = 0
    for file in [*folder.glob("survey/*.csv"), folder / "divisions.csv", folder / "delphi.csv"]:
        name, sep = file.relative_to(folder), ";" if ";" in file.read_text("utf-8")[:200] else ","
        rows = frame(folder, name, sep)
        for column in filter(PRIVATE.search, rows.columns):
            blank = rows[column].isin(["", "0", "seed", "88", "-9"])
            rows[column] = rows[column].where(blank, MARK + rows[column])
            planted += 1
        save(folder, rows, name, sep=sep)
    return planted


def test_no_marker_reaches_an_output_the_cache_or_a_temporary_file(
    demo, demo_results, tmp_path, monkeypatch, own_kernel
):
    assert plant_markers(demo) > 25
    monkeypatch.setenv("PSE_CACHE", str(tmp_path / "cache"))
    results = analyse_or_reuse(demo)
    assert results.population("FSW").national.size == demo_results.population("FSW").national.size
    assert MARK.encode() not in pickle.dumps(results).lower()

    scratch, searched = tmp_path / "temporary", {}
    scratch.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))

    def search(step):
        searched.update((f, everything_in(f)) for f in scratch.rglob("*") if f.is_file())

    options = {"cities": ["Highfield"], "engine": "embedded", "exports": True}
    files = render(results, tmp_path / "out", progress=search, **options)
    assert any("highfield" in text for text in searched.values())
    assert not list(scratch.iterdir())
    cached = {file: everything_in(file) for file in (tmp_path / "cache").iterdir()}
    assert any("gile-ss" in text for text in cached.values())
    searched |= cached | {file: everything_in(file) for file in files}
    assert [file.name for file, text in searched.items() if MARK in text] == []


def test_no_row_is_handed_to_the_renderer(demo_results):
    read, handed_over = pickle.dumps(load_study("demo")), pickle.dumps(demo_results)
    for mark in (b"hllh", b"recruiters", b"Answers", b"PanelAnswer", b"Port Amber 7"):
        assert mark in read and mark not in handed_over


def test_no_running_share_tells_of_a_few_peoples_hiv_results(demo_results):
    for rows in load_study("demo").rds:
        (survey,) = (survey for survey in demo_results.surveys if survey.area == rows.area)
        hiv, tested = (
            survey.questions["hiv"],
            [r for r in rows.answers.yes_no["hiv"] if r in (0, 1)],
        )
        steps = [tested[start:end] for start, end in pairwise([0, *hiv.convergence.answered])]
        assert len(steps) > 1 and sum(map(len, steps)) == len(tested)
        assert min(step.count(result) for step in steps for result in (0, 1)) >= 5
        assert hiv.convergence.shares[-1] == pytest.approx(hiv.fit.share.estimate)
        assert not hiv.bottlenecks and survey.questions["clinic"].bottlenecks


def test_withheld_areas_are_in_the_sum_and_nowhere_else(demo, demo_results, tmp_path, pse):
    append(demo, "study.yml", "withhold: [saltmarsh, Highfield]\n")
    for file in demo.glob("text/*.md"):
        file.unlink()
    code, *_ = pse("render", demo, "--appendices", "--engine", "embedded", "--out", "out")
    files = sorted((tmp_path / "out").iterdir())
    assert code == 0
    assert {file.stem for file in files} == {"report", "results", "appendix-port-amber"}
    for file in files:
        assert not re.search("saltmarsh|highfield", everything_in(file)), file.name
    assert all("Withheld areas" in text_of(tmp_path / f"out/report.{end}") for end in FORMATS)

    whole = demo_results.population("MSM")
    rows = json.loads((tmp_path / "out/results.json").read_text("utf-8"))["estimates"]
    finals = {
        r["area"]: r["estimate"] for r in rows if (r["population"], r["method"]) == ("MSM", "final")
    }
    assert finals.pop("Verdania") == pytest.approx(whole.national.size.estimate)
    assert sum(finals.values()) == pytest.approx(whole.national.size.estimate)
    assert "Saltmarsh" in pse("estimate", demo)[1]


def test_publishing_twice_changes_nothing_more(georgia):
    append(georgia, "study.yml", "withhold: [Batumi, Kutaisi]\n")
    once = published(analyse_folder(quiet(georgia)))
    assert once.cities == ("Tbilisi",)
    assert as_json(published(once)) == as_json(once)
    assert not re.search("Batumi|Kutaisi", as_json(once))


def test_no_sensitivity_result_carries_a_withheld_share(georgia):
    edit(quiet(georgia), "study.yml", "rural: lowest", "rural: pooled")
    append(georgia, "study.yml", "withhold: [Batumi, Kutaisi, batumi]\n")
    results = analyse_folder(georgia)
    assert "lowest share" in as_json(results)
    assert not re.search("(lowest|highest) share", as_json(published(results)))
    assert "two areas are not reported" in sentences(georgia, "summary/overview")


def quiet(folder):
    for file in folder.glob("text/*.md"):
        file.unlink()
    return folder


@pytest.mark.parametrize(
    ("areas", "expected"),
    [
        ("Batumy", 'Did you mean "Batumi"'),
        ("Batumi", "Withhold a second area"),
        ("[Tbilisi, Batumi, Kutaisi]", "nothing to report"),
    ],
)
def test_withholding_that_cannot_work_is_refused(georgia, problems, areas, expected):
    append(quiet(georgia), "study.yml", f"withhold: {areas}\n")
    assert expected in problems(georgia)[0]


def test_a_withheld_area_has_no_appendix_and_no_placeholder(georgia, problems):
    append(quiet(georgia), "study.yml", "withhold: [Batumi, Kutaisi]\n")
    assert "is withheld" in problems(georgia, cities=["batumi"])[0]
    write(georgia, {"text/summary.md": "{{ MSM.Batumi.size }}"})
    assert "Batumi, which is withheld" in problems(georgia)[0]


def test_the_analyst_is_told_what_would_give_an_area_away(demo):
    append(quiet(demo), "study.yml", "withhold: [Saltmarsh, Other towns]\n")
    edit(demo, "study.yml", "rural: lowest", "rural: pooled")
    write(demo, {"text/summary.md": "All went well, but for the rains in Saltmarsh."})
    results = analyse_folder(demo)
    for code in ("withheld-derivable", "withheld-named"):
        assert [finding.area for finding in found(results, code)] == ["Saltmarsh"]
        assert not found(published(results), code)
