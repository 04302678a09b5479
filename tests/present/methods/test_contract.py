from dataclasses import replace

import pytest

from pse_lib.paths import CHAPTERS
from pse_lib.present.methods import contract
from pse_lib.present.methods.rds.shares import from_the_survey
from pse_lib.registry import BY_ID, METHODS


@pytest.mark.parametrize("method", [method.id for method in METHODS])
def test_a_description_starts_with_a_brief_of_plain_sentences(method):
    brief = contract.brief(CHAPTERS, method)
    assert brief.endswith(".")
    assert "{" not in brief


@pytest.mark.parametrize("module", ["chao", "chao.lower_bound", "nsum.chao"])
def test_a_method_needs_no_module_and_no_passage(monkeypatch, module):
    monkeypatch.setitem(BY_ID, "chao", replace(BY_ID["crc"], id="chao", module=module))
    assert contract.own("chao", "InResults", "ours") == "ours"
    assert contract.passage(CHAPTERS, "chao", "-results") is None


def test_a_reported_name_is_never_taken_for_one_of_our_files():
    assert contract.passage(CHAPTERS, "crc-study", "") is None
    assert contract.brief(CHAPTERS, "../reading") == ""


def test_the_game_of_contacts_draws_on_the_survey_and_classic_scale_up_does_not(demo_results):
    area = demo_results.population("MSM").area("Port Amber")
    area = replace(area, estimates=tuple(replace(row, used=True) for row in area.estimates))
    methods = {row.method for row in from_the_survey(area)}
    assert methods == {"multiplier", "network-crc", "woc", "ss-pse", "nsum-generalized"}
