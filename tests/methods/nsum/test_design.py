import numpy as np
import pytest
from pytest import approx
from support.nsum import city

from pse_lib.methods.nsum.bootstrap import replicate_totals, replicate_weights
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.freedom import effective_freedom

pytestmark = pytest.mark.filterwarnings("error")


def test_post_stratification_keeps_weights_in_proportion_and_reports_empty_cells():
    census = {"f": 30, "m": 50, "x": 20, "none": 0}
    design = survey_design(3, weights=[1, 2, 9], cells=["f", "f", "m"], census=census)
    assert design.weights == approx(np.array([10, 20, 50]) * 3 / 80)
    assert (design.summary.empty_cells, design.summary.uncovered_share) == (("x",), 0.2)


@pytest.mark.parametrize("variant", ["rescaled", "two-stage"])
def test_every_replicate_is_post_stratified_anew(variant):
    rows, _, design = city()
    weights = np.vstack(list(replicate_weights(design, replicates=200, variant=variant)))
    assert weights.shape == (200, 1500)
    assert weights[:, rows["sex"] == "male"].sum(axis=1) == approx(0.48 * 1500)


@pytest.mark.parametrize(
    ("strata", "merged", "left"),
    [("aabbcd", ("c", "d"), 3), ("aaabbc", ("b", "c"), 2), ("aabbcc", (), 3)],
)
def test_strata_of_one_cluster_are_merged(strata, merged, left):
    summary = survey_design(6, strata=list(strata)).summary
    assert (summary.merged_strata, summary.strata) == (merged, left)


def test_cluster_labels_count_within_their_stratum():
    assert survey_design(4, strata=list("aabb"), clusters=[1, 2, 1, 2]).summary.clusters == 4


@pytest.mark.parametrize("variant", ["rescaled", "two-stage"])
def test_the_bootstrap_variance_of_a_mean_is_the_textbook_one(variant):
    rng = np.random.default_rng(1)
    y = rng.normal(size=(2, 4, 5)) + rng.normal(size=(2, 4, 1)) / 2 + [[[0]], [[9]]]
    stratum, cluster, _ = np.indices(y.shape).reshape(3, -1)
    order = rng.permutation(40)
    design = survey_design(40, strata=stratum[order], clusters=cluster[order])
    totals = replicate_totals(
        y.reshape(-1, 1)[order], design, replicates=40_000, variant=variant, seed=0
    )
    between = 4 * y.sum(axis=2).var(axis=1, ddof=1).sum()
    expected = between if variant == "rescaled" else between * 3 / 4 + 5 * y.var(axis=2).sum()
    assert totals[1:].var() == approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("known", "strata", "expected"),
    [
        ([0, 2] * 10, "a" * 20, 19),  # all add alike, so clusters less strata
        ([0, 2] * 5 + [1] * 10, "a" * 10 + "b" * 10, 9),  # one stratum has all the variance
        ([0, 2] * 3 + [1] * 14, "a" * 20, 6),  # six clusters have it
        ([12] + [0] * 19, "a" * 20, 2),
        ([12, 0], "aa", 1),
        ([1] * 3 + [0] * 17, "a" * 20, 19),  # a rare count
        ([1] * 20, "a" * 20, 19),
    ],
)
def test_degrees_of_freedom_count_the_clusters_that_carry_the_variance(known, strata, expected):
    pair = np.column_stack([known, np.full(len(known), 100.0)])
    design = survey_design(len(known), strata=list(strata))
    assert effective_freedom(pair, design) == approx(expected)


def test_differences_between_census_cells_carry_no_variance():
    known = np.array([0, 2] * 3 + [1] * 4 + [50] * 10)
    design = survey_design(20, cells=list("a" * 10 + "b" * 10), census={"a": 1, "b": 1})
    assert effective_freedom(np.column_stack([known, np.full(20, 100.0)]), design) == approx(6)
