"""The choices behind the chapter on the national estimate."""

import pytest

from pse_lib.analysis.results import AppliedRule
from pse_lib.present.sections.national import ClassShare
from pse_lib.records import Estimate


@pytest.mark.parametrize(
    ("areas", "words"),
    [
        ("", "withheld areas"),
        ("ABCDEFGH", "A, B, C, D, E, F, G and H"),
        ("ABCDEFGHI", "nine areas"),
    ],
)
def test_a_rule_names_up_to_eight_areas(areas, words):
    rule = AppliedRule("rural", "given", "", Estimate(0.01, 0.01, 0.01), tuple(areas))
    assert ClassShare(rule).areas == words


@pytest.mark.parametrize(
    ("share", "words"),
    [(Estimate(0.01, 0.01, 0.01), "1.00%"), (Estimate(0.01, 0.005, 0.02), "1.00% (0.50–2.00%)")],
)
def test_a_rules_share_has_a_range_only_if_one_is_known(share, words):
    assert ClassShare(AppliedRule("rural", "given", "", share, ("A",))).share.with_range == words
