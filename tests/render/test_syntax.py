"""A team's chapter in ordinary Quarto: nothing is lost, and all is numbered in one sequence."""

import re
from pathlib import Path

import docx
import pytest
from PIL import Image
from support.reading import FORMATS, page, text_of
from support.sheets import sheets
from support.studies import LAKELAND, append, needs_quarto, write
from support.word import schema_faults

from pse_lib import RenderError
from pse_lib.analysis import analyse_folder
from pse_lib.own_project import new_project
from pse_lib.render import render

CHAPTERS = Path(__file__).with_name("chapters")
COMMON = """\
2 Our own chapter The study is of Lakeland, and has 15 rows.
See Figure 2, Figure 3, Figure 4, Table 2, Table 3, Table 4 and Equation 1, and also
Section 3, Section 4, Table 1, Figure 2, left, Chart 2 and number 4.
beside a figure Figure 2, (Abdul-Quader et al. 2014). This is a link.
The footnote’s words.
Figure 2. A plot from matplotlib
Figure 3. A picture from a file
Figure 4. A picture in a block
A picture with no number
Table 2. A table from great_tables Title of the table
1111 3333 Birch 2222 4444
Note of the table
Counted twice
Table 3. A table from pandas Town Lower Upper 0 Cedar 1111 3333
Table 4. A pipe table Clinic Visits Elm Street 5,555
A table with no number Kind Meaning Fir An evergreen
2.1 Details
Note Words of the note.
Title of the tip Words of the tip.
Title of the important one Words of the important one.
Title of the warning Words of the warning.
An item of the warning
Title of the caution Words of the caution.
First tab Words of the first tab. Second tab Words of the second tab.
Printed by a cell
Printed as Markdown
A term Its definition.
A quotation.
a block of code
Table 5. Denominators, by area
Figure 5. Estimates for people who inject drugs in Port Heron"""
ONLY_QUARTO = """\
Figure 3, Table 2, Theorem 1, Listing 1 and Note 1 in Size of the population
Figure 2. A figure in two parts
(a) The left part
plt.plot([1, 2])
Figure 3. The figure after the parts
Table 2. A table with widths
Words of the theorem.
Listing 1. Caption of the listing
Words of the aside.
Words on a wide page.
Figure 4. Estimates for people who inject drugs in Port Heron"""


def rendered(root, chapter, engine):
    project = write(root / "project", new_project())
    append(project, "chapters/introduction.qmd", (CHAPTERS / chapter).read_text("utf-8"))
    Image.new("RGB", (300, 200), "#88aadd").save(project / "chapters/map.png")
    results = analyse_folder(write(root / "study", LAKELAND))
    said = []
    render(results, root / "out", engine=engine, project=project, progress=said.append)
    assert not [line for line in said if "PDF/UA" in line or "warns" in line]
    return root / "out"


def missing(phrases, file):
    text = text_of(file).replace(" ", "")
    return [phrase for phrase in phrases.splitlines() if phrase.replace(" ", "") not in text]


@pytest.fixture(scope="module", params=["embedded", pytest.param("quarto", marks=needs_quarto)])
def out(request, tmp_path_factory):
    return rendered(tmp_path_factory.mktemp("common"), "common.qmd", request.param)


@pytest.mark.parametrize("ending", FORMATS)
def test_every_part_of_the_common_syntax_is_printed(out, ending):
    file = out / f"report.{ending}"
    assert missing(COMMON, file) == []
    assert ("Only on the web." in text_of(file)) == (ending == "html")
    assert not re.search(r"\{#|:::|@\w|Text\(|\bnan\b", text_of(file))


def test_the_pictures_are_in_each_file_with_their_descriptions(out):
    html = page(out / "report.html")
    pictures = html.xpath("//main//img")
    assert [p.get("src")[:15] for p in pictures] == ["data:image/png;"] * 4
    described = ["Three rising bars", "A blue square", "A picture in a block"]
    assert [p.get("alt") for p in pictures][:3] == described
    assert not html.xpath("//script")
    assert set(described) < set(docx.Document(out / "report.docx").element.xpath("//@descr"))
    assert (
        sum(len(sheet.images) for sheet in sheets(out / "report.pdf")) >= 3
    )  # a plot may be lines


def test_the_equation_has_its_number(out):
    assert "(1)" in page(out / "report.html").get_element_by_id("eq-chapman").text_content()
    formula = docx.Document(out / "report.docx").element.xpath("//m:oMathPara")[0]
    assert "".join(formula.itertext()).rstrip(")").endswith("1")
    assert re.search(r"− ?1 \(1\)", text_of(out / "report.pdf"))


def test_a_footnotes_mark_is_no_digit_of_its_number(out):
    assert page(out / "report.html").xpath("//td[contains(., '1111')]//sup/text()") == ["1"]
    raised = "//w:tc[contains(., '1111')]//w:r[w:rPr/w:vertAlign]/w:t/text()"
    assert docx.Document(out / "report.docx").element.xpath(raised) == ["1"]


def test_the_word_file_is_valid(out):
    assert schema_faults(out / "report.docx") == []


def test_one_tab_shows_at_a_time_with_no_script(out, visit):
    tab = visit(out / "report.html", 360, java_script_enabled=False)
    first, second = (tab.get_by_text(f"Words of the {n} tab.") for n in ("first", "second"))
    assert (first.is_visible(), second.is_visible()) == (True, False)
    tab.get_by_text("Second tab", exact=True).click()
    assert (first.is_visible(), second.is_visible()) == (False, True)


def test_the_embedded_engine_says_what_needs_quarto(tmp_path):
    with pytest.raises(RenderError, match=r"introduction\.qmd, line \d+: .* needs Quarto"):
        rendered(tmp_path, "only-quarto.qmd", "embedded")


@needs_quarto
def test_quarto_draws_the_rest_and_counts_it_with_ours(tmp_path):
    out = rendered(tmp_path, "only-quarto.qmd", "quarto")
    for ending in FORMATS:
        assert missing(ONLY_QUARTO, out / f"report.{ending}") == [], ending
    fields = docx.Document(out / "report.docx").element.xpath("//w:instrText/text()")
    assert sum("SEQ Figure" in field for field in fields) == 5
    assert schema_faults(out / "report.docx") == []
