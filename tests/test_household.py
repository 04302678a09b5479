"""From a general survey's file to its estimates, findings and report."""

import math
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from reading import FORMATS, page, text_of
from studies import RDS_CHECK, append, edit, found, frame, save, write

from pse_lib.analysis import analyse_folder
from pse_lib.methods.nsum import bayesian
from pse_lib.paths import EXAMPLES
from pse_lib.simulation.examples.demo_household import POPULARITY, TRANSMISSION

NSUM_CHECK = RDS_CHECK.parent / "nsum-check"
ROWS = frame(NSUM_CHECK, "household.csv")
FIRST = ROWS["area"] == "Alder"


@pytest.fixture
def survey(tmp_path):
    folder = shutil.copytree(NSUM_CHECK, tmp_path / "nsum-check")
    edit(folder, "study.yml", "    top_code: 30\n", "    top_code: 30\n    replicates: 200\n")
    return folder


@pytest.fixture
def curitiba(tmp_path):
    return shutil.copytree(EXAMPLES / "curitiba-2010", tmp_path / "curitiba")


def rewritten(folder, rows):
    return save(folder, rows, "household.csv")


def with_option(folder, text, under="  nsum:\n"):
    edit(folder, "study.yml", under, f"{under}{' ' * (under.count(' ') + 2)}{text}\n")
    return folder


def alder(results):
    return {row.method: row for row in results.population("MSM").area("Alder").estimates}


def census(folder, *cells):
    rows = "".join(f"Alder,{cell}\n" for cell in cells)
    return write(folder, {"census.csv": f"area,sex,age,count\n{rows}"})


def test_the_check_study_matches_the_closed_form():
    results = analyse_folder(NSUM_CHECK)
    sizes = {(row.area, row.method): row for row in results.rows}
    expected = pd.read_csv(Path(__file__).parent / "expected" / "nsum-check.csv")
    assert len(expected) == 4
    for r in expected.itertuples():
        row = sizes[r.area, r.method]
        assert row.size.estimate == pytest.approx(r.estimate, rel=0.001)
        assert row.used == (row.size.lower < r.true_size < row.size.upper) == (r.method != "nsum")
    assert results.findings == () and results.study.households == ()


def test_the_classic_estimate_is_used_once_the_generalized_one_is_excluded(survey):
    append(survey, "study.yml", "  exclude: [{method: nsum-generalized, reason: Doubtful.}]\n")
    results = analyse_folder(survey)
    assert results.population("MSM").area("Alder").size == alder(results)["nsum"].size


def test_a_given_factors_range_widens_the_result(survey):
    before = alder(analyse_folder(survey))["nsum-generalized"].size
    edit(survey, "adjustments.csv", "0.4,0.36,0.44", "0.4,,")
    results = analyse_folder(survey)
    after = alder(results)["nsum-generalized"].size
    assert before.lower < after.lower and after.upper < before.upper
    assert len(found(results, "factor-without-range")) == 2


def test_the_game_of_contacts_recovers_the_simulated_factors(demo_results):
    rows = [row for row in demo_results.rows if row.method == "nsum-generalized"]
    assert len(rows) == 3
    for row in rows:
        for factor, truth in zip(row.working.factors, (TRANSMISSION, POPULARITY), strict=True):
            assert factor.from_game and factor.value.lower < truth < factor.value.upper


def test_more_aware_than_known_is_refused_by_row(demo, problems):
    rows = frame(demo, "survey/highfield.csv")
    rows.loc[7, "aware_anna"] = "29"
    (problem,) = problems(save(demo, rows, "survey/highfield.csv"))
    assert problem.startswith('survey/highfield.csv, row 7, column "aware_anna"')


def test_skipped_known_groups_do_not_bias_the_degree(survey):
    before = alder(analyse_folder(survey))["nsum"].size.estimate
    skipped = ROWS.assign(students=ROWS["students"].where(ROWS.index % 2 == 0, "don't know"))
    after = alder(analyse_folder(rewritten(survey, skipped)))["nsum"].size.estimate
    zeros = alder(analyse_folder(rewritten(survey, skipped.replace("don't know", "0"))))["nsum"]
    assert after == pytest.approx(before, rel=0.01)
    assert zeros.size.estimate > 1.05 * before


def test_summation_can_give_the_degree_and_is_compared(survey):
    rewritten(survey, ROWS.assign(kin="40", friends=[str(20 * (i % 4)) for i in ROWS.index]))
    with_option(survey, "summation: [kin, friends]\n    degree: summation")
    results = analyse_folder(survey)
    known = ROWS.loc[FIRST, "know_msm"].astype(int).mean()
    assert alder(results)["nsum"].size.estimate == pytest.approx(known / 70 * 900_000, rel=0.005)
    assert results.households[0].checks.comparison.summation.mean == pytest.approx(70, rel=0.005)


def test_post_stratification_matches_the_census(survey):
    census(survey, "female,18-39,1000", "Male,18-39,3000", "female,40+,2000", "male,40+,4000")
    shares = {item.name: item.values for item in analyse_folder(survey).households[0].profile}
    assert (shares["Male"][0], shares["40+"][0]) == pytest.approx((0.7, 0.6))
    assert shares["Male"][1] == pytest.approx((ROWS.loc[FIRST, "sex"] == "male").mean())


def test_an_empty_cell_and_a_respondent_without_one_are_findings(survey):
    census(survey, "female,18-99,450", "male,18-99,450", "male,100+,100")
    rewritten(survey, ROWS.assign(sex=ROWS["sex"].where(ROWS.index != 5, "")))
    results = analyse_folder(survey)
    assert "hold 10.0% of it: male, 100+" in found(results, "empty-census-cell")[0].message
    assert found(results, "no-census-cell")[0].values["count"] == 1


def test_nobody_knowing_anyone_gives_a_finding_and_the_other_area_goes_on(survey):
    results = analyse_folder(
        rewritten(survey, ROWS.assign(know_msm=ROWS["know_msm"].where(FIRST, "0")))
    )
    assert {f.values["cause"] for f in found(results, "no-estimate")} == {"nobody-known"}
    assert results.cities == ("Alder",)


def test_one_interviewers_sway_is_found_and_their_name_is_not_printed(survey):
    theirs = FIRST & (ROWS["interviewer"] == "2")
    rows = ROWS.assign(know_msm=ROWS["know_msm"].mask(theirs, "4"))
    rows["interviewer"] = rows["interviewer"].mask(theirs, "Private Name")
    results = analyse_folder(rewritten(survey, rows))
    (finding,) = found(results, "interviewer-sway")
    assert (finding.place.row, finding.values["change"] < -0.2) == (ROWS.index[theirs][0], True)
    assert "private" not in repr(results).lower()


def test_a_direct_question_asked_of_both_sexes_is_flagged(survey):
    said = ["yes" if i % 50 == 0 else "no" for i in ROWS.index]
    with_option(
        rewritten(survey, ROWS.assign(said=said)), "direct: {questions: {msm: Said}}", "methods:\n"
    )
    results = analyse_folder(survey)
    assert alder(results)["direct"].share.estimate == pytest.approx(0.02, abs=0.001)
    assert len(found(results, "direct-asked-of-all")) == 2


def test_a_fit_that_does_not_converge_gives_a_finding_and_no_number(survey, monkeypatch):
    with_option(survey, "nsum-bayes:", "methods:\n")
    assert alder(analyse_folder(survey))["nsum-bayes"].size.estimate == pytest.approx(
        1664, rel=0.02
    )
    monkeypatch.setitem(bayesian.bayesian_scale_up.__kwdefaults__, "max_iterations", 1)
    results = analyse_folder(survey)
    assert "nsum-bayes" not in alder(results)
    assert {f.values["cause"] for f in found(results, "no-estimate")} == {"no-convergence"}


def cell(column, value):
    return ROWS.assign(**{column: ROWS[column].where(ROWS.index != 9, value)})


REFUSED = {
    "a negative count": (cell("nurses", "-2"), 'row 9, column "nurses": "-2" is not a whole'),
    "a single cluster": (
        ROWS.assign(cluster=ROWS["cluster"].where(FIRST, "K7")),
        'Birch has a single cluster, "K7"',
    ),
    "one blank cluster": (cell("cluster", ""), 'row 9, column "cluster": The cell is empty'),
    "one blank weight": (
        ROWS.assign(weight=["" if i == 9 else "2" for i in ROWS.index]),
        'row 9, column "weight"',
    ),
    "no question": (ROWS.rename(columns={"know_msm": "msm"}), '"know_msm" is missing'),
    "blanks for zeros": (
        ROWS.assign(know_msm=ROWS["know_msm"].mask(FIRST & (ROWS["know_msm"] == "0"))),
        "blanks and no 0",
    ),
    "rows pasted twice": (pd.concat([ROWS, ROWS[FIRST]]), "rows for Alder are copies"),
    "a group in no table": (ROWS.assign(known_13="1"), 'The known group "known_13" has no size'),
    "a duplicate id": (ROWS.assign(id=ROWS.index.map(lambda i: max(i, 3))), "row 3: Row 2 has"),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_a_faulty_survey_is_refused_by_name(survey, problems, fault):
    rows, message = REFUSED[fault]
    (problem,) = problems(rewritten(survey, rows))
    assert message in problem


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("known.csv", "nurses,5211", "nurses,", 'row 3, .*"nurses" has no size in Alder'),
        ("known.csv", "Alder,nurses,nurses,5211\n", "", '"nurses" was asked about in Alder'),
        ("known.csv", "nurses,5211", "nurses,5211000", "larger than the whole population"),
        ("areas.csv", "900000", "", "Alder has no total population"),
        ("study.yml", "{MSM: know", "{MMS: know", '"MMS" is not a population'),
        ("study.yml", "    questions: {MSM: know_msm}\n", "", "does not say which"),
        ("study.yml", "top_code: 30", "top_code: 0", "a number from 1"),
        ("study.yml", "top_code: 30", "screening: {mots: 5}", 'mean "most"'),
    ],
)
def test_a_faulty_setting_or_known_group_is_refused_by_name(
    survey, problems, name, old, new, message
):
    edit(survey, name, old, new)
    (problem,) = problems(survey)
    assert re.search(message, problem, re.DOTALL)


def test_a_census_coded_unlike_the_survey_is_refused(survey, problems):
    assert "fit no cell of census.csv" in problems(census(survey, "F,18+,5", "M,18+,5"))[0]


def test_curitiba_matches_the_published_shares():
    (area,) = analyse_folder("curitiba-2010").population("HDU").surveyed
    shares = [row.share.times(100) for row in area.estimates]
    assert [round(share.estimate, 2) for share in shares] == [3.34, 6.29, 0.26, 0.60, 0.63]
    bounds = [(round(share.lower, 1), round(share.upper, 1)) for share in shares]
    # The multiplier's ends at 3.2% in the paper, which divides by an unrounded bound.
    assert bounds == [(2.7, 4.1), (4.5, 8.0), (0, 0.7), (0, 1.6), (0.3, 3.3)]


def test_curitiba_restated_matches_section_7():
    younger, older = analyse_folder("curitiba-2010").population("HDU").restatements
    shares = [100 * s.estimate for found in (younger, older) for s in found.shares.values()]
    assert [f"{share:.2g}" for share in shares] == ["0.58", "1.1", "0.47", "0.88"]  # theirs: 0.89


def test_sums_without_a_range_or_design_effect_are_flagged(curitiba):
    (curitiba / "ranges.csv").unlink()
    assert len(found(analyse_folder(curitiba), "no-design-effect")) == 3


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("ranges.csv", "2.7,4.1", "3.7,4.1", "row 2: The estimate, 3.34228, is outside"),
        ("ranges.csv", "nsum,House", "nsum,Mouse", "row 2: No computed estimate has"),
        ("sums.csv", "3075,92003", "92003,3075", 'row 2, column "known"'),
        ("direct.csv", "3,500", "501,500", 'row 3, column "yes"'),
        ("study.yml", "denominator: aged_15_49", "denominator: aged_15_59", 'Did you mean "aged'),
    ],
)
def test_faulty_summary_figures_are_refused(curitiba, problems, name, old, new, message):
    edit(curitiba, name, old, new)
    (problem,) = problems(curitiba)
    assert message in problem


def test_curitibas_five_estimates_stand_in_one_figure(example_out):
    figures = page(example_out("curitiba-2010") / "report.html").xpath("//svg/@aria-label")
    shares = ("3.34%", "6.29%", "0.26%", "0.60%", "0.63%")
    assert any(all(share in figure for share in shares) for figure in figures)


def test_the_online_demo_recovers_its_five_true_sizes():
    results = analyse_folder("demo-online")
    (survey,) = results.households
    assert (survey.design.respondents, len(survey.checks.known.groups)) == (2802, 10)
    truth = frame(EXAMPLES / "demo-online", "truth/sizes.csv").set_index("population")["size"]
    text = (EXAMPLES / "demo-online/text/discussion.md").read_text("utf-8")
    assert len(results.populations) == 5
    for p in results.populations:
        (area,), size = p.surveyed, int(truth[p.key])
        assert area.size.lower < size < area.size.upper and area.size.interval == "credible"
        assert math.isclose(area.size.estimate, area.estimates[-1].size.estimate)
        assert area.estimates[0].size.upper < size  # the classic one
        assert f"| {size:,} | {{{{ {p.key}." in text


@pytest.mark.parametrize("ending", FORMATS)
def test_the_online_report_has_singapores_parts(example_out, ending):
    text = text_of(example_out("demo-online") / f"report.{ending}")
    for words in (
        "removed 12 for claiming too many contacts and 12 for contradicting themselves",
        "who took part, after and before weighting",
        "combined by Rubin",
        "as smooth curves with 95% confidence bands",
        "Checks on the known groups",
        "Simulated data",
    ):
        assert words in text
    assert "Visibility to others" not in text


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        (ROWS.assign(know_msm=ROWS["know_msm"].where(ROWS.index % 30 > 0, "97")), "many-top-coded"),
        (ROWS.assign(nurses=ROWS["nurses"].where(ROWS.index % 3 > 0, "")), "many-blanks"),
        (ROWS.assign(weight=[5000, *[1] * 1199]), "uneven-weights"),
        (ROWS.rename(columns={"cluster": "PSU"}), "column-not-read"),
    ],
)
def test_answers_that_would_quietly_move_the_estimate_are_findings(survey, rows, code):
    assert found(analyse_folder(rewritten(survey, rows)), code)


def test_a_census_coded_like_the_survey_matches_it(survey):
    bands = ROWS["age"].astype(int).map(lambda age: "18-39" if age < 40 else "40+")
    rewritten(survey, ROWS.assign(sex=(ROWS["sex"] == "male").astype(int), age=bands))
    census(survey, "0,18-39,1", "1,18-39,3", "0,40+,2", "1,40+,4", "Total,Total,10")
    results = analyse_folder(survey)
    assert [finding.code for finding in results.findings] == ["no-census"]
    assert {i.name: i.values[0] for i in results.households[0].profile}["1"] == pytest.approx(0.7)


def test_a_faulty_census_is_refused(survey, problems):
    census(survey, "female,18+,5", "male,18-30,5", "male,30+,5")
    assert "row 4: This cell overlaps that in row 3" in problems(survey)[0]
    write(survey, {"census.csv": "area,interviewer,count\nAlder,1,5\n"})
    assert '"interviewer" is not a column of the survey that' in problems(survey)[0]


def test_the_model_does_not_adjust_to_a_score_that_nobody_gave(survey):
    rewritten(survey, ROWS.assign(score=1 + ROWS.index % 5))
    with_option(survey, "nsum-bayes: {acceptance: {MSM: score}, resamples: 10}", "methods:\n")
    causes = {f.values["cause"] for f in found(analyse_folder(survey), "no-estimate")}
    assert causes == {"scale-not-reached"}


def test_a_population_that_nobody_knows_does_not_stop_the_others(survey):
    edit(survey, "study.yml", "know_msm}", "know_msm, TG: know_tg}")
    edit(
        survey,
        "study.yml",
        "populations:\n",
        "populations:\n  TG: {name: people, denominator: men}\n",
    )
    results = analyse_folder(rewritten(survey, ROWS.assign(know_tg="0")))
    assert [p.key for p in results.populations] == ["MSM"]
    assert {finding.population for finding in found(results, "no-estimate")} == {"TG"}
