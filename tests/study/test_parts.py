"""`report` and `logo` in study.yml, as far as the metadata that the filters read."""

import json
import re

import pytest
from PIL import Image
from support.studies import append, found, write

from pse_lib.analysis import analyse_folder
from pse_lib.analysis.readiness import unwritten
from pse_lib.analysis.reuse import analyse_or_reuse
from pse_lib.errors import InputError
from pse_lib.present.document import Document
from pse_lib.study import load_study
from pse_lib.study.settings.report import GROUPS


def with_report(folder, *lines, **texts):
    """The first of the lines is line 19."""
    append(folder, "study.yml", "report:\n" + "".join(f"  {line}\n" for line in lines))
    return write(folder, {f"text/{name}.md": text for name, text in texts.items()})


def metadata(folder, city=""):
    """The JSON, and the Markdown after it."""
    _, data, rest = re.split(
        r"(?m)^```.*\n", Document(analyse_folder(folder), [], city).metadata().text, maxsplit=2
    )
    return json.loads(data), rest.strip()


def test_a_study_that_says_nothing_gets_our_report(lakeland):
    data, rest = metadata(lakeland)
    groups = {group: list(names) for group, names in GROUPS.items()}
    assert data["outline"] == groups | {"dropped": [], "ordered": False, "titles": {}}
    assert data["colours"] == {"main": "#153e5c", "accent": "#f0a35e", "tint": "#edf3f7"}
    assert (data["logos"], data["paper"], data["has"]["methods-chapter"], rest) == (
        [],
        "a4",
        True,
        "",
    )


def test_parts_are_ordered_moved_dropped_renamed_and_added(lakeland):
    with_report(
        lakeland,
        "chapters: [Results, context, summary, computation]",
        "annexes: team",
        "drop: acronyms",
        "titles: {Summary: In brief, team: 'Who *we* are', references: Sources}",
        "colours: {main: '#7A1F2B', accent: fc0}",
        "paper: Letter",
        context="# HIV in *{{ country }}*\n\nIt is rare.",
        team="Ann and Bo.",
    )
    data, rest = metadata(lakeland)
    outline = data["outline"]
    assert [outline[group] for group in GROUPS] == [
        ["acknowledgements", "contents"],
        ["results", "context", "summary", "computation"],
        ["team"],
    ]
    assert {"acronyms", "methods", "questionnaires"} < set(outline["dropped"])
    assert outline["titles"] == {
        "context": "HIV in Lakeland",
        "summary": "In brief",
        "team": "Who *we* are",
        "references": "Sources",
    }
    assert re.findall("(?m)^# .*", rest) == [
        "# HIV in Lakeland {#sec-context}",
        "# Who &#42;we&#42; are {#sec-team}",
    ]
    assert rest.index("It is rare.") < rest.index("#sec-team") < rest.index("Ann and Bo.")
    assert data["colours"] == {"main": "#7a1f2b", "accent": "#ffcc00", "tint": "#f7edee"}
    assert (data["paper"], data["has"]["methods-chapter"]) == ("letter", False)
    assert not found(analyse_folder(lakeland), "text-not-used")
    data, rest = metadata(lakeland, "Reedham")
    assert ("outline" in data, data["paper"], rest) == (False, "letter", "")


def test_a_name_in_any_alphabet_gives_a_safe_id(lakeland):
    data, rest = metadata(
        with_report(lakeland, "annexes: [Наша команда]", **{"наша команда": "# We"})
    )
    (name,) = data["outline"]["annexes"]
    assert re.fullmatch("[a-z0-9-]+", name) and f"# We {{#sec-{name}}}" in rest


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        (["chapters:", "- summary", "- metods"], 21, 'Did you mean "methods"?'),
        (["annexes: [taem]"], 19, 'Did you mean "team"?'),
        (["annexes: [summary]", "chapters: [summary]"], 19, 'already under "chapters"'),
        (["chapters: [summary]", "drop: [summary]"], 20, 'already under "chapters"'),
        (["drop: [objective]"], 19, 'Did you mean "objectives"?'),
        (["drop: [references]"], 19, "always the last"),
        (["annexes: [participants]"], 19, "a section within"),
        (["annexes: [maps]"], 19, "a section within"),
        (["annexes: [method-x]"], 19, "a section within"),
        (["annexes: [team]"], 19, "has no title"),
        (["titles:", "  Sumary: In brief"], 20, 'Did you mean "summary"?'),
        (["titles: {team: We}"], 19, 'Add it to "front"'),
        (["front: [contents]", "chapters: []", "annexes: []"], 18, "Nothing is left"),
        (["colours:", "  main: #7a1f2b"], 20, "in quotes"),
        (["colours: {accent: orange}"], 19, "hex colour"),
        (["colours: {main: '#767676'}"], 19, "darker"),  # enough on white, but not on its tint
        (["paper: legal"], 19, "'letter'"),
    ],
)
def test_a_fault_is_refused_at_its_line(lakeland, problems, lines, line, words):
    (problem,) = problems(with_report(lakeland, *lines, team="Ann and Bo."))
    assert problem.startswith(f"study.yml, line {line}:") and words in problem


def test_nothing_is_left_out_in_silence(lakeland):
    texts = dict.fromkeys(["survey-design", "method-multiplier", "results-multiplier"], "Words.")
    lines = ["drop: [methods, results, ethics]", "front: [acknowledgements]"]
    results = analyse_folder(with_report(lakeland, *lines, "titles: {planning: Plans}", **texts))
    assert [finding.place.file for finding in found(results, "text-dropped")] == [
        "text/method-multiplier.md",
        "text/survey-design.md",
    ]
    empty = {(f.values["name"], f.place.line) for f in found(results, "part-empty")}
    assert empty == {("acknowledgements", 20), ("planning", 21)}
    assert "text/ethics.md" not in unwritten(results) and "text/discussion.md" in unwritten(results)


def test_kept_results_do_not_hide_a_lost_title(lakeland):
    analyse_or_reuse(with_report(lakeland, "annexes: [team]", team="# We\n\nAnn."))
    with pytest.raises(InputError, match="has no title"):
        analyse_or_reuse(write(lakeland, {"text/team.md": "Ann."}))


def test_several_logos_reach_the_report_and_the_next_round(lakeland, pse, tmp_path):
    (lakeland / "art").mkdir()
    for name in ("red", "blue", "green"):
        Image.new("RGB", (9, 9), name).save(lakeland / f"art/{name}.png")
    write(lakeland, {"text/summary.md": "![](../art/green.png)"})
    append(lakeland, "study.yml", "logo: [art/red.png, art/blue.png]\n")
    study, logos = load_study(lakeland), metadata(lakeland)[0]["logos"]
    assert (study.settings.logo, study.logo, len(set(logos))) == ("art/red.png", logos[0], 2)
    assert pse("init", "next", "--from", lakeland)[0] == 0
    assert len(list((tmp_path / "next/art").iterdir())) == 3


def test_too_many_logos_are_refused(lakeland, problems):
    append(lakeland, "study.yml", f"logo: [{'a.png, ' * 7}]\n")
    (problem,) = problems(lakeland)
    assert "line 18" in problem and "at most 6 logos" in problem
