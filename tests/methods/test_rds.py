"""Shares from a respondent-driven sample, against R's package RDS and a simulated truth."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.studies import EXPECTED, RDS_CHECK

from benchmarks.trials import Scenario, score
from pse_lib import NoEstimate, links_from_coupons, links_from_ids, rds_share, rds_weights
from pse_lib.links import CycleError, waves
from pse_lib.methods.intervals import exact_share
from pse_lib.methods.rds import diagnostics
from pse_lib.methods.rds.bootstrap import tree_resamples
from pse_lib.methods.rds.chains import Chains
from pse_lib.methods.rds.weights import weighted_quantile

pytestmark = pytest.mark.filterwarnings("error")

ROWS = pd.read_csv(RDS_CHECK / "rds.csv")
R = pd.read_csv(EXPECTED / "rds-check-shares.csv")
each_reference = pytest.mark.parametrize(
    "r", list(R.itertuples()), ids=lambda r: f"{r.area}-{r.question}-{r.estimator}"
)


def as_in_r(r):
    rows = ROWS[ROWS["area"] == r.area]
    links = links_from_ids(rows["id"], rows["recruiter"])
    options = {"estimator": r.estimator, "population": r.assumed_size, "interval": "normal"}
    return rds_share(rows[r.question] == "yes", rows["degree"], links, **options)


@each_reference
def test_shares_match_r(r):
    tolerance = 0.002 if r.estimator == "gile-ss" else 5e-7
    assert as_in_r(r).share.estimate == pytest.approx(r.estimate, abs=tolerance)


@each_reference
def test_standard_errors_match_the_same_bootstrap_in_r(r):
    fit = as_in_r(r)
    assert fit.bootstrap == ("gile" if r.estimator == "gile-ss" else "salganik")
    assert fit.standard_error == pytest.approx(r.se, rel=0.2)
    assert fit.share.upper - fit.share.lower == pytest.approx(3.92 * fit.standard_error)


def share_of_truth(**options):
    def estimate(t):
        given = {"population": t.prior.estimate, "replicates": 100, **options}
        return rds_share(t.answers, t.degrees, t.recruiters, **given).share.over(t.share)

    return estimate


def test_each_estimator_recovers_a_simulated_share():
    estimators = {name: share_of_truth(estimator=name) for name in ("gile-ss", "rds-i", "rds-ii")}
    estimators["unweighted"] = lambda t: exact_share(t.answers.mean(), 250).over(t.share)
    scores = score(estimators, Scenario(size=3000, respondents=250), 200)
    assert scores.pop("unweighted").bias > 0.1
    for found in scores.values():
        assert abs(found.bias) < 0.04
        assert 0.91 <= found.coverage <= 0.99


def test_the_tree_bootstrap_holds_where_circles_are_separate():
    estimators = {name: share_of_truth(bootstrap=name) for name in ("gile", "tree")}
    scores = score(estimators, Scenario(size=2500, respondents=300, closeness=0.8, circle=5), 120)
    assert scores["gile"].coverage < 0.9 < scores["tree"].coverage


def test_a_tree_resample_keeps_each_drawn_recruiters_number_of_recruits():
    chains = Chains.of([3] * 7, [-1, -1, 0, 0, 0, 2, 1])
    times = tree_resamples(chains, 4000, np.random.default_rng(0))
    assert (times[:, :2].sum(axis=1) == 2).all()
    assert (times[:, 2:5].sum(axis=1) == 3 * times[:, 0]).all()
    assert (times[:, 5] == times[:, 2]).all()
    assert times.mean(axis=0) == pytest.approx(1, abs=0.07)


def test_the_exact_interval_matches_the_published_one_for_5_of_20():
    share = exact_share(0.25, 20)  # R: binom.test(5, 20)
    assert (share.lower, share.upper) == pytest.approx((0.08657147, 0.49104587))


@st.composite
def samples(draw):
    n = draw(st.integers(1, 40))
    recruiters = [draw(st.integers(-1, i - 1)) for i in range(n)]
    degrees = draw(st.lists(st.sampled_from([1, 2, 7.5, 30, 5000]), min_size=n, max_size=n))
    answers = draw(st.lists(st.sampled_from([0, 1, None]), min_size=n, max_size=n))
    return answers, degrees, recruiters


@given(
    samples(),
    st.sampled_from(
        [("gile-ss", "gile"), ("gile-ss", "tree"), ("rds-i", "salganik"), ("rds-i", "tree")]
    ),
    st.sampled_from(["korn-graubard", "normal"]),
    st.sampled_from([0.01, 3, 1e7]),
)
def test_any_sample_gives_a_range_within_0_and_1_or_says_why_not(sample, how, interval, unseen):
    options = {"estimator": how[0], "bootstrap": how[1], "interval": interval, "replicates": 50}
    try:
        share = rds_share(*sample, population=len(sample[0]) + unseen, **options).share
    except NoEstimate as failure:
        assert failure.cause in ("no-answers", "no-crossing")
    else:
        assert share.has_range and share.upper <= 1


@given(samples(), st.floats(0.01, 1e7))
def test_successive_sampling_weights_sum_to_the_population(sample, unseen):
    degrees = np.array(sample[1])
    weights = rds_weights(degrees, population=len(degrees) + unseen)
    assert weights.sum() == pytest.approx(len(degrees) + unseen)
    assert (np.diff(weights[np.argsort(degrees)]) <= 0).all() and weights.min() >= 1


def test_an_unanswered_question_counts_neither_way():
    fit = rds_share([1, None, 0, 1], [2, 1, 4, 4], [-1, 0, 1, 2], estimator="rds-ii")
    assert (fit.share.estimate, fit.answered) == (0.75, 3)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"answers": [1, 2, 0]}, "1 for yes"),
        ({"answers": ["yes", "no", "no"]}, "must be numbers"),
        ({"degrees": [3, 0, 2]}, "above 0"),
        ({"degrees": [3, 2]}, "one entry for each"),
        ({"recruiters": [-1, 0, 7]}, "position in the sample"),
        ({"recruiters": [-1, 2, 1]}, "circle"),
        ({"population": None}, "needs the population"),
        ({"population": 3}, "larger than the 3"),
        ({"estimator": "rds-3"}, "must be one of"),
    ],
)
def test_impossible_input_is_refused(change, message):
    given = {"answers": [1, 0, 0], "degrees": [3, 2, 2], "recruiters": [-1, 0, 0], "population": 9}
    with pytest.raises(ValueError, match=message):
        rds_share(**given | change)


def test_links_from_ids():
    links = links_from_ids(["007", "7", "b", "c", "d"], ["seed", "007", "7", None, "x"])
    assert (links.recruiters, links.cut) == ((-1, 0, 1, -1, -1), {4: "recruiter-unknown"})
    assert links_from_ids("abcd", ["999", "999", "a", "x"]).cut == {3: "recruiter-unknown"}


def test_links_from_coupons():
    issued = [[1, 2, 5], [3, 5], [], [], [], []]
    links = links_from_coupons(["", 1, 3, 3, 9, 5], issued)
    assert links.recruiters == (-1, 0, 1, -1, -1, -1)
    assert links.cut == {3: "coupon-reused", 4: "coupon-unissued", 5: "coupon-issued-twice"}


def test_seeds_may_bring_coupons_of_their_own():
    links = links_from_coupons(["s1", "s2", 1, 77], [[1], [2], [], []])
    assert (links.recruiters, links.cut) == ((-1, -1, 0, -1), {3: "coupon-unissued"})


def test_waves_and_cycles():
    assert waves([2, -1, 1, 0]) == [2, 0, 1, 3]
    with pytest.raises(CycleError) as found:
        waves([-1, 2, 3, 2, 4])
    assert [sorted(cycle) for cycle in found.value.cycles] == [[2, 3], [4]]


def test_homophily_is_observed_over_expected():
    chains = Chains.of([5] * 8, [-1, -1, 0, 0, 0, 1, 1, 1])
    assert diagnostics.homophily(chains, np.array([1, 0, 1, 1, 0, 0, 0, 1])) == 4 / 3
    assert diagnostics.homophily(chains, np.array([1, 0, 1, 1, 1, 0, 0, 0])) == 2
    assert diagnostics.homophily(chains, np.array([0, 0, 1, 1, 1, 0, 0, 0])) is None


def test_a_bottleneck_shows_as_chains_that_stay_apart_and_never_as_one_persons_step():
    chains, group = Chains.of([5] * 130, [-1, -1, *range(128)]), np.arange(130) % 2
    tracks = diagnostics.bottlenecks(chains, group, np.ones(130))
    assert {track.shares for track in tracks} == {(0, 0, 0), (1, 1, 1)}
    whole = diagnostics.convergence(group, np.ones(130))
    assert whole.shares[-1] == 0.5
    assert min(np.diff([0, *whole.answered])) >= 20


def test_the_chains_and_the_whole_sample_never_differ_by_a_few_people():
    chains, group = Chains.of([5] * 101, [-1, -1, *range(98), -1]), np.arange(101) % 2
    (track,) = diagnostics.bottlenecks(chains, group, np.ones(101))
    assert track.answered[-1] == 50


@given(samples(), st.randoms())
def test_tree_shapes_hold_every_wave_and_nothing_of_the_rows_order(sample, random):
    _, degrees, recruiters = sample
    shapes = diagnostics.tree_shapes(Chains.of(degrees, recruiters))
    assert Counter(wave for shape in shapes for wave in shape) == Counter(waves(recruiters))
    order = random.sample(range(len(degrees)), len(degrees))
    shuffled = [-1 if recruiters[i] == -1 else order.index(recruiters[i]) for i in order]
    assert diagnostics.tree_shapes(Chains.of(degrees, shuffled)) == shapes


@given(
    st.lists(st.tuples(st.integers(0, 9), st.integers(1, 5)), min_size=1),
    st.sampled_from([0.25, 0.5]),
)
def test_weighted_quantiles_match_numpys(pairs, part):
    values, weights = np.array(pairs, dtype=float).T
    expected = np.quantile(values, part, weights=weights, method="inverted_cdf")
    assert weighted_quantile(values, weights, part) == expected
