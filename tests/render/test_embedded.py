"""The embedded engine fails loudly, and gives the same bytes however it converts."""

import base64
import re

import pytest
from PIL import Image
from support.filters import converted
from support.sheets import sheets
from support.studies import write

from pse_lib import RenderError
from pse_lib.analysis import analyse_folder
from pse_lib.paths import PROJECT
from pse_lib.present.document import Document
from pse_lib.render import render
from pse_lib.render.embedded.cells import execute, needs_jupyter
from pse_lib.render.embedded.kernel import running_kernel
from pse_lib.render.embedded.qmd import read_qmd
from pse_lib.render.embedded.quarto_yml import pandoc_options, read_config
from pse_lib.render.job import Job

DOT = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=="
OUTPUTS_REFUSED = {
    "HTML('<div>A widget</div>')": r"\(text/html\) needs Quarto",
    "display(Markdown('a'), Markdown('b'))": "several tables or figures and one caption needs",
    "x = 1": "gives no table or figure",
}


def parts(folder, text, **more):
    files = {"report/doc.qmd": text} | {f"report/{name}": part for name, part in more.items()}
    return read_qmd(write(folder, files) / "report/doc.qmd")


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("{{< video x >}}", "{{< video x >}}"),
        ("```{r}\n1\n```", "The cell {r}"),
        ("```{mermaid}\nflowchart\n```", "The cell {mermaid}"),
        ("```{python}\n#| echo: true\n1\n```", 'The cell option "echo: true"'),
        ("```{python}\n#| fig-cap: [a, b]\n1\n```", 'The cell option "fig-cap: [a, b]"'),
        ("```{python}\n#| layout-ncol: 2\n1\n```", 'The cell option "layout-ncol: 2"'),
        ("A value: `{r} 1`.", "`{r} 1`"),
        ("- An item\n  ```{python}\n  1\n  ```", "```{python}"),
    ],
)
def test_other_syntax_is_said_to_need_quarto_with_its_file_and_line(tmp_path, text, what):
    with pytest.raises(RenderError) as refused:
        parts(tmp_path, "{{< include part >}}", part=f"Words.\n\n{text}\n")
    assert re.match(rf"report/part, line [34]: {re.escape(what)} needs Quarto", str(refused.value))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{< include missing.qmd >}}", "missing.qmd is missing"),
        ("{{< include doc.qmd >}}", "includes itself"),
        ("---\ntoc: true\n---\n", 'key "toc" needs Quarto'),
        ("```{python}\n#| fig-cap: One: two\n1\n```", "with quotes around a value"),
    ],
)
def test_a_fault_in_a_document_is_named(tmp_path, text, message):
    with pytest.raises(RenderError, match=rf"report/doc\.qmd, line 1: .*{message}"):
        parts(tmp_path, text)


def test_a_cell_that_is_commented_out_is_not_run(tmp_path):
    text = "<!--\n```{python}\n1 / 0\n```\n-->\nWords <!-- `{python} 1 / 0` --> stay."
    assert execute(parts(tmp_path, text), {}, run=None) == text


@pytest.mark.parametrize(
    ("key", "value"), [("toc", True), ("execute", {"echo": True}), ("filters", ["own.lua"])]
)
def test_a_project_option_that_only_quarto_honours_is_refused(key, value):
    with pytest.raises(RenderError, match=f'"{key}" needs Quarto'):
        list(pandoc_options(read_config(PROJECT) | {key: value}, "html"))


def test_the_kernel_takes_parameters_forgets_the_last_document_and_names_a_failure(tmp_path):
    first = parts(
        tmp_path,
        "```{python}\n#| tags: [parameters]\ncity = ''\n```\n{{< include part >}}\n",
        part="```{python}\nfrom IPython.display import Markdown as M\n```\nIn `{python} M(city)`.",
    )
    with running_kernel(Job([], [], tmp_path, print)) as new_run:

        def run(document, parameters):
            return execute(document, parameters, new_run())

        assert run(first, {"city": "007"}).strip() == "In 007."
        with pytest.raises(RenderError, match="NameError"):
            run(parts(tmp_path, "`{python} city`"), {})
        values = "```{python}\nimport numpy\n```\n`{python} numpy.float64(1.5)` `{python} '*a*'`"
        assert run(parts(tmp_path, values), {}).strip() == "1&#46;5 &#42;a&#42;"
        for code, message in OUTPUTS_REFUSED.items():
            cell = f"```{{python}}\n#| label: fig-x\nfrom IPython.display import *\n{code}\n```"
            with pytest.raises(RenderError, match=rf"doc\.qmd, line 2: .*{message}"):
                run(parts(tmp_path, cell), {})


def test_a_long_report_is_converted_in_turn_to_the_same_bytes(lakeland, monkeypatch):
    def written(folder):
        files = render(analyse_folder(lakeland), lakeland.parent / folder, engine="embedded")
        return [file.read_bytes() for file in files]

    together = written("together")
    monkeypatch.setattr("pse_lib.render.embedded._LONG", 0)
    assert written("in-turn") == together


@pytest.mark.parametrize(
    "code",
    ["import os", "doc.estimates", 'doc.write("a"); print(1)', 'doc.value(open("f").read())'],
)
def test_any_code_of_a_teams_own_goes_to_jupyter(tmp_path, code):
    assert needs_jupyter(parts(tmp_path, f"```{{python}}\n{code}\n```"))
    assert needs_jupyter(parts(tmp_path, f"A value: `{{python}} {code}`."))


def test_our_chapters_give_the_same_bytes_with_and_without_jupyter(lakeland, monkeypatch):
    def written(folder):
        said = []
        options = {"cities": ["Reedham"], "engine": "embedded", "progress": said.append}
        files = render(analyse_folder(lakeland), lakeland.parent / folder, **options)
        return "Starting Jupyter" in said, [file.read_bytes() for file in files]

    started, without = written("without")
    monkeypatch.setattr("pse_lib.render.embedded.needs_jupyter", lambda parts: True)
    assert not started and written("with") == (True, without)


def test_a_kernel_that_cannot_start_says_why(tmp_path, monkeypatch):
    write(tmp_path, {"ipykernel_launcher.py": "raise SystemExit('It is broken.')"})
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with (
        pytest.raises(RenderError, match=r"could not start.*It is broken"),
        running_kernel(Job([], [], tmp_path, print)),
    ):
        pass


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("See @tbl-missing.", "Broken cross-reference: @tbl-missing"),
        ("See [this](#sec-missing).", "Broken link: #sec-missing"),
        ("As shown [@nobody2020].", "No bibliography has the key nobody2020"),
        ("# A {#sec-a}\n\n# B {#sec-a}", "Two things have the identifier"),
        ("::: {#tbl-x}\nOnly a caption.\n:::", "must hold a table or figure"),
        ("![A map](nowhere.png)", "The picture nowhere.png is not in chapters/"),
        ("::: {.column-margin}\nText.\n:::", ".column-margin of a block needs Quarto"),
        ("::: {layout-ncol=2}\nText.\n:::", '"layout-ncol" of a block needs Quarto'),
        ("::: {#thm-x}\nText.\n:::", "#thm-x needs Quarto"),
        ("::: {.callout-tip icon=false}\nText.\n:::", '"icon" of a callout needs Quarto'),
        ("| a |\n|-|\n| 1 |\n\n: A {#tbl-a .striped}", ".striped of a table needs Quarto"),
        ("Words\n\n\\newpage", r"Raw tex \(.newpage\) needs Quarto"),
        ("Some <b>words</b>", r"Raw html \(<b>\) needs Quarto"),
        ("See [this](#nowhere).", "Broken link: #nowhere"),
        ("::: {#tbl-a}\n| a |\n|-|\n| 1 |\n\n: Inner\n\nOuter\n:::", "with two captions"),
        (f"Words\n![A]({DOT}){{#fig-a}}", "#fig-a must stand alone"),
        ("![A](data:image/svg+xml;base64,PHN2Zy8+)", "not PNG, JPEG or GIF needs Quarto"),
        ("[Words]{.aside}", ".aside of a span needs Quarto"),
    ],
)
def test_the_filters_stop_at_a_fault_in_a_chapter(georgia_results, tmp_path, text, message):
    with pytest.raises(RenderError, match=message):
        converted(Document(georgia_results, []).metadata().text + text, tmp_path)


def test_a_link_may_come_before_the_words_that_it_leads_to(georgia_results, tmp_path):
    text = "See [this](#later).\n\n[These words]{#later}"
    (page,) = converted(Document(georgia_results, []).metadata().text + text, tmp_path)
    assert '<a href="#later">this</a>' in page.read_text(encoding="utf-8")


def test_what_pandoc_cannot_print_as_meant_is_said(georgia_results, tmp_path, capsys):
    text = '$N_{\\rm x}$\n\n::: {.content-visible when-meta="has.etics"}\nWords.\n:::'
    converted(Document(georgia_results, []).metadata().text + text, tmp_path)
    said = capsys.readouterr().out
    assert "no flag or text named etics" in said and "Could not convert TeX math" in said


def test_a_picture_given_another_shape_is_not_cropped_in_the_pdf(georgia_results, tmp_path):
    Image.new("RGB", (300, 100)).save(tmp_path / "wide.png")
    address = base64.b64encode((tmp_path / "wide.png").read_bytes()).decode()
    text = f"![](data:image/png;base64,{address}){{width=72pt height=72pt}}"
    (pdf,) = converted(Document(georgia_results, []).metadata().text + text, tmp_path, ["pdf"])
    (picture,) = sheets(pdf)[-1].images
    assert (round(picture.width), round(picture.height)) == (72, 24)
