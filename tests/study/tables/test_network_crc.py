import pytest
from support.rds import changed
from support.studies import append, frame, save, write

from pse_lib import load_study
from pse_lib.start import start

ENCOUNTERS = "accepted,given,proof\nyes,,\nyes,,\n,no,\n,yes,Shows the object\n"


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (ENCOUNTERS + ",yes,\n", "whether the person had the study's object"),
        (ENCOUNTERS + "yes,no,\n", "both captures"),
        (ENCOUNTERS + ",yes,Shows the object\n" * 2, "more recaptures than objects"),
        ("accepted,given,proof\nyes,,\n", "nobody in the second capture"),
    ],
)
def test_faulty_encounters_are_refused(lakeland, problems, rows, said):
    append(lakeland, "study.yml", "tables: {encounters: {area: Reedham, population: PWID}}\n")
    write(lakeland, {"encounters.csv": rows})
    assert said in problems(lakeland)[0]


def test_encounters_and_counts_for_one_area_are_refused(tmp_path, problems):
    start(tmp_path, methods="crc")
    append(tmp_path, "study.yml", "tables: {encounters: {area: Reedham}}\n")
    write(tmp_path, {"encounters.csv": ENCOUNTERS})
    assert "also has its counts" in problems(tmp_path)[0]


def test_contacts_are_joined_to_their_respondents(demo):
    rows = frame(demo, "survey/contacts.csv")
    before = load_study(demo).rds[0].contacts
    rows.loc[5] = rows.loc[6] = rows.loc[4]
    cells = {(2, "participant"): "nobody", (3, "contact_hair"): ""}
    study = load_study(save(demo, changed(rows, cells), "survey/contacts.csv"))
    assert study.rds[0].contacts == (before[0][2:3], *before[1:])
    about = [(f.code, f.place.row) for f in study.findings if "contacts" in f.place.file]
    assert about == [
        ("respondent-unknown", 2),
        ("code-incomplete", 3),
        *(("contact-repeated", row) for row in (5, 6)),
    ]


def test_codes_with_other_parts_are_refused(demo, problems):
    save(
        demo, frame(demo, "survey/contacts.csv").drop(columns="contact_eyes"), "survey/contacts.csv"
    )
    assert "have 4 columns" in problems(demo)[0]
