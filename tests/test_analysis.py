import csv
from pathlib import Path

import pytest
from studies import append, edit, found, sentences, table, write

from pse_lib import InputError, analyse, load_study
from pse_lib.analysis import analyse_folder

with (Path(__file__).parent / "expected" / "georgia-2018.csv").open(encoding="utf-8") as file:
    PUBLISHED = {row["area"]: row for row in csv.DictReader(file)}


def triple(estimate):
    return estimate.estimate, estimate.lower, estimate.upper


def published(area, *columns):
    return tuple(float(PUBLISHED[area][column]) for column in columns)


def codes(folder):
    return [finding.code for finding in analyse_folder(folder).findings]


@pytest.mark.parametrize("city", ["Tbilisi", "Batumi", "Kutaisi"])
def test_matches_georgia_tables_12_and_13(georgia_results, city):
    share = georgia_results.population("MSM").area(city).share.times(100)
    expected = published(city, "percent", "percent_lower", "percent_upper")
    assert triple(share) == pytest.approx(expected, abs=0.10)


def test_matches_georgias_national_size(georgia_results):
    msm = georgia_results.population("MSM")
    assert len(msm.estimates) == 32
    assert msm.national.size.estimate == pytest.approx(*published("Georgia", "estimate"), rel=0.01)
    assert round(msm.extrapolated_share, 2) == 0.55


def test_uses_the_estimates_in_georgias_triangulation_tables(georgia_results):
    used = {
        area.name: [row.size.estimate for row in area.estimates if row.used]
        for area in georgia_results.population("MSM").surveyed
    }
    assert used == {
        "Tbilisi": [5100, 5100, 3219, 1682, 2755, 9369, 8748, 10000, 7500],
        "Batumi": [719, 800, 785, 737, 448, 140],
        "Kutaisi": [620, 600, 564, 579, 1251, 150],
    }


def test_finds_georgias_weak_points_and_nothing_else(georgia_results):
    assert [(f.code, f.area, f.place.row) for f in georgia_results.findings] == [
        ("ranges-apart", "Tbilisi", 9),
        ("estimate-below-counted", "Batumi", 22),
        ("ranges-apart", "Batumi", 15),
        ("bound-below-counted", "Kutaisi", 32),
        ("ranges-apart", "Kutaisi", 30),
        ("mostly-extrapolated", "Georgia", None),
    ]


def test_the_region_shares_one_denominator(georgia_results):
    msm = georgia_results.population("MSM")
    (own,) = [place for place in msm.comparison if place.own]
    assert own.share.estimate == pytest.approx(msm.national.size.estimate / 919_700)
    assert msm.comparison[0].place == "Belarus"


def test_without_rules_there_is_no_national_figure(lakeland):
    pwid = analyse(load_study(lakeland)).population("PWID")
    assert pwid.national is None
    assert {area.name: triple(area.size) for area in pwid.areas} == {
        "Port Heron": (2400, 1900, 3100),
        "Reedham": (450, 320, 640),
    }


@pytest.mark.parametrize(
    ("rule", "uplands"),
    [
        ("pooled", (2850, 2220, 3740)),
        ("lowest", (2700, 1920, 3840)),
        ("port heron", (2880, 2280, 3720)),
        ("0.5%", (1500, 1500, 1500)),
        ("{percent: 0.5, lower: 0.2, upper: 1}", (1500, 600, 3000)),
    ],
)
def test_each_extrapolation_rule(lakeland, rule, uplands):
    append(lakeland, "study.yml", f"extrapolation:\n  country: {rule}\n")
    results = analyse_folder(lakeland)
    pwid = results.population("PWID")
    assert triple(pwid.area("Uplands").size) == pytest.approx(uplands)
    total = tuple(sum(parts) for parts in zip(uplands, (2850, 2220, 3740), strict=True))
    assert triple(pwid.area("Lakeland").size) == pytest.approx(total)
    assert bool(found(results, "share-without-range")) == (rule == "0.5%")


def test_a_prior_takes_no_part_in_a_median(lakeland):
    append(lakeland, "reported.csv", "PWID,Reedham,prior,2019,9000,8000,9900\n")
    reedham = analyse_folder(lakeland).population("PWID").area("Reedham")
    assert reedham.size.estimate == 450
    assert [row.used for row in reedham.estimates] == [True, False]


def test_adding_a_city_moves_no_other(georgia, georgia_results):
    append(georgia, "reported.csv", "MSM,Gori,nsum,Household survey,500,300,900\n")
    before, after = georgia_results.population("MSM"), analyse_folder(georgia).population("MSM")
    assert [after.area(a.name).size for a in before.surveyed] == [a.size for a in before.surveyed]
    assert after.area("Gori").final.basis == "computed"
    assert "no-anchor" in codes(georgia)


def test_final_range_never_falls_below_the_people_met(lakeland):
    rows = "population,area,source,count\nPWID,Reedham,Survey,400\nPWID,Reedham,Clinic,350\n"
    write(lakeland, {"counted.csv": rows})
    reedham = analyse_folder(lakeland).population("PWID").area("Reedham")
    assert triple(reedham.size) == (450, 400, 640)
    assert reedham.estimates[0].size.lower == 320
    assert codes(lakeland) == ["raised-to-counted", "bound-below-counted"]


def test_a_range_wholly_below_the_people_met_is_refused(lakeland):
    write(lakeland, {"counted.csv": "population,area,source,count\nPWID,Reedham,Survey,700\n"})
    with pytest.raises(InputError, match="700 people were met in Reedham"):
        analyse_folder(lakeland)


def test_final_range_stops_at_the_denominator(lakeland):
    edit(lakeland, "reported.csv", "450,320,640", "450,320,64000")
    assert analyse_folder(lakeland).population("PWID").area("Reedham").size.upper == 50_000
    assert codes(lakeland) == ["bound-above-denominator"]


def test_an_estimate_without_a_range_is_shown_but_not_used(lakeland):
    append(lakeland, "reported.csv", "PWID,Reedham,delphi,Panel,900,,\n")
    assert analyse_folder(lakeland).population("PWID").area("Reedham").size.estimate == 450
    assert codes(lakeland) == ["no-range"]


def test_an_estimate_without_weight_is_not_called_used(georgia):
    edit(georgia, "reported.csv", "800,600,1200", "800,600,40000")
    batumi = analyse_folder(georgia).population("MSM").area("Batumi")
    assert [row.used for row in batumi.estimates if row.method == "nsum"] == [False]
    assert "no-weight" in codes(georgia)


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({"hvi.csv": "x"}, "file-not-read"),
        ({"text/ethics.docx": "x"}, "file-not-read"),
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


def test_estimates_too_vague_to_weigh_give_their_median_and_say_so(lakeland):
    append(lakeland, "study.yml", "extrapolation: {town: pooled, country: lowest}\n")
    edit(lakeland, "study.yml", "median", "anchored-multiplier")
    edit(lakeland, "reported.csv", "450,320,640", "450,20,40000")
    append(lakeland, "reported.csv", "PWID,Reedham,woc,Survey,350,10,45000\n")
    results = analyse_folder(lakeland)
    port, reedham = results.population("PWID").surveyed
    assert triple(reedham.size) == (400, 15, 42500)
    used = [[row.method for row in area.triangulations if row.used] for area in (port, reedham)]
    assert used == [["anchored-multiplier"], ["median"]]
    (finding,) = found(results, "median-instead")
    assert (finding.area, finding.place.row) == ("Reedham", 6)
    assert finding.message in sentences(lakeland, "triangulation")
    assert "In Reedham, where none was precise enough" in sentences(lakeland, "summary")
    assert "anchored-multiplier" not in [variant.choice for variant in reedham.variants]


def test_sparse_lists_alone_give_their_own_estimate_under_the_anchored_multiplier(lakeland):
    edit(lakeland, "study.yml", "median", "anchored-multiplier")
    edit(lakeland, "reported.csv", "PWID,Reedham,multiplier,Needle exchange,450,320,640\n", "")
    counts = {"100": 82, "010": 65, "001": 68, "110": 7, "101": 4, "011": 5, "111": 1}
    rows = (["Reedham", *history, count] for history, count in counts.items())
    write(lakeland, {"lists.csv": table("area,a,b,c,count", rows)})
    reedham = analyse_folder(lakeland).population("PWID").area("Reedham")
    assert reedham.size == reedham.estimates[0].size
    assert reedham.size.upper > 20_000
