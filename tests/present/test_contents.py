"""The ids that a document is said to have are those that it has."""

import pytest
from support.reading import page

from pse_lib.analysis import analyse_folder
from pse_lib.present.contents import Contents
from pse_lib.present.document import Document
from pse_lib.present.style.chart import Chart
from pse_lib.render import render


@pytest.mark.parametrize("is_appendix", [False, True])
def test_the_labels_are_those_of_the_rendered_page(lakeland, tmp_path, is_appendix):
    results = analyse_folder(lakeland)
    cities = results.cities[:1] if is_appendix else []
    (file,) = render(
        results, tmp_path, formats=["html"], report=not cities, cities=cities, engine="embedded"
    )
    doc = Document(results, [], *cities)
    numbered = {one for one in doc.labels if not one.startswith("sec-")}
    assert {*doc.tables, *doc.figures} == numbered
    assert len(numbered) == len(page(file).xpath("//figcaption")) > 0
    assert "sec-summary" in doc.labels and "sec-recruitment" not in doc.labels


def test_tables_and_figures_are_found_by_id_without_drawing(georgia_results, monkeypatch):
    monkeypatch.delattr(Chart, "_drawn")
    doc = Document(georgia_results, ["html"])
    assert any("18,600" in line.cells for line in doc.tables["tbl-summary"].lines)
    assert "Batumi" in doc.figures["fig-forest-msm_batumi"].alt
    with pytest.raises(KeyError, match=r'no table "tbl-sumary"\. The nearest are tbl-summary, '):
        doc.tables["tbl-sumary"]


def test_a_teams_own_ids_count_unless_they_are_hidden(tmp_path):
    (tmp_path / "own.qmd").write_text(
        "# A {.unnumbered #sec-a}\n<!-- # B {#sec-b}\n-->\n"
        '```{python}\n#| label: fig-c\n# doc.write("gone")\nx = "{#sec-d}"\n```\n'
        '::: {.content-visible when-meta="has.no"}\n::: {#fig-e}\n:::\n# F {#sec-f}\n:::\n'
        '::: {.content-visible unless-meta="has.no"}\n: G {#tbl-g}\n:::\n'
        "{{< include own.qmd >}}\n"
    )
    assert Contents(tmp_path / "own.qmd", None, {}).labels == {"sec-a", "fig-c", "tbl-g"}
