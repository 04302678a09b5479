"""Each study in tests/cases gives the figures of its clean twin, or says what it needs."""

import re
import shutil

import pytest
from support.studies import TESTS, append, edit, found, frame, save

from pse_lib import load_study
from pse_lib.analysis import analyse_folder
from pse_lib.present.export import records
from pse_lib.present.questionnaires import questionnaires

CASES = TESTS / "cases"


@pytest.fixture
def case(tmp_path):
    return lambda name: shutil.copytree(CASES / name, tmp_path / name)


def figures(folder):
    results = analyse_folder(folder)
    return records(results), [population.hiv for population in results.populations]


def noted(folder):
    return {finding.code for finding in load_study(folder).findings}


# By case, the findings that its twin does not have.
READ_AS_THEY_ARE = {
    "odk-rejected": {"submissions-rejected"},
    "same-uuid": {"submissions-repeated"},
    "sum-row": {"total-passed-over"},
    "option-read-as-hiv": {"option-not-read"},
    "leading-zeros": {"zeros-restored"},
    "sav-label-no-answer": set(),
    "declared-no-ignored": set(),
    "odk-split-unanswered": set(),
    "sav-old-codepage": set(),
    "sav-bad-date": set(),
    "xls-survey": set(),
    "rdsat-extension": set(),
    "rdsat-degree": set(),
    "hxl-row": set(),
    "form-old-select": set(),
}


@pytest.mark.parametrize("name", READ_AS_THEY_ARE)
def test_gives_the_figures_of_its_twin(name):
    own, twin = CASES / name, CASES / f"{name}-clean"
    assert figures(own) == figures(twin)
    assert noted(own) - noted(twin) == READ_AS_THEY_ARE[name]


# By case, its finding and the setting that answers it.
ASK_FOR_A_SETTING = {
    "ineligible-rows": ("eligibility-not-used", "tables: {rds: {keep: {eligible: yes}}}"),
    "code-77": ("code-piles-up", "tables: {household: {missing: 77}}"),
    "no-is-1": ("one-and-two", "tables: {rds: {yes: {service: 2}, no: {service: 1}}}"),
    "weight-other-name": ("column-not-read", "tables: {household: {columns: {weight: poids}}}"),
    "extra-column-as-list": ("lists-guessed", "tables: {lists: {ignore: on_art}}"),
}


@pytest.mark.parametrize("name", ASK_FOR_A_SETTING)
def test_has_a_finding_until_the_study_says_what_is_meant(case, name):
    (code, setting), own, twin = ASK_FOR_A_SETTING[name], case(name), CASES / f"{name}-clean"
    assert code in noted(own)
    assert figures(own) != figures(twin)
    append(own, "study.yml", f"{setting}\n")
    assert code not in noted(own)
    assert figures(own) == figures(twin)


@pytest.mark.parametrize(
    ("name", "table", "code"),
    [("code-99-once", "household", "99"), ("crowd-99999", "rds", "99999")],
)
def test_a_code_is_found_and_once_declared_is_a_blank(case, name, table, code):
    own = case(name)
    assert {f.values["code"] for f in found(load_study(own), "code-piles-up")} == {code}
    assert "code-piles-up" not in noted(CASES / f"{name}-clean")
    append(own, "study.yml", f"tables: {{{table}: {{missing: {code}}}}}\n")
    declared, rows = figures(own), frame(own, f"{table}.csv")
    assert "code-piles-up" not in noted(own)
    edit(own, "study.yml", f"tables: {{{table}: {{missing: {code}}}}}\n", "")
    assert figures(own) != declared
    assert figures(save(own, rows.replace(code, ""), f"{table}.csv")) == declared


def test_the_findings_say_how_the_columns_were_read():
    (codes,) = found(load_study(CASES / "no-is-1"), "one-and-two")
    assert "1 for yes and 2 for no" in codes.message
    (lists,) = found(load_study(CASES / "extra-column-as-list"), "lists-guessed")
    assert "clinic, outreach, survey, on_art" in lists.message


def test_a_third_list_that_sounds_like_a_characteristic_is_pointed_out(case):
    own = case("extra-column-as-list-clean")
    assert not noted(own)
    edit(own, "lists.csv", "survey", "on_art")
    assert noted(own) == {"lists-guessed"}


def test_hidden_rows_are_pointed_out():
    (hidden,) = found(load_study(CASES / "filtered-rows"), "rows-hidden")
    assert hidden.values["count"] == 8


def test_own_codes_without_contacts_are_pointed_out():
    assert "contacts-missing" in noted(CASES / "kobo-csv-no-repeat")
    assert "contacts-missing" not in noted(CASES / "kobo-csv-no-repeat-clean")


def test_a_label_in_words_is_no_number(problems):
    told = problems(CASES / "sav-words-coded")
    assert all(text.startswith("household.sav") and "know_msm" in text for text in told)
    assert any('"None"' in text for text in told)


def test_a_known_group_without_a_size_is_refused_under_either_path(problems):
    (odk,), (kobo,) = (problems(CASES / f"odk-grouped-known{end}") for end in ("", "-clean"))
    assert odk.replace("known-known", "known/known") == kobo


def test_formulas_without_values_are_refused(problems):
    (told,) = problems(CASES / "formula-unsaved")
    assert "formula" in told
    assert '"weight"' in told


def test_the_message_on_a_coupon_log_gives_the_settings_that_join_it(case, problems):
    own = case("coupon-manager-apart")
    (told,) = problems(own)
    edit(own, "study.yml", "files: [coupon_log.csv, interviews.csv]", "")
    append(own, "study.yml", "".join(f"    {key}\n" for key in re.findall("`(.*?)`", told)))
    assert figures(own) == figures(CASES / "coupon-manager-apart-clean")


def test_the_message_on_a_population_table_names_the_columns_to_add_up(problems):
    (told,) = problems(CASES / "codps-header")
    assert all(name in told for name in ("ADM1_EN", "T_TL", "M_15_19"))


def test_an_export_with_labels_is_read_through_our_form():
    assert figures(CASES / "kobo-labels") == figures(CASES / "kobo-labels-clean")


def printed(name):
    (form,) = questionnaires(analyse_folder(CASES / name))
    return form.items


def test_forms_are_printed_as_a_device_asks_them():
    select = printed("form-old-select")[0]
    assert (select.type, select.choice_list) == ("select_one", "yn")
    assert [item.name for item in printed("form-disabled")] == ["service"]
    assert [item.relevant for item in printed("form-bind-relevant")] == ["", "${a}='yes'"]
