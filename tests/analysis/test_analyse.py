import pytest
from support.studies import append, codes, edit, write

from pse_lib.analysis import analyse_folder


def test_adding_a_city_moves_no_other(georgia, georgia_results):
    append(georgia, "reported.csv", "MSM,Gori,nsum,Household survey,500,300,900\n")
    before, after = georgia_results.population("MSM"), analyse_folder(georgia).population("MSM")
    assert [after.area(a.name).size for a in before.surveyed] == [a.size for a in before.surveyed]
    assert after.area("Gori").final.basis == "computed"
    assert "no-anchor" in codes(georgia)


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({"hvi.csv": "x"}, "file-not-read"),
        ({"text/notes.docx": "x"}, "file-not-read"),
        ({"text/ethics.docx": "x"}, "text-not-read"),
        ({"text/ethic.md": "Approved."}, "text-not-used"),
        ({"text/extrapolation.md": "There is none."}, "text-not-used"),
        (
            {"hiv.csv": "population,area,percent,lower,upper,yr\nPWID,Reedham,5,3,8,1"},
            "column-not-read",
        ),
    ],
)
def test_nothing_in_the_folder_is_dropped_in_silence(lakeland, files, code):
    assert codes(write(lakeland, files)) == [code]


def test_a_prevalence_that_looks_like_a_fraction_is_pointed_out(lakeland):
    write(lakeland, {"hiv.csv": "population,area,percent,lower,upper\nPWID,Reedham,0.2,0.1,0.3\n"})
    assert codes(lakeland) == ["percent-as-fraction"]


def test_a_misspelt_method_or_source_is_pointed_out(lakeland):
    edit(lakeland, "reported.csv", "Reedham,multiplier", "Reedham,multipler")
    append(lakeland, "study.yml", "sources:\n  Needles: {kind: service}\n")
    assert codes(lakeland) == ["method-misspelt", "source-not-used"]
