"""What `doc` gives a cell, in a render and in a notebook."""

import io

import lxml.html
import pandas as pd
import pytest
from IPython.core.formatters import DisplayFormatter
from support.studies import append, edit

from pse_lib.analysis import analyse_folder
from pse_lib.render import open_appendix, open_report


def shown(thing):
    return DisplayFormatter().format(thing)[0]


def test_the_estimates_are_those_of_the_command(pse, lakeland):
    printed = pd.read_csv(io.StringIO(pse("estimate", lakeland, "--format=csv")[1]))
    frame = open_report(lakeland).estimates
    assert list(frame) == list(printed)
    assert list(frame["estimate"]) == pytest.approx(list(printed["estimate"]))
    assert set(open_appendix(lakeland, "reedham").estimates["area"]) == {"Reedham"}


def test_a_value_is_rounded_text_to_python_and_escaped_in_a_document(lakeland):
    edit(lakeland, "study.yml", "2024/25", "a *b*")
    doc = open_report(lakeland)
    assert f"{doc.value('pwid.port heron.size')} people" == "2,400 people"
    assert doc.round == doc.value("round") == "a *b*"
    assert shown(doc.round)["text/markdown"] == "a &#42;b&#42;"
    with pytest.raises(KeyError, match=r"The nearest are PWID\.Reedham\.size, "):
        doc.value("PWID.Redham.size")


def test_no_withheld_figure_reaches_a_cell_or_a_notebook(georgia):
    for file in georgia.glob("text/*.md"):
        file.unlink()
    append(georgia, "study.yml", "withhold: [Batumi, Kutaisi]\n")
    doc = open_report(georgia)
    assert doc.results.cities == ("Tbilisi",) and "Batumi" not in doc.estimates.to_csv()
    with pytest.raises(KeyError, match="publishes no result"):
        doc.value("MSM.Batumi.size")
    table = shown(analyse_folder(georgia))["text/html"]
    assert "Tbilisi" in table and "Batumi" not in table


def test_results_show_as_a_table_with_a_short_repr(lakeland):
    edit(lakeland, "study.yml", "title: Size", "title: <b>Size")
    bundle = shown(analyse_folder(lakeland))
    table = lxml.html.fromstring(bundle["text/html"])
    assert table.xpath("//tbody/tr[2]/td/text()") == [
        "PWID",
        "Reedham",
        "450",
        "(320–640)",
        "0.90%",
    ]
    assert table.findtext("caption").startswith("<b>Size")
    assert "Lakeland" in bundle["text/plain"] and len(bundle["text/plain"]) < 80


def test_a_passage_is_readable_in_a_notebook_and_has_data_under_quarto(lakeland, monkeypatch):
    text = shown(open_appendix(lakeland).write("triangulation/populations"))["text/markdown"]
    assert "<table" in text and "<img alt=" in text
    assert [mark for mark in ("```", ":::", "{#") if mark in text] == []

    monkeypatch.setenv("QUARTO_PROJECT_ROOT", str(lakeland))
    bundle = shown(open_appendix(lakeland).write("triangulation/populations"))
    assert set(bundle) == {"text/plain", "text/markdown"}
    assert ".pse-figure" in bundle["text/markdown"]
