"""Rejected and repeated submissions do not count."""

import pandas as pd
import pytest
from support.exports import KOBO, ODK, WHOLE, account, coded, noted, surveys, with_strangers
from support.fieldwork import delimited
from support.rds import changed
from support.studies import edit, found, save, table, write

from pse_lib import load_study

REJECTED = [
    (KOBO, "_validation_status", "validation_status_not_approved"),
    (KOBO, "_validation_status", "Not Approved"),
    (KOBO, "_validation_status", "Non approuvé"),
    (KOBO, "_validation_status", "No aprobado"),
    (KOBO, "_validation_status", "Não aprovado"),
    (KOBO, "_validation_status", "Не одобрено"),  # noqa: RUF001
    (KOBO, "_validation_status", "{'uid': 'validation_status_not_approved', 'by_whom': 'a'}"),
    (ODK, "ReviewState", "rejected"),
]


@pytest.mark.parametrize(("rows", "column", "status"), REJECTED, ids=[own[2] for own in REJECTED])
def test_rejected_submissions_are_left_out(check, rows, column, status):
    save(check, with_strangers(rows, **{column: status}))
    assert surveys(check) == WHOLE
    (finding,) = load_study(check).findings
    assert (finding.code, finding.area) == ("submissions-rejected", "Birch")
    assert (finding.place.row, finding.values["count"]) == (702, 5)
    assert account(check) == [(705, {"rejected": 5})]


@pytest.mark.parametrize(
    ("status", "findings"),
    [("approved", []), ("edited", []), ("hasIssues", ["submissions-on-hold"])],
)
def test_other_submissions_count(check, status, findings):
    save(check, ODK.assign(ReviewState=status))
    assert (surveys(check), noted(check)) == (WHOLE, findings)


def test_the_study_can_drop_those_on_hold_or_keep_the_rejected(check):
    rows = with_strangers(changed(ODK, {(9, "ReviewState"): "rejected"}), ReviewState="hasIssues")
    coded(save(check, rows), "{keep: {ReviewState: [(blank), rejected]}}")
    assert surveys(check) == WHOLE
    assert account(check) == [(705, {"by-rule": 5})]


@pytest.mark.parametrize("rows", [KOBO, ODK], ids=["KoBoToolbox", "ODK Central"])
def test_a_repeated_submission_counts_once(check, rows):
    save(check, pd.concat([rows, rows.head(8)]))
    assert (surveys(check), noted(check)) == (WHOLE, ["submissions-repeated"])
    assert account(check) == [(708, {"repeated": 8})]


def two_exports(check, first, second):
    (check / "rds.csv").unlink()
    return coded(save(save(check, first, "a.csv"), second, "b.csv"), "{files: [a.csv, b.csv]}")


def test_exports_that_overlap_count_each_submission_once(check):
    assert surveys(two_exports(check, KOBO.head(500), KOBO.tail(300))) == WHOLE
    assert account(check) == [(500, {}), (300, {"repeated": 100})]


def test_a_submission_that_was_rejected_after_the_first_export_is_gone_from_both(check):
    later = with_strangers(ODK, ReviewState="rejected").tail(5)
    assert surveys(two_exports(check, with_strangers(ODK), later)) == WHOLE


def test_where_only_the_copy_is_rejected_the_original_counts(check):
    save(check, pd.concat([KOBO.head(3).assign(_validation_status="Not Approved"), KOBO]))
    assert surveys(check) == WHOLE


def test_the_edited_version_counts_and_the_difference_is_told(check):
    edited = changed(ODK, {(701, "Edits"): "1"}).tail(1)
    two_exports(check, changed(ODK, {(701, "degree"): "33"}), edited)
    assert surveys(check) == WHOLE
    (finding,) = found(load_study(check), "copies-differ")
    assert (finding.place.file, finding.place.row) == ("a.csv", 701)


def test_people_who_were_entered_in_one_submission_are_not_its_copies(check):
    save(check, KOBO.assign(_uuid=[f"u-{n // 4}" for n in KOBO.index]))
    assert (surveys(check), noted(check)) == (WHOLE, ["id-shared"])


def test_a_table_of_rejected_rows_is_refused(check, problems):
    (told,) = problems(save(check, ODK.assign(ReviewState="rejected")))
    assert "Every row of the table is left out" in told


def test_the_contacts_of_a_rejected_submission_go_with_it(check):
    rows = with_strangers(ODK, ReviewState="rejected")
    save(check, rows.assign(own_phone=range(1000, 1000 + len(rows))))
    contacts = [{"contact_phone": 1000 + i, "PARENT_KEY": k} for i, k in enumerate(rows["KEY"])]
    write(check, {"contacts.csv": delimited(contacts, ",")})
    assert noted(check) == ["submissions-rejected"]
    assert account(check, "contacts") == [(705, {"no-respondent": 5})]


def test_a_file_that_is_listed_twice_keeps_each_entrys_rules(check):
    save(check, KOBO.rename(columns={"area": "site"}))
    entries = (f"{{file: rds.csv, area: {a}, keep: {{site: {a}}}}}" for a in ("Alder", "Birch"))
    coded(check, f"{{files: [{', '.join(entries)}]}}")
    assert (surveys(check), noted(check)) == (WHOLE, [])
    assert account(check) == [(700, {"by-rule": 300}), (700, {"by-rule": 400})]


def test_a_file_that_is_listed_twice_in_the_same_way_counts_once(check):
    assert surveys(coded(save(check, KOBO), "{files: [rds.csv, rds.csv]}")) == WHOLE


@pytest.mark.parametrize("files", ["[a.csv, b.csv]", "both.csv"])
def test_one_submission_can_give_a_row_for_each_population(plain_country, files):
    fsw = [("FSW", "North", f"u{n}", 3 + n, 9 + n) for n in range(12)]
    men = [("MSM", *row[1:]) for row in fsw[:3]]
    header = "population,area,_uuid,lowest,highest"
    parts = {"a": fsw, "b": [*men, men[0]], "both": [*fsw, *men, men[0]]}
    folder = plain_country(
        f"tables: {{spots: {{files: {files}}}}}", **{n: table(header, r) for n, r in parts.items()}
    )
    edit(
        folder,
        "study.yml",
        "populations:\n",
        "populations:\n  MSM: {name: men, denominator: women}\n",
    )
    assert [spot.population for spot in load_study(folder).spots] == ["FSW"] * 12 + ["MSM"] * 3


@pytest.mark.parametrize(
    ("page", "yes", "no"),
    [("cp1252", "Approuvé", "Non approuvé"), ("cp1251", "Одобрено", "Не одобрено")],  # noqa: RUF001
)
def test_a_status_in_a_windows_code_page(check, page, yes, no):
    rows = with_strangers(KOBO.assign(_validation_status=yes), _validation_status=no)
    assert surveys(write(check, {"rds.csv": rows.to_csv(index=False).encode(page)})) == WHOLE


def test_a_status_that_cannot_be_decoded_is_refused(check, problems):
    rows = with_strangers(KOBO, _validation_status="Отклонен")
    (told,) = problems(write(check, {"rds.csv": rows.to_csv(index=False).encode("cp1251")}))
    assert "does not say what its encoding is" in told
