"""The figures from before the decisions, which must give no withheld area away."""

import json

import pytest
from analysis.deciding import (
    AGREED_NATION,
    AGREED_TOWN,
    NO_GUESSES,
    decided,
    sizes,
    summed,
    withholding,
)
from support.studies import append, edit, found, two_populations, write

from pse_lib.analysis import analyse_folder
from pse_lib.analysis.privacy.published import published
from pse_lib.present.export import as_json


def before(results):
    return {row.area: round(row.size.estimate) for row in results.before}


def test_before_is_the_published_study_without_the_table(georgia, georgia_results):
    results = decided(georgia, "MSM,Tbilisi,multiplier,Grindr,no,,x", "MSM,Batumi,,,,,x,1000")
    plain = georgia_results.population("MSM")
    assert [row.area for row in results.before] == ["Tbilisi", "Batumi", "Georgia"]
    for row in results.before:
        assert (
            row.size == plain.area(row.area).size != results.population("MSM").area(row.area).size
        )
    assert georgia_results.before == ()


def test_a_total_has_a_figure_before_and_a_population_with_no_decision_has_none(tmp_path):
    write(tmp_path, two_populations(3))
    total = "totals:\n  ALL: {name: all, parts: [FSW, TG], denominator: women}\n"
    append(tmp_path, "study.yml", total)
    plain = analyse_folder(tmp_path)
    assert {
        row.where: row.size for row in decided(tmp_path, "TG,Town number 1,crc,,no,,x").before
    } == {
        (key, area): plain.population(key).area(area).size
        for key in ("TG", "ALL")
        for area in ("Town number 1", "Wideland")
    }


def test_what_needs_the_agreed_figure_does_not_cost_the_areas_their_before(lakeland):
    append(lakeland, "areas.csv", "Lakeland,,990000,600000\n")
    needs = {
        "text/discussion.md": "It is {{ PWID.Lakeland.size }}.",
        "hiv.csv": "population,area,percent,lower,upper\nPWID,Lakeland,9,6,13\n",
        "rounds.csv": "population,area,round,estimate,lower,upper\nPWID,Lakeland,2020,6000,,\n",
    }
    results = decided(write(lakeland, needs), AGREED_NATION, NO_GUESSES)
    assert before(results) == {"Port Heron": 2400} and sizes(results)["Lakeland"] == 7000


def test_a_study_that_needs_its_decisions_has_no_before(lakeland):
    priors = "PWID,Reedham,prior,A,500,300,900\nPWID,Reedham,prior,B,900,500,1500\n"
    append(summed(lakeland, "consensus"), "reported.csv", priors)
    results = decided(lakeland, "PWID,Reedham,prior,B,no,,Two anchors are one too many.")
    assert results.before == () and 450 < sizes(results)["Reedham"] < 500


def test_a_decision_on_a_withheld_area_counts_before_and_after_and_is_not_published(lakeland):
    results = decided(withholding(lakeland), "PWID,Sedgely,agreed,,,,A secret.,777", NO_GUESSES)
    assert before(published(results)) == {
        "Port Heron": 2400,
        "Lakeland": 2400 + 450 + 2700 + 93 + 777,
    }
    assert sizes(results)["Lakeland"] == 2850 + 450 + 2700 + 93 + 777
    assert [one.area for one in published(results).study.decisions] == ["Port Heron"]
    assert "A secret" in as_json(results) and "A secret" not in as_json(published(results))
    assert decided(lakeland, "PWID,Sedgely,woc,,no,,x").before == ()


def test_no_published_sum_takes_its_share_from_a_withheld_area(lakeland):
    """With its guesses, Reedham is above Marsh End, whose share would then go to the Uplands."""
    append(withholding(lakeland), "reported.csv", "PWID,Reedham,woc,Survey,950,600,1500\n")
    telling = analyse_folder(lakeland).population("PWID").national.size.estimate
    assert telling == pytest.approx(2400 + 700 + 93 + 200 + 0.0093 * 300_000)

    results = published(decided(lakeland, "PWID,Reedham,woc,,no,,x"))
    record = json.loads(as_json(results))
    assert before(results) == {"Reedham": 700}
    sums = {r["choice"]: r["estimate"] for r in record["sensitivity"] if r["area"] == "Lakeland"}
    assert "leaving out wisdom of the crowd in port heron" in map(str.lower, sums)
    assert pytest.approx(telling) not in list(sums.values())


def test_the_nation_has_a_before_where_no_withheld_share_is_in_it(lakeland):
    edit(withholding(lakeland), "study.yml", "country: lowest", "country: Reedham")
    assert before(published(decided(lakeland, AGREED_TOWN))) == {"Reedham": 450, "Lakeland": 5843}


def test_a_printed_reason_that_names_a_withheld_area_is_a_finding(lakeland):
    rows = "PWID,Sedgely,woc,,no,,As in Marsh End.", "PWID,Port Heron,woc,,no,,As in Sedgely."
    (finding,) = found(decided(withholding(lakeland), *rows), "withheld-named")
    assert (str(finding.place), finding.area) == (
        'decisions.csv, row 3, column "reason"',
        "Sedgely",
    )
