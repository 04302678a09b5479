"""The embedded engine fails loudly, and gives the same bytes however it converts."""

import subprocess

import pytest
from support.studies import write

from pse_lib import RenderError
from pse_lib.analysis import analyse_folder
from pse_lib.paths import REPORT, pandoc
from pse_lib.present.document import Document
from pse_lib.render import render
from pse_lib.render.embedded import pandoc_options
from pse_lib.render.job import Job
from pse_lib.render.kernel import running_kernel
from pse_lib.render.qmd import read_qmd


def parts(folder, text, **more):
    return read_qmd(write(folder, {"doc.qmd": text, **more}) / "doc.qmd")


@pytest.mark.parametrize(
    "text",
    [
        "{{< video x >}}",
        "{{< include missing.qmd >}}",
        "{{< include doc.qmd >}}",
        "```{r}\n1\n```",
        "```{python}\n#| echo: true\n1\n```",
        "```{python}\n#| label: fig-x\n1\n```",
        "A value: `{r} 1`.",
        "---\ntoc: true\n---\n",
    ],
)
def test_unsupported_syntax_is_refused(tmp_path, text):
    with pytest.raises(RenderError, match=r"doc\.qmd"):
        parts(tmp_path, text)


def test_an_unsupported_project_option_is_refused():
    with pytest.raises(RenderError, match='"toc"'):
        list(pandoc_options({"format": {"html": {"toc": True}}}, "html"))


def test_the_kernel_takes_parameters_forgets_the_last_document_and_names_a_failure(tmp_path):
    first = parts(
        tmp_path,
        "```{python}\n#| tags: [parameters]\ncity = ''\n```\n{{< include part >}}\n",
        part="```{python}\nfrom IPython.display import Markdown as M\n```\nIn `{python} M(city)`.",
    )
    with running_kernel(Job([], [], tmp_path, print)) as kernel:
        assert kernel.execute(first, {"city": "007"}).strip() == "In 007."
        with pytest.raises(RenderError, match="NameError"):
            kernel.execute(parts(tmp_path, "`{python} city`"), {})
        with pytest.raises(RenderError, match="needs Markdown"):
            kernel.execute(parts(tmp_path, "`{python} 1.5`"), {})


def test_a_long_report_is_converted_in_turn_to_the_same_bytes(lakeland, monkeypatch):
    def written(folder):
        files = render(analyse_folder(lakeland), lakeland.parent / folder, engine="embedded")
        return [file.read_bytes() for file in files]

    together = written("together")
    monkeypatch.setattr("pse_lib.render.embedded._LONG", 0)
    assert written("in-turn") == together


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
        ("::: {#tbl-x}\nOnly a caption.\n:::", "must hold one table or figure"),
        ("::: {.panel-tabset}\nText.\n:::", "no layout for the block .panel-tabset"),
    ],
)
def test_the_filter_stops_at_a_fault_in_a_chapter(georgia_results, text, message):
    done = subprocess.run(
        [pandoc(), "--to=html", f"--lua-filter={REPORT / 'filters' / 'main.lua'}"],
        input=Document(georgia_results, []).metadata().text + text,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 1
    assert message in done.stderr
