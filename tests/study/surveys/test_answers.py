"""Codes, words and headings are read as the study says, and a guess is told."""

import math

import pandas as pd
import pyreadstat
import pytest
from support.exports import KOBO, ODK, WHOLE, coded, noted, surveys
from support.household import HOUSEHOLDS, rewritten
from support.rds import ROWS, changed
from support.studies import save

from pse_lib import load_study


def first_answers(folder, column="service"):
    values = load_study(folder).rds[0].answers.yes_no[column][:2]
    return [None if math.isnan(value) else value for value in values]


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        ("Checked", "Unchecked"),
        ("Positive", "Non-reactive"),
        ("HIV-positive", "HIV negative"),
        ("Séropositif", "Négatif"),
        ("Reactivo", "No reactivo"),
        ("Reagente", "Não reagente"),
        ("Положительный", "Отрицательный"),
        ("1. Yes", "2. No"),
    ],
)
def test_the_usual_words_need_no_setting(check, yes, no):
    save(check, ROWS.replace({"yes": yes, "no": no}))
    assert (surveys(check), noted(check)) == (WHOLE, [])


@pytest.mark.parametrize(
    "words",
    [
        "Don’t know / Refused",
        "dont_know",
        "Ne sait pas",
        "NS/NR",
        "Não sei",
        "Затрудняюсь ответить",
    ],
)
def test_the_usual_words_for_no_answer_are_blanks(check, words):
    save(check, changed(ROWS, {(2, "service"): words, (401, "degree"): words}))
    assert (first_answers(check), noted(check)) == ([None, 1], ["degree-missing"])


@pytest.mark.parametrize(
    ("typed", "coding", "meant"),
    [
        ("Not sure", "{no: Not sure}", 0),
        ("NA", "{no: {service: NA}}", 0),
        ("Negative", "{yes: {service: Negative}}", 1),
        ("N", "{missing: N}", None),
        ("9", "{missing: 9, no: {service: 9}}", 0),
        ("9", "{no: 9, missing: {service: 9}}", None),
        ("Not sure", "{no: Not sure, files: [{file: rds.csv, no: Never}]}", 0),
        ("Not sure", "{no: Not sure, files: [{file: rds.csv, no: x, yes: Not sure}]}", 1),
        ("77.00", "{missing: 77}", None),
        ("99,999", "{missing: 99999}", None),
        ("(blank)", "{no: {service: (blank)}}", 0),
    ],
)
def test_what_the_study_declares_wins(check, typed, coding, meant):
    coded(save(check, changed(ROWS, {(2, "service"): typed.replace("(blank)", "")})), coding)
    assert first_answers(check) == [meant, 1]


def test_a_code_with_two_meanings_is_told(check):
    assert "code-declared-twice" in noted(coded(check, "{no: 9, missing: 9}"))


def test_one_and_two_are_a_guess_in_each_column(check):
    save(check, ROWS.replace({"yes": "1", "no": "2"}))
    assert (surveys(check), noted(check)) == (WHOLE, ["one-and-two"] * 2)


@pytest.mark.parametrize(("rows", "group"), [(KOBO, "s/"), (ODK, "s-")], ids=["KoBo", "ODK"])
def test_an_option_is_read_where_the_study_names_it(check, rows, group):
    used, rows = rows["service"], rows.drop(columns="service")
    question = {f"{group}used": used.map({"yes": "service", "no": "other"})}
    option = {f"{group}used/service": used.map({"yes": "1", "no": "0"})}
    save(check, rows.assign(**question, **option))
    assert (surveys(check), noted(check)) == (WHOLE, ["option-guessed"])
    assert noted(coded(check, f"{{columns: {{service: {group}used/service}}}}")) == []


@pytest.mark.parametrize(
    ("heading", "ticks", "gap"),
    [
        ("used/service", ("1.0", "0.0"), ""),
        ("used/service", ("True", "False"), "refused"),
        ("used.service", ("1", "0"), ""),
        ("used_service", ("1", "0"), ""),
    ],
)
def test_the_options_of_an_unanswered_question_are_no_answer(check, heading, ticks, gap):
    used = ROWS["service"].map({"yes": "other service", "no": "other"}).mask(ROWS.index == 2, gap)
    option = used.str.contains("service").map(dict(zip((True, False), ticks, strict=True)))
    save(check, ROWS.drop(columns="service").assign(used=used, **{heading: option}))
    assert first_answers(coded(check, f"{{columns: {{service: {heading}}}}}")) == [None, 1]


def test_a_blank_in_a_column_of_a_like_name_changes_no_answer(check):
    save(check, ROWS.rename(columns={"service": "used_service"}).assign(used=""))
    assert surveys(coded(check, "{columns: {service: used_service}}")) == WHOLE


def test_options_that_are_true_or_false_are_a_guess(check):
    ticks = ROWS.index % 2 == 0
    save(check, ROWS.assign(**{"tests/hiv": ticks, "tests/tb": ~ticks}))
    assert noted(check) == ["option-guessed"]


def test_a_row_of_hashtags_is_no_respondent(check):
    tags = pd.DataFrame([{"area": "#adm1+name", "id": "#meta+id+15_19"}])
    assert surveys(save(check, pd.concat([tags, ROWS])[list(ROWS)])) == WHOLE


def as_spss(folder, labels, cells=()):
    (folder / "household.csv").unlink()
    rows = changed(HOUSEHOLDS, dict(cells)).astype({"know_msm": float})
    options = {"variable_value_labels": {"know_msm": labels}}
    pyreadstat.write_sav(rows, str(folder / "household.sav"), **options)
    return folder


def known(folder):
    return list(load_study(folder).households[0].answers.numbers["know_msm"])


@pytest.mark.parametrize(
    "labels", [{0: "None", 1: "One"}, {0: "Aucun"}, {2: "2 people"}, {12: "12+"}]
)
def test_a_label_that_names_its_own_number_is_that_number(nsum_check, labels):
    plain = known(nsum_check)
    assert known(as_spss(nsum_check, labels)) == plain


@pytest.mark.parametrize(
    "labels",
    [
        *({1: label} for label in ("None", "Ninguno", "None (1)", "Less than one", "1 or 2")),
        *({2: label} for label in ("2-5", "2+", "A few", "Two or three", "Deux à cinq")),
    ],
)
def test_any_other_label_is_refused(nsum_check, problems, labels):
    (told,) = problems(as_spss(nsum_check, labels))
    assert f'"{next(iter(labels.values()))}" is not a whole number' in told


def test_the_study_can_say_that_a_labelled_code_is_a_number(nsum_check):
    plain = known(nsum_check)
    assert known(coded(as_spss(nsum_check, {2: "A few"}), "{numbers: 2}", "household")) == plain


@pytest.mark.parametrize("labels", [{0: "Hakuna"}, {0: "Does not know"}, {12: "Top-coded"}])
def test_other_words_on_an_end_of_the_answers_are_a_guess(nsum_check, labels):
    plain = known(nsum_check)
    assert (known(as_spss(nsum_check, labels)), noted(nsum_check)) == (
        plain,
        ["label-read-as-number"],
    )
    assert noted(coded(nsum_check, "{numbers: [0, 12]}", "household")) == []


@pytest.mark.parametrize("label", ["Refused (97)", "97 NSP", "No responde", "Нет ответа"])
def test_a_label_for_no_answer_is_a_blank(nsum_check, label):
    assert math.isnan(known(as_spss(nsum_check, {97: label}, {(2, "know_msm"): "97"}))[0])


@pytest.mark.parametrize("heading", ["poids", "Peso", "ponderador", "вес", "v005", "x7"])
def test_weights_under_another_name_are_pointed_out(nsum_check, heading):
    rewritten(nsum_check, HOUSEHOLDS.assign(**{heading: 0.6 + HOUSEHOLDS.index % 5 / 5}))
    assert noted(nsum_check) == ["column-not-read"]


def test_a_blank_does_not_hide_weights(nsum_check):
    rows = HOUSEHOLDS.assign(coef=0.6 + HOUSEHOLDS.index % 5 / 5)
    assert noted(rewritten(nsum_check, rows.assign(coef=rows["coef"][1:]))) == ["column-not-read"]


def test_weights_that_expand_to_the_population_are_known_by_their_values(nsum_check):
    rewritten(nsum_check, HOUSEHOLDS.assign(x7=120.4567 + 9 * HOUSEHOLDS["cluster"].astype(int)))
    assert noted(nsum_check) == ["column-not-read"]


def test_a_column_of_something_else_is_one_problem(check, problems):
    (told,) = problems(save(check, ROWS.assign(service=ROWS["date"])))
    assert "other values" in told


def test_weights_that_look_like_kilograms_are_a_guess(nsum_check):
    rewritten(nsum_check, HOUSEHOLDS.assign(weight=50 + HOUSEHOLDS.index % 40))
    assert noted(nsum_check) == ["weight-guessed"]
    assert noted(coded(nsum_check, "{columns: {weight: weight}}", "household")) == []
