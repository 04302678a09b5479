"""Excel's plain CSV is read where the rest of the study settles its code page, and not guessed."""

import pytest
from support.counting import ONE_CAPTURE
from support.studies import found, workbook, write

from pse_lib import load_study


def areas(names, page):
    rows = (f"{name};{90001 + 7 * i}\n" for i, name in enumerate(names))
    return f"area;women\n{''.join(rows)}".encode(page)


def pages(study):
    return {f.place.file: f.values["page"] for f in found(study, "encoding-inferred")}


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("windows-1252", ["Ségou", "Ménaka"]),
        ("windows-1252", ["São Tomé", "Água Grande"]),
        ("windows-1251", ["Бишкек", "Ош"]),
        ("windows-1250", ["Łódź", "Gdańsk"]),
        ("windows-1254", ["Muğla", "İzmir"]),
        ("windows-1256", ["بغداد", "البصرة"]),
        ("cp936", ["北京", "上海"]),
    ],
)
def test_a_name_in_another_table_settles_it(country, page, names):
    study = load_study(country(areas=areas(names, page), captures=ONE_CAPTURE.format(names[0], 20)))
    assert [area.name for area in study.areas] == names
    assert pages(study) == {"areas.csv": page}


@pytest.mark.parametrize(
    ("page", "names", "publisher"),
    [
        ("windows-1251", ["Бишкек", "Ош"], "Министерство здравоохранения"),
        ("windows-1252", ["Ségou", "Thiès"], "Ministère de la Santé"),
        ("windows-1252", ["Bogotá", "Nariño"], "Estimación del tamaño"),
    ],
)
def test_where_excel_saved_every_table_the_letters_of_study_yml_do(country, page, names, publisher):
    files = {"areas": areas(names, page), "captures": ONE_CAPTURE.format(names[0], 20).encode(page)}
    study = load_study(country(f"publisher: {publisher}", **files))
    assert [area.name for area in study.areas] == names
    assert pages(study) == {"areas.csv": page, "captures.csv": page}


@pytest.mark.parametrize(
    ("page", "names", "publisher"),
    [
        ("cp1251", ["Kayes", "Бишкек"], "Ministry"),
        ("cp1251", ["Kayes", "Бишкек"], "Ministère de la Santé"),
        ("cp1252", ["Kayes", "Ségou"], "Министерство здравоохранения"),
        ("cp1252", ["Ségou", "Thiès"], "Ministry"),  # it could be Thičs
        ("mac_roman", ["Kayes", "Thiès"], "Ministère de la Santé"),
        ("cp866", ["Kayes", "Бишкек"], "Министерство здравоохранения"),
        ("koi8_r", ["Kayes", "Бишкек"], "Министерство здравоохранения"),
    ],
)
def test_what_is_not_settled_is_refused(country, problems, page, names, publisher):
    files = {"areas": areas(names, page), "captures": ONE_CAPTURE.format(names[0], 20)}
    (problem,) = problems(country(f"publisher: {publisher}", **files))
    assert "name its code page" in problem


@pytest.mark.parametrize(("page", "yes", "no"), [("cp1251", "Да", "Нет"), ("cp1252", "Sí", "No")])
def test_a_surveys_words_for_yes_and_no_settle_it(country, page, yes, no):
    rows = f"North,{yes},,\n" * 9 + f"North,,{no},\n" * 5 + f"North,,{yes},Shows the object\n"
    study = load_study(country(encounters=f"area,accepted,given,proof\n{rows}".encode(page)))
    assert [(c.first, c.second, c.both) for c in study.captures] == [(9, 6, 1)]


def test_it_does_not_matter_in_a_column_that_is_not_read(country):
    spots = "area,remark,lowest,highest\nNorth,fermé,1,3\nNorth,,4,9\n"
    study = load_study(country(spots=spots.encode("cp1252")))
    assert (len(study.spots), [f.code for f in study.findings]) == (2, ["encoding-unknown"])


def test_a_name_in_a_workbook_settles_it(country):
    folder = country(areas=areas(["Бишкек", "Ош"], "windows-1251"))
    rows = [line.split(",") for line in ONE_CAPTURE.format("Бишкек", 20).split()]
    write(folder, {"captures.xlsm": workbook({"captures": rows})})
    assert pages(load_study(folder)) == {"areas.csv": "windows-1251"}
