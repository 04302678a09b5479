import shutil

import pandas as pd
import pytest
from support.counting import CAPTURES, causes, fsw
from support.studies import EXPECTED, RDS_CHECK, edit, frame, save

LISTS_CHECK = RDS_CHECK.parent / "lists-check"


def test_lists_check_matches_rcapture():
    (row,) = fsw(LISTS_CHECK).area("Alder").estimates
    expected = pd.read_csv(EXPECTED / "lists-check.csv", index_col="model")
    assert row.size.estimate == pytest.approx(expected.loc["[23,1]", "estimate"], rel=0.001)
    assert (row.size.lower, row.size.upper) == pytest.approx((1634.99, 1877.32), rel=0.01)
    assert {m.name: m.size.estimate for m in row.working.fit.models} == pytest.approx(
        expected["estimate"].to_dict(), rel=0.001
    )


def test_the_default_interval_holds_the_truth_that_the_best_models_misses(tmp_path):
    folder = shutil.copytree(LISTS_CHECK, tmp_path / "lists")
    edit(folder, "study.yml", "interval: profile", "interval: all-pairs")
    assert fsw(LISTS_CHECK).area("Alder").size.upper < 2000 < fsw(folder).area("Alder").size.upper


def test_one_row_to_a_person_with_ticks_and_blanks_gives_the_same(tmp_path):
    folder, counts = (
        shutil.copytree(LISTS_CHECK, tmp_path / "lists"),
        frame(LISTS_CHECK, "lists.csv"),
    )
    people = counts.loc[counts.index.repeat(counts["count"].astype(int))].drop(columns="count")
    save(folder, people.replace({"0": "", "1": "yes"}).assign(id=range(len(people))), "lists.csv")
    assert fsw(folder).area("Alder").size == fsw(LISTS_CHECK).area("Alder").size


def test_a_list_that_overlaps_no_other_gives_a_finding(country):
    lists = "area,a,b,c,count\nNorth,1,0,0,50\nNorth,0,1,0,60\nNorth,1,1,0,20\nNorth,0,0,1,40\n"
    folder = country(lists=lists, captures=CAPTURES.format(20))
    assert causes(folder) == ["list-overlaps-no-other"]
