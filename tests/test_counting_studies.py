"""From captures, lists, spots and panels to estimates, and reports on several populations."""

import csv
import io
import re
import shutil
from functools import partial
from pathlib import Path

import pandas as pd
import pytest
from counting import AREAS, DIVISIONS, counting_study
from reading import FORMATS, text_of
from studies import RDS_CHECK, append, edit, found, frame, save, sentences, write

from pse_lib import InputError
from pse_lib.analysis import analyse_folder
from pse_lib.paths import EXAMPLES
from pse_lib.present.authored import authored_html

EXPECTED = Path(__file__).parent / "expected"
LISTS = RDS_CHECK.parent / "lists-check"
CAPTURES = "population,area,first,second,both\nFSW,North,100,150,{}\nFSW,South,200,300,40\n"
SPOTS = (
    "area,name,kind,lowest,highest\n"
    + "North,Pink House,bar,10,30\n" * 5
    + "North,Pier,Pier 9,0,200\n"
)
ADJUST = "population,area,mobile,spots_visited,hidden\nFSW,{},20,2,{}\n"
PANEL = "area,round,best,lowest,highest\n" + "".join(
    f"{{area}},{r},{best},{best - 300},{best + 500}\n"
    for r, answers in enumerate([(600, 900, 3000), (800, 1000, 1100)], 1)
    for best in answers
)


@pytest.fixture
def study(tmp_path):
    return partial(counting_study, tmp_path)


def fsw(folder):
    return analyse_folder(folder).population("FSW")


def causes(folder):
    return [finding.values["cause"] for finding in found(analyse_folder(folder), "no-estimate")]


def test_uganda_matches_tables_6_and_7(pse):
    code, out, _ = pse("estimate", "uganda-2017", "--format", "csv")
    ours = {tuple(r.values())[:4]: r for r in csv.DictReader(io.StringIO(out))}
    expected = pd.read_csv(EXPECTED / "uganda-2017.csv")
    assert (code, len(expected)) == (0, 36)
    for r in expected.itertuples(index=False):
        row = ours[tuple(r[:4])]
        sizes = [float(row[column]) for column in ("estimate", "lower", "upper")]
        assert sizes == pytest.approx(r[4:], abs=1)
    assert not [key for key in ours if key[1] == "Uganda"]


def test_ugandas_slips_are_found_by_rule():
    results = analyse_folder("uganda-2017")

    def areas(code):
        return [finding.area for finding in found(results, code)]

    assert areas("distributors-do-not-sum") == ["Busia", "Mukono"]
    assert areas("one-distributor") == ["Wakiso", "Mbarara", "Kabarole", "Mukono", "Mbale"]
    assert (areas("offers-do-not-sum"), areas("few-recaptures")) == (["Kabarole"], ["Tororo"])
    assert results.population("FSW").area("Tororo").size.lower == 202
    # Wakiso's 190 is below the 196 seen only by the other definition of a recapture.
    assert (areas("estimate-below-counted"), areas("bound-below-counted")) == ([], ["Tororo"])


def test_the_default_for_two_captures_is_chapman_above_the_people_seen(study):
    (row,) = fsw(study(captures=CAPTURES.format(2))).area("North").estimates
    assert row.size.estimate == pytest.approx(101 * 151 / 3 - 1)
    assert row.size.lower >= 248


def test_no_recapture_gives_a_finding_and_no_estimate(study):
    folder = study(captures=CAPTURES.format(0))
    assert causes(folder) == ["no-recapture"] and analyse_folder(folder).cities == ("South",)


def test_two_definitions_of_one_capture_are_flagged_if_both_are_used(study):
    table = "population,area,source,first,second,both\nFSW,North,A,90,80,20\nFSW,North,B,90,80,30\n"
    assert found(analyse_folder(study(captures=table)), "captures-used-twice")


def test_lists_check_matches_rcapture():
    (row,) = fsw(LISTS).area("Alder").estimates
    expected = pd.read_csv(EXPECTED / "lists-check.csv", index_col="model")
    assert row.size.estimate == pytest.approx(expected.loc["[23,1]", "estimate"], rel=0.001)
    assert (row.size.lower, row.size.upper) == pytest.approx((1634.99, 1877.32), rel=0.01)
    assert {m.name: m.size.estimate for m in row.working.fit.models} == pytest.approx(
        expected["estimate"].to_dict(), rel=0.001
    )


def test_the_default_interval_holds_the_truth_that_the_best_models_misses(tmp_path):
    folder = shutil.copytree(LISTS, tmp_path / "lists")
    edit(folder, "study.yml", "interval: profile", "interval: all-pairs")
    assert fsw(LISTS).area("Alder").size.upper < 2000 < fsw(folder).area("Alder").size.upper


def test_one_row_to_a_person_with_ticks_and_blanks_gives_the_same(tmp_path):
    folder, counts = shutil.copytree(LISTS, tmp_path / "lists"), frame(LISTS, "lists.csv")
    people = counts.loc[counts.index.repeat(counts["count"].astype(int))].drop(columns="count")
    save(folder, people.replace({"0": "", "1": "yes"}).assign(id=range(len(people))), "lists.csv")
    assert fsw(folder).area("Alder").size == fsw(LISTS).area("Alder").size


def test_a_list_that_overlaps_no_other_gives_a_finding(study):
    lists = "area,a,b,c,count\nNorth,1,0,0,50\nNorth,0,1,0,60\nNorth,1,1,0,20\nNorth,0,0,1,40\n"
    folder = study(lists=lists, captures=CAPTURES.format(20))
    assert causes(folder) == ["list-overlaps-no-other"]


def test_an_areas_spots_go_through_each_step_and_none_is_named(study):
    results = analyse_folder(study(spots=SPOTS, mapping=ADJUST.format("North", 40)))
    (row,) = results.population("FSW").area("North").estimates
    steps = row.working.steps
    assert (steps.counted.estimate, steps.after_mobility.estimate) == pytest.approx((200, 180))
    assert (row.size.estimate, row.size.lower, row.size.upper) == pytest.approx((300, 75, 525))
    assert row.working.kinds == {}  # the bars would give the pier away
    assert not re.search("Pink|Pier", repr(results) + repr(row.working))


def test_a_hidden_share_of_100_gives_a_finding(study):
    folder = study(spots=SPOTS, mapping=ADJUST.format("North", 100), captures=CAPTURES.format(20))
    assert causes(folder) == ["all-hidden"]


def sampled(study, settings=""):
    spots = "division,lowest,highest\na,100,300\nc,200,400\nb,40,80\n"
    adjust = "population,area,hidden\nFSW,Lakeland,0\n"
    return study(settings, spots=spots, divisions=DIVISIONS, mapping=adjust)


def test_sampled_divisions_reach_areas_provinces_and_the_nation(study):
    p = fsw(sampled(study))
    spread = p.national.estimates[0].working.from_divisions
    assert p.national.size.estimate == pytest.approx(0.005 * 100_000 + 0.001 * 300_000)
    assert spread.nation["pooled"].estimate == pytest.approx(560 / 160_000 * 400_000)
    assert [(row.area, row.size.estimate, row.basis) for row in p.spread] == [
        ("North", pytest.approx(260), "extrapolated"),
        ("South", pytest.approx(540), "extrapolated"),
    ]
    assert spread.provinces["Hills"].estimate == pytest.approx(800)
    assert fsw(
        sampled(study, "methods: {mapping: {extrapolation: pooled}}")
    ).national.size.estimate == (pytest.approx(1400))


def test_a_study_with_only_a_national_figure_reads_naturally(study):
    folder = sampled(study)
    assert analyse_folder(folder).cities == ()
    assert re.search(
        r"\*\*800\*\*\S+ female sex workers in Lakeland", sentences(folder, "at-a-glance")
    )
    assert "for the country alone" in sentences(folder, "summary")
    assert "Whole country, stratified" in sentences(folder, "results")
    assert "rests on a single estimate" in sentences(folder, "triangulation")


def test_an_agreed_figure_is_final_in_an_area_with_the_computed_one_beside_it(study):
    folder = study(
        "triangulation: {agreed: delphi}",
        captures=CAPTURES.format(20),
        delphi=PANEL.format(area="North"),
    )
    north, south = fsw(folder).surveyed
    assert (north.size.estimate, north.size.lower, north.size.upper) == (1000, 700, 1500)
    assert [row.method for row in (*north.estimates, *north.triangulations) if row.used] == [
        "delphi"
    ]
    assert north.triangulations[0].size == north.estimates[0].size
    assert not south.agreed and south.size == south.estimates[0].size


def test_a_national_estimate_stands_before_the_sum_of_the_areas(study):
    folder = study(
        "extrapolation: {town: pooled}",
        captures=CAPTURES.format(20),
        delphi=PANEL.format(area="Lakeland"),
    )
    write(folder, {"areas.csv": AREAS.replace("province", "class").replace("Hills", "town")})
    p = fsw(folder)
    assert (p.national.size.estimate, p.national.final.denominator) == (1000, 100_000)
    assert p.summed.size.estimate == pytest.approx(sum(area.size.estimate for area in p.areas))
    assert "the areas add up to 2,200" in sentences(folder, "national")


def test_a_national_estimate_needs_the_nations_own_denominator(study, problems):
    folder = study(delphi=PANEL.format(area="Lakeland"))
    assert "in a row for Lakeland" in problems(folder)[0]
    append(folder, "areas.csv", "Lakeland,,2000000,500000\n")
    assert fsw(folder).national.share.estimate == 0.002


def test_several_multipliers_can_enter_as_their_median(check):
    edit(check, "study.yml", "methods:\n", "methods:\n  multiplier: {combine: median}\n")
    rows = analyse_folder(check).population("MSM").area("Alder").estimates
    one, other, middle = (row for row in rows if row.method == "multiplier")
    assert [row.used for row in (one, other, middle)] == [False, False, True]
    assert middle.size.estimate == pytest.approx((one.size.estimate + other.size.estimate) / 2)
    assert "enter the triangulation as one" in sentences(check, "methods")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (
            {"captures": CAPTURES.format(120)},
            'row 2, column "both": 120 people .* first had only 100',
        ),
        ({"spots": "area,lowest,highest\nNorth,9,4\n"}, 'spots.csv, row 2, column "lowest"'),
        ({"spots": SPOTS, "mapping": ADJUST.format("North", 140)}, 'row 2, column "hidden"'),
        ({"spots": SPOTS, "mapping": ADJUST.format("South", 40)}, "row 2, .*neither totals"),
        ({"spots": "division,lowest,highest\nd,1,4\n", "divisions": DIVISIONS}, "not a sampled"),
        ({"lists": "area,a,b,c\nNorth,1,0,1\nNorth,0,0,0\n"}, "row 3: This row is on no list"),
        (
            {"lists": "area,a,b,c\nNorth,1,0,1\nNorth,1,,1\n"},
            'row 3, column "b": The cell is empty',
        ),
        ({"lists": "area,a,b\nNorth,1,0\nNorth,1,1\n"}, "North has 2 lists"),
        (
            {"delphi": PANEL.format(area="North").replace("900,600", "900,950")},
            'row 3, column "lowest"',
        ),
    ],
)
def test_impossible_counts_are_refused_by_row(study, problems, files, message):
    (problem,) = problems(study(**files))
    assert re.search(message, problem)


def test_sri_lanka_reaches_the_published_figures_from_derived_inputs():
    results = analyse_folder("sri-lanka-2018")
    for key, mapped, agreed in (("FSW", 31_748, 30_000), ("TGW", 1711, 2200)):
        nation = results.population(key).national
        row = next(row for row in nation.estimates if row.method == "mapping")
        assert row.size.estimate == pytest.approx(mapped, rel=0.002) and "derived" in row.note
        assert (nation.size.estimate, nation.agreed) == (agreed, True)
    assert "no proof" in (EXAMPLES / "sri-lanka-2018/README.md").read_text("utf-8")


@pytest.mark.parametrize("ending", FORMATS)
def test_a_report_on_two_populations_describes_each_method_once(example_out, ending):
    text = text_of(example_out("uganda-2017") / f"report.{ending}")
    assert (
        text.count("Capture–recapture meets members") == text.count("gives no national figure") == 1
    )
    assert re.search(
        r"5\.1 Female sex workers Capture.*5\.2 Men who have sex with men Capture", text
    )
    assert "Tororo 538 (326–751) 2,871 (0–6,004)" in text
    assert "Two captures: female sex workers and men who have sex with men" in text


RULES = "extrapolation: {rural: pooled}\n"
CLASSES = "area,class,women\nNorth,rural,25000\nSouth,rural,75000\n"
WHOLE = CLASSES + "Lakeland,,400000\n"
ENTERED = "population,area,method,source,estimate,lower,upper\nFSW,Lakeland,{},Panel,{},50,9000\n"


def test_a_sum_over_part_of_the_country_is_refused(study):
    folder = study(RULES, captures=CAPTURES.format(25), areas=WHOLE)
    with pytest.raises(InputError, match="hold only 100,000 of these 400,000, so their sum"):
        analyse_folder(folder)


def test_a_mapped_share_is_not_spread_over_part_of_the_country(study):
    areas = "area,total,women\nNorth,90000,25000\nSouth,210000,75000\nLakeland,{},100000\n"
    mapping = "population,area,lowest,highest,sampled\nFSW,Lakeland,100,200,50000\n"
    with pytest.raises(InputError, match='"total": The areas hold only 300,000 of these 310,000'):
        analyse_folder(study(areas=areas.format(310_000), mapping=mapping))
    national = fsw(study(areas=areas.format(305_000), mapping=mapping)).national
    assert national.size.estimate == pytest.approx(900)


def test_the_nation_is_held_against_its_areas(study):
    folder = study(
        captures=CAPTURES.format(25), reported=ENTERED.format("delphi", 100), areas=WHOLE
    )
    assert fsw(folder).national.size.estimate == (100 + 150 - 25) + (200 + 300 - 40)
    assert "nation-below-areas" in {finding.code for finding in analyse_folder(folder).findings}


def test_a_prior_for_the_country_leaves_its_sum_alone(study):
    files = {"captures": CAPTURES.format(25), "areas": CLASSES}
    result = fsw(study(RULES, reported=ENTERED.format("prior", 2000), **files))
    assert result.national is result.summed
    assert [row.method for row in result.unused] == ["prior"]


def test_a_figure_for_the_country_alone_fills_its_placeholder(study):
    folder = study(reported=ENTERED.format("delphi", 2000), areas=WHOLE)
    write(folder, {"text/summary.md": "About {{ FSW.Lakeland.size }}."})
    results = analyse_folder(folder)
    assert "About 2,000." in authored_html(results, results.study.texts["summary"])
