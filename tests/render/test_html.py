"""The web page as a reader meets it, in Chromium."""

import base64
import csv
import io
import re
import shutil
from urllib.parse import unquote

import docx
import pdfplumber
import pytest
from lxml import etree
from support.order import documents
from support.reading import FORMATS, SIDEWAYS, audited, page, pdf_pages, text_of
from support.studies import HOSTILE, LAKELAND, write

from pse_lib.analysis import analyse_folder
from pse_lib.paths import PROJECT
from pse_lib.render import open_report, render

TIP = "e => getComputedStyle(e, '::after').content"
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", 'a;=1+1 "b", c']
CITY = "Ōtaki #1 ბათუმი"


@pytest.fixture(
    params=documents("georgia_out/report", "georgia_out/appendix-batumi", "demo_out/report")
)
def document(request):
    folder, name = request.param.split("/")
    return request.getfixturevalue(folder) / f"{name}.html"


@pytest.fixture(scope="module")
def odd_out(tmp_path_factory):
    """A study with awkward words, as HTML and Word but no PDF, and with one appendix of two."""
    files = {name: text.replace("Reedham", CITY) for name, text in LAKELAND.items()}
    files["study.yml"] = LAKELAND["study.yml"].replace("Reedham", f'"{CITY}"')
    meaning = HOSTILE.replace("'", "''")
    files["study.yml"] += f"acronyms:\n  ЦКЗ: '{meaning}'\n"
    rows = "".join(f"| {text} | {text} |\n" for text in FORMULAS)
    files["text/ethics.md"] = (
        "ЦКЗ, not ЦКЗД or HIVE. See [nothing](#sec-missing).\n\n"
        f"| Site | Staff |\n|---|--:|\n{rows}| Pier | −1,204.5 |\n"
    )
    folder = write(tmp_path_factory.mktemp("odd") / "study", files)
    options = {"formats": ["html", "docx"], "cities": [CITY], "engine": "embedded"}
    render(analyse_folder(folder), folder.parent, **options)
    return folder.parent


def downloaded(tab, selector):
    with tab.expect_download() as started:
        tab.locator(selector).first.click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def content(link):
    return base64.b64decode(link.get("href").partition(",")[2])


def rows_of(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def linked_files(path):
    return {unquote(href) for href in page(path).xpath("//nav//a/@href") if href[0] != "#"}


def test_one_pale_cell_among_many_fails_the_audit(visit, georgia_out):
    tab = visit(georgia_out / "appendix-batumi.html")
    tab.locator("td").last.evaluate("cell => cell.style.color = '#bbb'")
    assert [rule for rule, _ in audited(tab)[0]] == ["color-contrast"]


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_is_offline_quiet_narrow_enough_and_accessible(visit, document, width):
    tab = visit(document, width)
    if width == 360:
        tab.click("summary")
    assert [event for event in tab.events if not event.startswith("data:")] == [document.as_uri()]
    assert tab.evaluate(SIDEWAYS) == 0
    broken, passed = audited(tab)
    assert broken == []
    assert "color-contrast" in passed


def test_no_drawing_takes_its_hatching_from_a_hidden_one(georgia_out):
    ids = page(georgia_out / "report.html").xpath("//svg//pattern/@id")
    assert len(ids) == len(set(ids)) > 1


def test_georgias_report_is_under_2_mb(georgia_out):
    assert (georgia_out / "report.html").stat().st_size < 2_000_000


def test_a_phones_first_screen_is_mostly_content(visit, document):
    assert visit(document, 360).locator("main").bounding_box()["y"] < 0.3 * 740


def test_the_same_text_shows_without_javascript(visit, georgia_out):
    path = georgia_out / "report.html"
    text = visit(path, java_script_enabled=False).inner_text("body")
    assert "18,600" in text
    assert text == visit(path).inner_text("body")


def test_a_table_downloads_with_its_numbers(visit, georgia_out):
    tab = visit(georgia_out / "report.html", java_script_enabled=False)
    name, data = downloaded(tab, "#table-summary .download a")
    assert re.fullmatch(r"table-\d+-summary\.csv", name)
    assert data.startswith(b"\xef\xbb\xbf")
    rows = rows_of(data)
    assert rows[0][1:5] == ["Men aged 15–64", "Size", "Size, lower bound", "Size, upper bound"]
    assert ["Tbilisi", "371701", "6800", "5000", "9000", "1.84%", "1.34%", "2.41%"] in rows


def test_a_figure_downloads_and_opens_by_itself(visit, georgia_out, tmp_path):
    tab = visit(georgia_out / "report.html", java_script_enabled=False)
    name, data = downloaded(tab, "a[download$='.svg']")
    (tmp_path / name).write_bytes(data)
    shown = tab.locator(".wide svg").first.locator("text").all_text_contents()
    alone = visit(tmp_path / name)
    assert alone.locator("text").all_text_contents() == shown != []
    assert alone.locator("svg > :first-child").get_attribute("fill") == "#fff"


def test_every_table_and_figure_has_its_download_but_no_questionnaire(document):
    html = page(document)
    for figure in html.xpath("//figure"):
        (link,) = figure.xpath(".//a[@download]")
        if figure.xpath(".//svg"):
            assert etree.fromstring(content(link)).tag == "{http://www.w3.org/2000/svg}svg"
            continue
        rows = rows_of(content(link))
        rows = rows[: rows.index([])]
        assert len(rows) == len(figure.xpath(".//tr[not(@class='group')]"))
        assert len({len(row) for row in rows}) == 1
        groups = {row.text_content() for row in figure.xpath(".//tr[@class='group']")}
        assert groups <= {row[0] for row in rows}
    assert len(html.xpath("//a[@download]")) == len(
        html.xpath("//figure | //div[@class='scroll'][not(ancestor::figure)]")
    )


def test_no_cell_becomes_a_formula(odd_out):
    (link,) = page(odd_out / "report.html").xpath("//a[@download='table.csv']")
    safe = ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", 'a;\'=1+1 "b", c']
    rows = [[re.sub("[“”]", '"', cell) for cell in row] for row in rows_of(content(link))]
    assert rows[1:] == [*([text, text] for text in safe), ["Pier", "-1204.5"]]


def test_links_lead_to_the_files_of_the_run_and_to_no_others(visit, odd_out):
    appendix = "appendix-ōtaki-1-ბათუმი"
    assert linked_files(odd_out / "report.html") == {"report.docx", f"{appendix}.html"}
    assert linked_files(odd_out / f"{appendix}.html") == {"report.html", f"{appendix}.docx"}
    tab = visit(odd_out / "report.html")
    tab.locator(".side .appendices a").click()
    assert tab.inner_text("h1").startswith(CITY)


def test_an_appendix_written_alone_does_not_link_to_a_report(georgia_results, tmp_path):
    options = {"formats": ["html", "pdf"], "report": False, "engine": "embedded"}
    html, pdf = render(georgia_results, tmp_path, cities=["Batumi"], **options)
    assert linked_files(html) == {pdf.name}


def test_quarto_by_itself_gets_no_links(lakeland):
    assert '"href"' not in open_report(lakeland).metadata().text


def test_an_acronym_explains_itself_on_hover_focus_and_tap(visit, georgia_out):
    tab = visit(georgia_out / "report.html", 360, has_touch=True)
    stops = tab.locator("abbr[tabindex='0']", has_text="HIV")
    later = tab.locator("abbr[tabindex='-1']", has_text="HIV")
    for word, act in ((stops.first, "focus"), (later.first, "tap"), (later.last, "hover")):
        assert word.evaluate(TIP) == "none"
        getattr(word, act)()
        assert word.evaluate(TIP) == '"human immunodeficiency virus"'


def test_tab_stops_at_an_acronym_once_in_a_chapter(georgia_out):
    met, repeats = set(), 0
    for element in page(georgia_out / "report.html").xpath("//h2 | //abbr"):
        if element.tag == "h2":
            met = set()
            continue
        meaning = element.get("data-meaning")
        assert element.get("tabindex") == ("-1" if meaning in met else "0")
        repeats += meaning in met
        met.add(meaning)
    assert repeats


def test_no_explanation_widens_a_phones_page(visit, georgia_out):
    tab = visit(georgia_out / "report.html", 360)
    each = f"all => all.map(e => (e.focus(), {SIDEWAYS}))"
    assert set(tab.locator("abbr").evaluate_all(each)) == {0}


def test_only_whole_acronyms_are_explained_and_their_meaning_stays_text(odd_out):
    (line,) = page(odd_out / "report.html").xpath("//p[contains(., 'HIVE')]")
    assert [(e.text, e.get("data-meaning")) for e in line] == [("ЦКЗ", HOSTILE)]


def test_it_prints_without_links_and_with_each_table_on_one_page(visit, georgia_out, tmp_path):
    tab = visit(georgia_out / "report.html")
    tab.pdf(path=tmp_path / "printed.pdf", format="A4")
    sheets = [re.sub(r"\s", "", text) for text in pdf_pages(tmp_path / "printed.pdf")]
    assert not re.search("Download|Contents|Appendices:|Skipto", "".join(sheets))
    tab.emulate_media(media="print")
    for figure in tab.locator("figure:has(table)").all():
        ends = figure.locator("figcaption"), figure.locator("tr").last
        first, last = (re.sub(r"\s", "", end.inner_text()) for end in ends)
        assert any(first in sheet and last in sheet for sheet in sheets), first


FIRST_SCREEN = """
::: {.headline}
**[11,111](#sec-provenance)** first words
:::

::: {.headline}
[**22,222**](#sec-provenance) second words
:::

::: {.content-visible when-format="html"}
Only on the web.
:::
"""


@pytest.mark.parametrize("engine", ["embedded", "quarto"])
def test_headlines_and_links_to_sections_in_each_format(visit, lakeland, engine):
    if engine == "quarto" and not shutil.which("quarto"):
        pytest.skip("Quarto is not on the PATH")
    project = lakeland.parent / "project"
    for folder in ("report", "chapters"):
        shutil.copytree(PROJECT / folder, project / folder)
    shutil.copy(PROJECT / "_quarto.yml", project)
    source = project / "report/report.qmd"
    start = source.read_text("utf-8").partition("{{<")[0]
    source.write_text(f"{start}# First\n{FIRST_SCREEN}\n# How {{#sec-provenance}}\n", "utf-8")
    files = render(
        analyse_folder(lakeland), lakeland.parent / "out", engine=engine, project=project
    )
    for ending, file in zip(FORMATS, files, strict=True):
        assert "11,111 first words 22,222 second words" in text_of(file)
        assert ("Only on the web." in text_of(file)) == (ending == "html")

    tab = visit(files[0])
    one, other = (number.bounding_box() for number in tab.locator(".big-number strong").all())
    assert one["y"] == other["y"] and one["height"] > 40
    tab.get_by_role("link", name="22,222").click()
    assert tab.inner_text(":target").endswith("How")

    with pdfplumber.open(files[1]) as pdf:
        sheet = pdf.pages[-1]
        sizes = {w["text"]: w["height"] for w in sheet.extract_words()}
        assert min(sizes["11,111"], sizes["22,222"]) > 2 * sizes["words"]
        assert len(sheet.annots) == 2

    word = docx.Document(files[2])
    large = "//w:hyperlink[@w:anchor='provenance']/w:r[w:rPr/w:rStyle/@w:val='BigNumber']/w:t"
    assert [run.text for run in word.element.xpath(large)] == ["11,111", "22,222"]
    assert word.element.xpath("//w:bookmarkStart[@w:name='provenance']")
    assert word.styles["Big Number"].font.size.pt > 20
