"""Capture–recapture from two sources and from several, against a paper, R and simulated truths."""

import csv
import math
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import hypergeom

from pse_lib import NoEstimate
from pse_lib.methods.crc import capture_recapture, chapman, recaptures_by_distributor
from pse_lib.methods.lists.loglinear import loglinear
from pse_lib.paths import EXAMPLES
from pse_lib.simulation.crc import simulate_captures
from pse_lib.simulation.lists import simulate_lists

pytestmark = pytest.mark.filterwarnings("error")
TESTS = Path(__file__).parent
BOUNDED = ("estimate", "lower", "upper")
THREE = list(product((0, 1), repeat=3))[1:]  # 001, 010, 011, 100, 101, 110, 111
FOUR = list(product((0, 1), repeat=4))[1:]


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def numbers(size):
    return [getattr(size, name) for name in BOUNDED]


def lists_check(**options):
    table = rows(TESTS / "check_studies/lists-check/lists.csv")
    histories = [[int(row[name]) for name in ("first", "second", "third")] for row in table]
    return loglinear(histories, [int(row["count"]) for row in table], **options)


def test_matches_uganda_tables_6_and_7():
    def key(row):
        return row["population"], row["area"], row["source"]

    captures = {key(row): row for row in rows(EXAMPLES / "uganda-2017/captures.csv")}
    published = rows(TESTS / "expected/uganda-2017.csv")
    assert len(published) == 36
    for row in published:
        counts = (int(captures[key(row)][name]) for name in ("first", "second", "both"))
        size = capture_recapture(*counts, estimator="lincoln-petersen", interval="wald").size
        rounded_up = [math.ceil(value) for value in numbers(size)]  # as the paper does
        assert rounded_up == pytest.approx([int(row[name]) for name in BOUNDED], abs=1), key(row)


def test_tororo_starts_at_zero_only_under_the_papers_variant():
    papers = capture_recapture(59, 146, 3, estimator="lincoln-petersen", interval="wald")
    assert papers.size.lower == 0
    found = capture_recapture(59, 146, 3)
    assert (found.seen, found.size.estimate) == (202, 2204)
    assert found.size.lower > found.seen


def test_under_seven_recaptures_are_few():
    assert [capture_recapture(81, 95, both).few_recaptures for both in (6, 7)] == [True, False]


def test_chapman_and_its_variance_are_unbiased_when_the_captures_must_overlap():
    both = np.arange(10, 51)
    chance = hypergeom.pmf(both, 100, 50, 60)
    size, variance = np.transpose([chapman(50, 60, int(m)) for m in both])
    assert chance @ size == pytest.approx(100)
    assert chance @ variance == pytest.approx(chance @ (size - 100) ** 2)


@pytest.mark.parametrize("counts", [(59, 146, 3), (111, 156, 25), (153, 102, 88)])
def test_waring_bounds_are_the_quantiles_of_the_posterior_summed_directly(counts):
    first, second, both = counts
    size = np.arange(first + second - both, 300_000)
    posterior = np.exp(hypergeom.logpmf(both, size, first, second)) / (size + 1) / (size + 2)
    expected = size[np.searchsorted(np.cumsum(posterior) / posterior.sum(), (0.025, 0.975))]
    assert numbers(capture_recapture(*counts).size)[1:] == pytest.approx(expected, abs=0.5)


@pytest.mark.parametrize("design", [(3000, 59, 146), (700, 111, 156), (180, 102, 153)])
def test_default_interval_covers_the_truth_in_designs_like_ugandas(design):
    size, first, second = design
    both = np.arange(max(first + second - size, 1), first + 1)
    found = [capture_recapture(first, second, m).size for m in both]
    covered = [f.lower <= size <= f.upper for f in found]
    assert 0.93 < np.average(covered, weights=hypergeom.pmf(both, *design)) < 0.99


def test_simulated_captures_recover_the_size_unless_objects_are_lost():
    random = np.random.default_rng(0)
    trials = [simulate_captures(random, 2000, keeping=0.8) for _ in range(100)]
    for definition, expected in (("shown_or_recognised", 2000), ("shown", 2500)):
        found = [capture_recapture(t.first, t.second, getattr(t, definition)) for t in trials]
        assert np.mean([f.size.estimate for f in found]) == pytest.approx(expected, rel=0.03)
    for t in trials:
        assert t.offered - t.refused == t.first
        assert (sum(t.approached_by), sum(t.shown_by)) == (t.second, t.shown)


def test_wald_gives_way_where_it_would_have_no_width():
    found = capture_recapture(20, 50, 20, interval="wald")
    assert found.interval == "waring"
    assert found.size.lower == 50 < found.size.upper


@given(st.integers(0, 3000), st.integers(0, 10**6), st.integers(1, 3000), st.booleans())
def test_interval_never_falls_below_people_seen(only_first, only_second, both, plain):
    first, second = only_first + both, only_second + both
    estimator = "lincoln-petersen" if plain else "chapman"
    found = capture_recapture(first, second, both, estimator=estimator)
    assert only_first + only_second + both <= found.size.lower < found.size.upper
    assert capture_recapture(second, first, both, estimator=estimator) == found


@pytest.mark.parametrize(
    ("found", "approached", "expected"),
    [
        ([5, 109], None, True),
        ([16, 0], None, True),
        ([19, 68], None, False),  # beyond chance, but not nearly all
        ([3, 0], None, False),  # all, but one time in four by chance
        ([18, 2], [180, 20], False),
        ([18, 2], [100, 100], True),
        ([40], None, False),
    ],
)
def test_one_distributor_stands_out_only_beyond_chance_and_effort(found, approached, expected):
    result = recaptures_by_distributor(found, approached=approached)
    assert (result.nearly_all, result.share) == (expected, max(found) / sum(found))


def test_every_model_matches_rcapture():
    expected = sorted(rows(TESTS / "expected/lists-check.csv"), key=lambda row: float(row["aic"]))
    found = lists_check(interval="profile")
    assert found.size == found.best.size == found.models[0].size
    assert (found.seen, found.on_list) == (1185, (460, 533, 610))
    for model, row in zip(found.models, expected, strict=True):
        assert model.name == row["model"]
        assert model.aic == pytest.approx(float(row["aic"]), abs=0.01)
        assert numbers(model.size) == pytest.approx([float(row[n]) for n in BOUNDED], rel=1e-4)


def test_default_interval_holds_the_truth_that_the_best_model_misses():
    assert lists_check(interval="profile").size.upper < 2000 < lists_check().size.upper


def test_only_the_default_interval_covers_where_people_differ_in_reach():
    random = np.random.default_rng(0)
    trials = [simulate_lists(random, 2000, odds_ratio=1, uneven=0.7) for _ in range(100)]
    covered = {}
    for interval in ("all-pairs", "across-models", "profile"):
        sizes = (loglinear(people, interval=interval).size for people in trials)
        covered[interval] = sum(size.lower <= 2000 <= size.upper for size in sizes)
    assert covered["all-pairs"] >= 88  # a true 95% falls short of this once in 700 tries
    assert covered["profile"] < covered["across-models"] < covered["all-pairs"]


def test_default_interval_spans_rcaptures_best_and_fullest_models():
    found = lists_check()
    assert [model.name for model in found.spanned] == ["[23,1]", "[12,13,23]"]
    assert numbers(found.size) == pytest.approx([1747.64, 1549.99, 2171.71], rel=1e-4)


def test_close_models_stand_in_for_a_fullest_one_that_is_absent_or_gives_no_size():
    sparse, stated = [50, 40, 7, 60, 9, 8, 0], {"models": ["[12,3]", "[23,1]"]}
    assert loglinear(THREE, sparse) == loglinear(THREE, sparse, interval="across-models")
    assert lists_check(**stated) == lists_check(**stated, interval="across-models")
    assert len(lists_check(**stated).spanned) == 2


def test_rows_of_people_give_the_same_as_their_counts():
    people = simulate_lists(np.random.default_rng(0), 800)
    assert loglinear(people) == loglinear(*np.unique(people, axis=0, return_counts=True))


def test_four_lists_reveal_the_dependent_pair_among_64_models():
    people = simulate_lists(np.random.default_rng(0), 20_000, reach=[0.2] * 4, odds_ratio=3)
    found = loglinear(people)
    assert len({model.name for model in found.models}) == 64
    assert all("12" in model.name for model in found.spanned)
    assert found.size.estimate == pytest.approx(20_000, rel=0.05)


def test_stated_models_of_five_lists_recover_a_table_without_noise():
    histories = np.array(list(product((0, 1), repeat=5))[1:])
    counts = 640 / 2 ** histories.sum(axis=1) * 3 ** histories[:, :3].prod(axis=1)
    found = loglinear(histories, counts, models=["[1,2,3,4,5]", "[321]", "123, 4, 5"])
    assert [model.name for model in found.models] == ["[123,4,5]", "[1,2,3,4,5]"]
    assert found.size.estimate - found.seen == pytest.approx(640)
    assert found.best.deviance == pytest.approx(0, abs=1e-6)
    assert found.best.degrees_of_freedom == 21


@pytest.mark.parametrize(
    ("counts", "without_size"),
    [
        ([50, 40, 0, 60, 9, 8, 2], {"[12,13]", "[12,13,23]"}),  # infinity
        ([50, 40, 7, 60, 9, 8, 0], {"[12,13,23]"}),  # nobody missed
        ([50, 40, 0, 60, 9, 8, 0], {"[12,13]", "[12,13,23]"}),  # 0/0
    ],
)
def test_models_that_rest_on_an_empty_cell_give_no_size(counts, without_size):
    found = loglinear(THREE, counts)
    assert {model.name for model in found.models if model.size is None} == without_size
    assert found.best.name not in without_size


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from([0, 0, 1, 2, 9, 300, 10**6]), min_size=15, max_size=15), st.booleans()
)
def test_any_table_gives_a_range_above_the_people_seen_or_a_cause(counts, four):
    histories = FOUR if four else THREE
    counts = counts[: len(histories)]
    try:
        found = loglinear(histories, counts)
    except NoEstimate:
        return
    assert all(math.isfinite(model.aic) for model in found.models)
    for size in [found.size, *(model.size for model in found.models if model.size)]:
        assert sum(counts) <= size.lower < size.upper


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: capture_recapture(50, 60, 0), "no-recapture"),
        (lambda: recaptures_by_distributor([0, 0]), "no-recapture"),
        (lambda: loglinear(THREE, [50, 40, 0, 60, 0, 8, 0]), "list-overlaps-no-other"),
        (lambda: loglinear(THREE, [0, 40, 0, 60, 0, 8, 0]), "empty-list"),
        (lambda: loglinear(THREE, [0, 0, 0, 0, 0, 0, 30]), "no-model-gives-a-size"),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, cause):
    with pytest.raises(NoEstimate) as failure:
        call()
    assert failure.value.cause == cause


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: capture_recapture(95, 200, 120), "had only 95"),
        (lambda: capture_recapture(95, 200, 1.5), "whole numbers"),
        (lambda: capture_recapture(95, math.nan, 5), "none missing"),
        (lambda: capture_recapture(95, 200, -1), "from 0"),
        (lambda: capture_recapture(95, 200, 5, estimator="petersen"), "one of chapman"),
        (lambda: recaptures_by_distributor([5, 9], approached=[50, 8]), "more recaptures"),
        (lambda: loglinear([[1, 1], [0, 1]]), "3 to 5 lists, not 2"),
        (lambda: loglinear([[1] * 6]), "3 to 5 lists, not 6"),
        (lambda: loglinear([[1, 2, 0]]), "rows of 0 and 1"),
        (lambda: loglinear([[1, 1, 0], [1, 0]]), "rows of 0 and 1"),
        (lambda: loglinear([[1, 1, 1], [0, 0, 0]]), "at least one list"),
        (lambda: loglinear(THREE, [1, 2]), "length 7"),
        (lambda: loglinear(THREE, models=["[123]"]), "joins them all"),
        (lambda: loglinear(THREE, models=["[14,2]"]), "from 1 to 3"),
        (lambda: loglinear(THREE, models="[12,3]"), "list of names"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
