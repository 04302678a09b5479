"""The tutorial, followed as it is written."""

import re
import shutil
from pathlib import Path

import openpyxl

from pse_lib.analysis import analyse_folder
from pse_lib.paths import PROJECT

STEP = re.compile(
    r"^```(?P<language>\w+)\n(?P<code>.*?)^```"
    r"|^Sheet `(?P<sheet>\w+)`.*?\n\n(?P<table>(?:\|[^\n]*\n)+)"
    r"|Delete the sheet `(?P<deleted>\w+)`"
    r"|Delete the folder `(?P<folder>[^`]+)`",
    re.MULTILINE | re.DOTALL,
)
TYPED_INTO = {"yaml": "my-study/study.yml", "markdown": "my-study/text/introduction.md"}
WORKBOOK = "my-study/tables.xlsx"


def in_excel(step):
    book = openpyxl.load_workbook(WORKBOOK)
    del book[step["sheet"] or step["deleted"]]
    if step["sheet"]:
        sheet = book.create_sheet(step["sheet"])
        for line in (line for line in step["table"].splitlines() if "---" not in line):
            cells = (cell.strip() for cell in line.split("|")[1:-1])
            sheet.append([int(cell) if cell.isdecimal() else cell or None for cell in cells])
    book.save(WORKBOOK)


def test_the_tutorial_leads_to_its_report(pse, monkeypatch):
    monkeypatch.setenv("PATH", "")  # a new user has no Quarto
    tutorial = (PROJECT / "docs/tutorial.md").read_text(encoding="utf-8")
    printed = {}
    for step in STEP.finditer(tutorial):
        if step["language"] == "console":
            for command in step["code"].splitlines():
                code, printed[command], err = pse(*command.split()[1:])
                assert code == 0, err
        elif step["language"] in TYPED_INTO:  # as Notepad saves it
            Path(TYPED_INTO[step["language"]]).write_text(step["code"], "utf-8-sig", newline="\r\n")
        elif step["folder"]:
            shutil.rmtree(step["folder"].replace("\\", "/"))
        elif not step["language"]:
            in_excel(step)

    assert len(printed) == tutorial.count("\npse ")
    assert "Findings: 0." in printed["pse check my-study"]
    out = Path("output/my-study")
    named = set(re.findall(r"`((?:report|results)\.\w+)`", tutorial))
    assert named <= {path.name for path in out.iterdir()}
    page = (out / "report.html").read_text(encoding="utf-8")
    national = analyse_folder("my-study").rows[-1].size.estimate
    assert f"has about {round(national, -2):,.0f} " in tutorial
    assert f"{round(national, -2):,.0f}" in page
    assert "Lakeland" not in page
    survey = openpyxl.load_workbook("my-study/forms/rds-form.xlsx")["survey"]
    assert {"clinic", "mirror"} <= {cell.value for cell in survey["B"]}
    assert "previous: ../my-study" in Path("next-study/study.yml").read_text(encoding="utf-8")
