"""Rows that the study keeps or drops, and rows without consent."""

import pytest
from support.exports import WHOLE, account, coded, noted, surveys, with_strangers
from support.household import HOUSEHOLDS, rewritten
from support.rds import ROWS
from support.studies import found, save

from pse_lib import load_study


@pytest.mark.parametrize(
    ("ours", "theirs", "rule"),
    [
        ("yes", "no", "keep: {x: yes}"),
        ("Oui", "Non", "keep: {x: yes}"),
        ("1.0", "2.0", "keep: {x: 1}"),
        ("main", "Pilot ", "drop: {x: pilot}"),
        ("done", "", "drop: {x: (blank)}"),
        ("a", "b", "keep: {x: [a, b]}, drop: {X: b}"),
    ],
)
def test_rows_are_kept_or_dropped_by_a_value(check, ours, theirs, rule):
    coded(save(check, with_strangers(ROWS.assign(x=ours), x=theirs)), f"{{{rule}}}")
    assert (surveys(check), noted(check)) == (WHOLE, [])
    assert account(check) == [(705, {"by-rule": 5})]


def test_a_fault_in_a_dropped_row_stops_nothing(check):
    rows = with_strangers(ROWS.assign(x="main"), x="test", degree="many", area="Office")
    assert surveys(coded(save(check, rows), "{drop: {x: test}}")) == WHOLE


def test_a_value_that_no_row_has_is_told(check):
    coded(save(check, ROWS.assign(x="main")), "{drop: {x: pilto}}")
    (finding,) = load_study(check).findings
    assert (finding.code, finding.values["value"]) == ("value-not-found", "pilto")


def test_a_rule_for_a_column_that_the_file_lacks_is_refused(check, problems):
    (told,) = problems(coded(save(check, ROWS.assign(phase="main")), "{drop: {phaes: pilot}}"))
    assert 'Did you mean "phase"?' in told


@pytest.mark.parametrize(
    "heading",
    [
        "eligible",
        "screen/is_eligible",
        "Éligibilité",
        "screened_in",
        "isEligible",
        "consentimiento",
        "Согласие",
    ],
)
def test_a_column_like_eligibility_is_pointed_out_until_the_study_speaks_of_it(check, heading):
    save(check, with_strangers(ROWS.assign(**{heading: "1"}), **{heading: "0"}))
    assert noted(check) == ["eligibility-not-used"]
    assert noted(coded(check, f"{{ignore: {heading}}}")) == []
    assert account(check) == [(705, {})]


def test_a_column_that_divides_nobody_is_not_pointed_out(check):
    assert noted(save(check, ROWS.assign(eligible="yes", consent_date=ROWS["date"]))) == []


@pytest.mark.parametrize(("yes", "no"), [("yes", "no"), ("1", "0")])
def test_people_who_refused_our_household_form_are_left_out(nsum_check, yes, no):
    plain = load_study(nsum_check).households
    unasked = dict.fromkeys(set(HOUSEHOLDS) - {"area", "cluster", "interviewer"}, "")
    rows = with_strangers(HOUSEHOLDS.assign(consent=yes), consent=no, **unasked)
    study = load_study(rewritten(nsum_check, rows))
    assert [f.values["count"] for f in found(study, "no-consent")] == [5]
    assert [h.answers for h in study.households] == [h.answers for h in plain]


def test_a_recruit_who_refused_and_was_asked_nothing_is_left_out(check):
    unasked = dict.fromkeys(["degree", "service", "bracelet"], "")
    save(check, with_strangers(ROWS.assign(consent="yes"), consent="no", **unasked))
    assert (surveys(check), noted(check)) == (WHOLE, ["no-consent"])


def test_answers_that_say_ineligible_are_pointed_out_under_any_heading(check):
    save(check, with_strangers(ROWS.assign(q5="Complete"), q5="Not eligible"))
    assert noted(check) == ["eligibility-not-used"]


def test_consent_to_something_else_leaves_no_interview_out(nsum_check):
    said = ["no" if n % 5 == 0 else "yes" for n in HOUSEHOLDS.index]
    rewritten(nsum_check, HOUSEHOLDS.assign(**{"blood/consent": said}))
    assert account(nsum_check, "household") == [(len(HOUSEHOLDS), {})]
    assert noted(nsum_check) == ["eligibility-not-used"]
