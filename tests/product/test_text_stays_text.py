"""Whatever a study calls things is printed as typed, and is neither run nor fetched."""

import base64
import csv
import io
import shutil
import socketserver
import string
import threading
import zipfile

import lxml.etree
import openpyxl
import pytest
import yaml
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from support.filters import converted
from support.reading import FORMATS, page, text_of, unspaced
from support.studies import LAKELAND, table, write

from pse_lib.analysis import analyse_folder
from pse_lib.present.document import Document
from pse_lib.present.style import markup
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import Column, Line, Table, as_data
from pse_lib.render import render

MARKUP = '=1+1 <script> @cite $x$ #read("f") {{< include f >}} {{ 7*7 }} `{python} 1` | *a* ../'
PRINTED = "title city province kind list trait label acknowledged"


def text(tag):
    return f"{MARKUP} {tag}"


def study(address):
    """One city with a survey, lists and a mapping. Each name ends in a tag, to be found again."""
    city, picture = text("city"), f'<img src="{address}"> ![]({address}) url({address})'
    keys = {
        "format": 1,
        "title": text("title"),
        "country": "Land",
        "round": 2025,
        "publisher": picture,
        "populations": {
            "P": {"name": "people", "inclusion": text("inclusion"), "denominator": "base"}
        },
        "denominators": {"base": "adults"},
        "methods": {
            "loglinear": {"lists": {"a": text("list"), "b": "second", "c": "third"}},
            "rds": {
                "estimator": "rds-ii",
                "characteristics": {"job": {"name": text("trait"), "labels": {1: text("label")}}},
            },
        },
        "acknowledge": [{"code": "no-hidden-share", "reason": text("acknowledged")}],
    }
    histories = [[i >> 2, i >> 1 & 1, i & 1] for i in range(1, 8)]
    return {
        "study.yml": yaml.safe_dump(keys),
        "areas.csv": table("area,province,total,base", [[city, text("province"), 80000, 30000]]),
        "lists.csv": table(
            "population,area,a,b,c,count", [["P", city, *h, 180 // sum(h) ** 2] for h in histories]
        ),
        "rds.csv": table(
            "population,area,id,recruiter,degree,job",
            [["P", city, i, i // 2 or "", 3 + i % 7, 1 + i % 3 % 2] for i in range(1, 61)],
        ),
        "divisions.csv": table(
            "division,area,stratum,total,sampled",
            [[f"D{i}", city, text("stratum"), 10000, "yes" if i < 6 else "no"] for i in range(8)],
        ),
        "spots.csv": table(
            "population,division,kind,lowest,highest",
            [["P", f"D{i % 6}", text("kind"), 5 + i % 5, 12 + i % 7] for i in range(60)],
        ),
        "text/ethics.md": f'[A link]({address}) <{address}> <img src="{address}"> [@web]',
        "references.bib": (
            f"@online{{web, title={{\\includegraphics{{{address}}} Web}}, url={{{address}}}}}"
        ),
    }


@pytest.fixture(scope="module", params=["embedded", "quarto"])
def run(request, tmp_path_factory):
    """The output folder, and the connections made to a server that is also every proxy."""
    if request.param == "quarto" and not shutil.which("quarto"):
        pytest.skip("Quarto is not on the PATH")
    root, calls = tmp_path_factory.mktemp("markup"), []
    server = socketserver.TCPServer(("127.0.0.1", 0), lambda *call: calls.append(call[1]))
    address = f"http://127.0.0.1:{server.server_address[1]}"
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with server, pytest.MonkeyPatch.context() as patch:
        for name in ("http_proxy", "https_proxy", "all_proxy", "no_proxy"):
            for spelling in (name, name.upper()):
                patch.setenv(spelling, "" if name == "no_proxy" else address)
        try:
            results = analyse_folder(write(root / "study", study(f"{address}/a.png")))
            render(results, root / "out", engine=request.param, exports=True)
        finally:
            server.shutdown()
    assert {path.name for path in root.iterdir()} == {"out", "study"}
    return root / "out", calls


def downloads(out, ending):
    links = page(out / "report.html").xpath(f"//a[contains(@download, '.{ending}')]/@href")
    return [base64.b64decode(link.partition(",")[2]) for link in links]


@pytest.mark.parametrize("ending", FORMATS)
def test_every_name_is_printed_as_typed(run, ending):
    printed = unspaced(text_of(run[0] / f"report.{ending}"))
    assert [tag for tag in PRINTED.split() if unspaced(text(tag)) not in printed] == []


def test_rendering_makes_no_connection_and_the_files_load_nothing(run):
    out, calls = run
    html = page(out / "report.html")
    assert calls == []
    assert html.xpath("//a[starts-with(@href, 'http://127.0.0.1')]")
    assert not html.xpath("//script | //img | //link[not(starts-with(@href, 'data:'))]")
    parts = zipfile.ZipFile(out / "report.docx").read("word/_rels/document.xml.rels")
    links = lxml.etree.fromstring(parts).xpath("//*[@TargetMode='External']/@Type")
    assert {kind.rpartition("/")[2] for kind in links} == {"hyperlink"}


def test_no_downloaded_cell_is_a_formula(run):
    files = [io.StringIO(data.decode("utf-8-sig")) for data in downloads(run[0], "csv")]
    cells = {cell for file in files for row in csv.reader(file) for cell in row}
    assert {f"'{text(tag)}" for tag in ("city", "kind", "label")} <= cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "@"))]


def test_a_downloaded_figure_holds_the_names_as_text(run):
    figures = [lxml.etree.fromstring(data) for data in downloads(run[0], "svg")]
    drawn = "".join(words for svg in figures for words in svg.itertext())
    assert unspaced(text("city")) in unspaced(drawn)
    assert not [svg for svg in figures if svg.xpath("//*[local-name()='script']")]


def test_no_cell_of_the_workbook_is_a_formula(run):
    book = openpyxl.load_workbook(run[0] / "results.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {text("city"), text("inclusion")} <= {cell.value for cell in cells}
    assert not [cell for cell in cells if cell.data_type == "f"]


PIECES = [
    *string.punctuation,
    *MARKUP.split(),
    *["&amp;", "&#60;", "-->", "<!--", "</svg>", "]]>", "```", ":::", "---", "...", "1.", "//"],
    *["/*", "[^1]", "\\u{41}", "%1", "{{", "}}", '<g id="', "a", "7", " ", "ქ", "Ж", "é"],
]
names = st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join).filter(str.strip)


def chart(words):
    def draw(width):
        figure = Figure(figsize=(width / 72, len(words) / 4))
        for i, name in enumerate(words):
            figure.text(0.05, 1 - (i + 0.8) / len(words), name)
        return figure

    return Chart(draw, " ".join(words))


@pytest.fixture(scope="module")
def opening(tmp_path_factory):
    results = analyse_folder(write(tmp_path_factory.mktemp("lakeland"), LAKELAND))
    return Document(results, []).metadata().text


@settings(max_examples=4, phases=[Phase.generate])  # each is three conversions, so not shrunk
@given(words=st.lists(names, min_size=12, max_size=12, unique=True))
def test_any_text_survives_prose_tables_and_figures(opening, tmp_path_factory, words):
    cells = Table([Column(words[0], "left")], [Line([name]) for name in words])
    blocks = [
        *map(markup.escape, words),
        markup.data_block("table", as_data(cells)),
        "::: {#fig-x}",
        markup.data_block("figure", chart(words).pictures(FORMATS) | {"notes": []}),
        markup.escape(words[1]),
        ":::",
    ]
    markdown = "\n\n".join([opening, *blocks])
    together = "".join(words)
    for file in converted(markdown, tmp_path_factory.mktemp("any"), FORMATS):
        drawn = "" if file.suffix == ".docx" else together  # Word's figures are pictures
        for expected in (f"{together}{words[0]}{together}", f"Figure 1.{words[1]}{drawn}"):
            assert unspaced(expected) in unspaced(text_of(file))


@given(st.text() | names)
def test_no_text_leaves_anything_for_quarto_to_expand(name):
    for block in (markup.html_block(name), markup.data_block("meta", {name: name})):
        inside = block.strip().partition("\n")[2].removesuffix("```")
        assert "`" not in inside and "{{" not in inside
    assert not set(markup.escape(name)) & set("`{}<>@$*_[]\\|\n")
