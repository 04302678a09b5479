"""A team's own project, under both engines and under Quarto by itself."""

import os
import subprocess
import sys

import pytest
import yaml
from support.projects import as_if_released, keep_only, new_project_in
from support.reading import text_of
from support.studies import append, needs_quarto, write

from pse_lib import RenderError
from pse_lib.analysis import analyse_folder
from pse_lib.paths import PROJECT
from pse_lib.render import open_report, render
from pse_lib.render.project import unused

ENGINES = ["embedded", pytest.param("quarto", marks=needs_quarto)]
OBJECTIVES = "chapters/passages/introduction/objectives.qmd"
CHAPTER = """\
# Ours {#sec-triangulation}

```{python}
import helper
import pandas as pd
print(helper.WORDS, pd.read_csv("extra.csv")["clinics"].sum())
```

There are `{python} doc.value("PWID.Reedham.size")` in Reedham.

```{python}
doc.write("own/thanks")
```

```{python}
doc.write("methods/each-method")
```

```{python}
doc.write("results/each-method")
```
"""
OWN_FILES = {
    "helper.py": 'WORDS = "Clinics in all:"',
    "extra.csv": "clinics\n3\n4\n",
    "chapters/passages/own/thanks.qmd": "We thank {{ country }}.",
    "chapters/methods/crowd/woc.qmd": "We asked around.",
}
OWN_WORDS = ["Clinics in all: 7", "are 450 in Reedham", "We thank Lakeland.", "We asked around."]


@pytest.fixture
def project(tmp_path):
    return new_project_in(tmp_path / "our report")


@pytest.mark.parametrize("engine", ENGINES)
def test_an_older_project_renders_with_the_teams_files(pse, project, lakeland, monkeypatch, engine):
    old = {"report/filters/3-layout.lua": "os.exit(1)", "chapters/methods/crowd/woc.qmd": "Old."}
    as_if_released(project, "0.0.1", old | {"chapters/passages/methods/each-method.qmd": None})
    keep_only(project, CHAPTER)
    write(project, OWN_FILES)
    options = ["--project", project.name, "--to=html", "--out=out", f"--engine={engine}"]
    code, _, said = pse("render", lakeland, *options)
    assert code == 0, said
    text = text_of(project.parent / "out/report.html")
    assert [words for words in OWN_WORDS if words not in text] == []
    assert "changed them too: chapters/methods/crowd/woc.qmd. Yours are used" in said
    assert (project / "report/filters/3-layout.lua").read_text() == "os.exit(1)"


@needs_quarto
def test_quarto_by_itself_uses_the_teams_files(project, lakeland):
    keep_only(project, CHAPTER)
    write(project, OWN_FILES)
    command = ["quarto", "render", "report/report.qmd", "--to", "html", "-P", f"study:{lakeland}"]
    environment = os.environ | {"QUARTO_PYTHON": sys.executable, "PYTHONPATH": str(PROJECT)}
    subprocess.run(command, cwd=project, env=environment, check=True)
    text = text_of(project / "output/quarto/report/report.html")
    assert [words for words in OWN_WORDS if words not in text] == []


def test_quarto_by_itself_says_what_to_update(project, lakeland, monkeypatch):
    monkeypatch.setenv("QUARTO_PROJECT_ROOT", str(project))
    write(project, {OBJECTIVES: "Our aims."})
    assert "Our aims." in open_report(lakeland).write("introduction/objectives").text

    as_if_released(project, "0.0.1", {"report/filters/3-layout.lua": "-- old"})
    told = (
        rf"(?s)release 0\.0\.1 .*: report/filters/3-layout\.lua\.\n.*--project.*: {OBJECTIVES}\.$"
    )
    with pytest.raises(RenderError, match=told):
        open_report(lakeland)
    as_if_released(project, "10.0.0", {})
    with pytest.raises(RenderError, match=r"Install release 10\.0\.0"):
        open_report(lakeland)


def test_preview_is_given_each_chapter_and_passage_to_watch(project):
    write(project, {"chapters/own.qmd": ""})
    script = yaml.safe_load((project / "_quarto.yml").read_text("utf-8"))["project"]["pre-render"]
    subprocess.run([sys.executable, script], cwd=project, check=True)
    for document in project.glob("report/*.qmd"):
        (listed,) = yaml.safe_load(document.read_text("utf-8").split("---")[1])["metadata-files"]
        watched = yaml.safe_load((document.parent / listed).read_text("utf-8"))["ipynb-filters"]
        assert {"../chapters/own.qmd", f"../{OBJECTIVES}"} < set(watched)


def test_a_project_from_a_later_release_is_told_so(project, lakeland, tmp_path):
    as_if_released(project, "0.10.0", {})
    keep_only(project, "# Ours\n")
    said = []
    options = {"formats": ["html"], "engine": "embedded", "progress": said.append}
    render(analyse_folder(lakeland), tmp_path / "out", project=project, **options)
    assert "release 0.10.0 of pse-report, which is later" in said[0]


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        ("{{ gone }}", 'line 2: There is no value named "gone".*pse init NEW.* country, '),
        ("{% if country.gone %}\n{% endif %}", 'line 2: There is no value named "gone"'),
        ("{{ country }", "line 2: unexpected '}'. Check that each"),
        ("{% if city %}", "line 2: Unexpected end of template"),
        ("{{ country | upper }}", "line 2: No filter named 'upper'"),
        ("{{ many_areas }}", "line 2: A value of the kind bool cannot be printed"),
        ("{% for one in many_areas %}\n{% endfor %}", "line 2: 'bool' object is not iterable"),
        ('{% include "passages/sentences/headlin.qmd" %}', "line 2: There is no file .*headline"),
    ],
)
def test_a_slip_in_a_passage_is_named_with_its_line(project, lakeland, slip, told):
    write(project, {OBJECTIVES: f"Our aims.\n{slip}"})
    with pytest.raises(RenderError, match=f"^{OBJECTIVES}, {told}"):
        open_report(lakeland, project=project).write("introduction/objectives")


def test_a_passage_that_is_missing_or_not_utf8_is_named(project, lakeland):
    doc = open_report(lakeland, project=project)
    with pytest.raises(RenderError, match=f"Did you mean {OBJECTIVES}"):
        doc.write("introduction/objective")
    (project / OBJECTIVES).write_bytes("Côte".encode("cp1252"))
    with pytest.raises(RenderError, match=f"{OBJECTIVES} is not in UTF-8"):
        doc.write("introduction/objectives")


@pytest.mark.parametrize("engine", ENGINES)
def test_an_error_names_the_teams_folder_and_not_the_working_copy(pse, project, lakeland, engine):
    keep_only(project, "{{< include ../chapters/gone.qmd >}}\n")
    options = ["--project", project, "--to=html", f"--engine={engine}"]
    code, _, said = pse("render", lakeland, *options)
    assert code == 1 and "gone.qmd" in said
    assert [noise for noise in (f"{os.sep}pse-", "\x1b", "quarto.js") if noise in said] == []


def test_a_folder_that_is_no_project_or_lacks_its_document_is_refused(pse, project, lakeland):
    code, _, said = pse("render", lakeland, "--project", lakeland, "--to=odt")
    assert code == 2 and "not a report's project" in said and "2 problems" in said
    (project / "report/report.qmd").unlink()
    code, _, said = pse("render", lakeland, "--project", project, "--engine=embedded")
    assert code == 2 and "report.qmd: This file is missing" in said


def test_a_study_folder_runs_no_code_even_if_it_is_a_project(project, lakeland):
    trap = f"open({str(project / 'ran')!r}, 'w').close()\n"
    write(project, {path.name: path.read_text("utf-8") for path in lakeland.iterdir()})
    modules = ("yaml", "pandas", "ipykernel_launcher", "sitecustomize")
    write(project, {f"{name}.py": trap for name in modules} | {OBJECTIVES: "Our aims."})
    append(project, "chapters/results.qmd", f"\n```{{python}}\n{trap}```\n")
    command = [sys.executable, "-m", "pse_lib", "render", ".", "--to=html", "--engine=embedded"]
    environment = os.environ | {"PYTHONPATH": str(PROJECT)}
    done = subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and not (project / "ran").exists()
    assert "Our aims." not in text_of(project / "output" / project.name / "report.html")
    (told,) = (line for line in done.stderr.splitlines() if "--project" in line)
    assert "holds chapters and _quarto.yml, which this render does not use" in told


def test_only_a_copy_with_edits_is_said_to_be_unused(tmp_path):
    copy = new_project_in(tmp_path / "ours")
    assert list(unused(copy)) == []
    write(copy, {"chapters/reading.qmd": "Ours."})
    assert len(list(unused(copy))) == 1
