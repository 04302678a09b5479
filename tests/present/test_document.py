"""The flags by which the plain chapters show or hide their prose."""

import json
import re

import pytest
from support.studies import LAKELAND, edit, write

from pse_lib.analysis import analyse_folder
from pse_lib.paths import CHAPTERS
from pse_lib.present.document import Document

WAYS = {"anchored-multiplier", "median", "nothing-to-combine"}


def flags(results):
    block = Document(results, []).metadata().text
    return json.loads(block[block.index('{"') : block.rindex("}") + 1])["has"]


def ways_described(folder):
    return {name for name, shown in flags(analyse_folder(folder)).items() if shown} & WAYS


@pytest.mark.parametrize(
    ("method", "described"),
    [
        ("median", {"median"}),
        ("anchored-multiplier", {"anchored-multiplier"}),
        ("consensus", set()),
    ],
)
def test_only_the_studys_own_way_of_combining_is_described(lakeland, method, described):
    edit(lakeland, "study.yml", "method: median", f"method: {method}")
    assert ways_described(lakeland) == described


def test_the_median_is_not_described_where_no_area_has_two_estimates(lakeland):
    rows = LAKELAND["reported.csv"].splitlines(keepends=True)
    write(lakeland, {"reported.csv": "".join(rows[:3])})
    assert ways_described(lakeland) == {"nothing-to-combine"}


def test_every_flag_in_a_chapter_is_set_or_names_a_text_that_the_chapter_prints(georgia_results):
    chapters = "".join(path.read_text(encoding="utf-8") for path in CHAPTERS.glob("*.qmd"))
    tested = set(re.findall(r'when-meta="has\.(.+?)"', chapters))
    texts = set(re.findall(r'doc\.text\("(.+?)"\)', chapters))
    assert WAYS < tested - texts <= set(flags(georgia_results))
