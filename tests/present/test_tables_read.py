"""`pse check` shows how each table was read, and the report gives the flow of rows."""

import json

import pandas as pd
from support.exports import ODK, coded, with_strangers
from support.household import HOUSEHOLDS, rewritten
from support.rds import ROWS, changed
from support.studies import TESTS, codes, save, sentences

YES, NO = (int((ROWS["service"] == word).sum()) for word in ("yes", "no"))


def test_it_gives_rows_columns_and_codes(check, pse):
    rows = changed(ODK.replace({"yes": "1", "no": "2"}), {(2, "service"): "9"})
    rows = with_strangers(rows, ReviewState="rejected").rename(columns={"degree": "net-q12"})
    coded(save(check, rows), "{columns: {degree: q12}, missing: {service: 9}}")
    _, out, _ = pse("check", check)
    assert "rds.csv, as the table rds. Rows received: 705. Rows used: 700." in out
    assert "Rejected at review: 5" in out
    assert "degree from “net-q12”: numbers 700" in out
    assert f"service: yes {YES} (“1”); no {NO - 1} (“2”); no answer 1 (“9”)" in out
    assert "multipliers.csv, as the table multipliers. Rows received: 4. Rows used: 4." in out


def test_it_says_whether_a_survey_is_weighted(nsum_check, pse):
    assert "The file has no weights" in pse("check", nsum_check)[1]
    rewritten(nsum_check, HOUSEHOLDS.assign(w=1 + HOUSEHOLDS.index % 3))
    coded(nsum_check, "{columns: {weight: w}}", "household")
    assert "weighted by the column “w”" in pse("check", nsum_check)[1]


def test_it_names_the_lists(pse):
    _, out, _ = pse("check", TESTS / "cases" / "extra-column-as-list")
    assert "These columns are the lists: clinic, outreach, survey, on_art." in out


def test_it_shows_nothing_of_a_respondent(check, pse):
    secret = {(701, "id"): "SECRET1", (701, "degree"): "37", (701, "KEY"): "uuid:SECRET2"}
    rows = changed(ODK.assign(remark="SECRET3", phase="main"), secret)
    coded(save(check, with_strangers(rows, phase="SECRET4")), "{keep: {phase: main}}")
    _, text, _ = pse("check", check)
    tables = json.loads(pse("check", check, "--format", "json")[1])["tables"]
    assert [table["used"] for table in tables if table["table"] == "rds"] == [700]
    for shown in (text.casefold(), json.dumps(tables).casefold()):
        assert not any(cell in shown for cell in ("secret", "a001", "2025-03", '"37"', "“37”"))


def test_it_withholds_the_counts_that_the_report_would(check, pse):
    save(check, changed(ROWS.assign(hiv="neg"), {(2, "hiv"): "pos", (3, "hiv"): "pos"}))
    assert "hiv: yes (“pos”); no (“neg”), too few" in pse("check", check)[1]
    assert "698" not in pse("check", check, "--format", "json")[1]


def test_the_report_gives_the_flow_for_the_country_and_for_each_city(check):
    save(check, pd.concat([with_strangers(ODK, ReviewState="rejected"), ODK.head(2)]))
    passage = "participants/who-took-part"
    country, alder = sentences(check, passage), sentences(check, passage, "Alder")
    assert all(part in country for part in ("707", "700", "review: 5", "another record: 2"))
    assert all(part in alder for part in ("402", "400", "another record: 2"))
    assert "review" not in alder


def test_a_heading_that_only_the_check_shows_needs_no_font(check):
    coded(save(check, ROWS.rename(columns={"degree": "网络"})), "{columns: {degree: 网络}}")
    assert "character-not-in-font" not in codes(check)
