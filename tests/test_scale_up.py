import csv
import dataclasses
import math
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pse_lib.methods.direct import direct_from_counts, direct_from_rows
from pse_lib.methods.nsum.bootstrap import replicate_totals, replicate_weights
from pse_lib.methods.nsum.checks import (
    check_known_groups,
    compare_degrees,
    degree_distribution,
    leave_out_interviewers,
)
from pse_lib.methods.nsum.degree import known_group_degree, summation_degree
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.freedom import effective_freedom
from pse_lib.methods.nsum.game import GameOfContacts, transmission_rate
from pse_lib.methods.nsum.ratio import generalize, scale_up, scale_up_from_sums
from pse_lib.methods.nsum.restatement import restate
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate
from pse_lib.simulation.nsum import RELATIONS, HiddenPopulation, game_of_contacts, household_survey

pytestmark = pytest.mark.filterwarnings("error")

TESTS = Path(__file__).parent
NAN = math.nan
CURITIBA = 1_817_434
TOTAL = 1_000_000
KNOWN = {f"group_{k}": 4000.0 * (k + 1) for k in range(6)}
MEMBERS = HiddenPopulation(size=20_000, transmission=0.6, popularity=0.8, sex="male")
FEW = {"a": [1, 0, 2, 1, 3, 0]}
DEGREES = [100, 80, 150, 90, 200, 60]


def read(path):
    with (TESTS / path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def exactly(value):
    return Estimate(value, value, value)


def bounds(estimate):
    return estimate.lower, estimate.upper


def cause(function, *arguments, **options):
    with pytest.raises(NoEstimate) as raised:
        function(*arguments, **options)
    return raised.value.cause


def city(**options):
    survey = household_survey(total=TOTAL, known=KNOWN, hidden={"a": MEMBERS}, **options)
    rows = survey.columns
    return rows, {name: rows[name] for name in KNOWN}, survey.design(), survey.truth


def play(members, general, seed=0):
    rows = game_of_contacts(members, MEMBERS, total=TOTAL, known=KNOWN, seed=seed)
    contacts, aware = ({k: rows[f"{part}_{k}"] for k in KNOWN} for part in ("contacts", "aware"))
    return GameOfContacts(contacts=contacts, aware=aware, general=general)


# Reference values


@pytest.mark.parametrize(
    "expected", read("expected/nsum-check.csv"), ids=lambda row: f"{row['area']}-{row['method']}"
)
def test_matches_the_closed_form_on_the_check_study(expected):
    rows, groups, (area,), (factor,) = (
        [r for r in read(f"check_studies/nsum-check/{name}.csv") if r["area"] == expected["area"]]
        for name in ("household", "known", "areas", "adjustments")
    )
    sizes, total = {g["question"]: float(g["size"]) for g in groups}, float(area["total"])
    known = {name: [float(row[name]) for row in rows] for name in sizes}
    result = scale_up(
        {"MSM": [float(row["know_msm"]) for row in rows]},
        known_group_degree(known, sizes, total=total),
        total=total,
        design=survey_design(len(rows), clusters=[row["cluster"] for row in rows]),
        transmission={"MSM": Estimate(*(float(factor[k]) for k in ("estimate", "lower", "upper")))},
        replicates=1000,
    ).populations["MSM"]
    found = result.classic if expected["method"] == "nsum" else result.generalized
    assert found.estimate == approx(float(expected["estimate"]), rel=0.001)
    assert result.generalized.lower < float(expected["true_size"]) < result.generalized.upper


def test_matches_curitiba_equations_6_and_11():
    result = scale_up_from_sums(
        3075, 92_003, total=CURITIBA, transmission=exactly(0.77), popularity=exactly(0.69)
    )
    assert round(100 * result.classic.estimate / CURITIBA, 2) == 3.34
    assert round(100 * result.generalized.estimate / CURITIBA, 2) == 6.29


@pytest.mark.parametrize("effect", [1, 4])
def test_the_interval_from_sums_is_curitiba_equation_7_with_a_design_effect(effect):
    share = scale_up_from_sums(3075, 92_003, total=1, design_effect=effect).classic
    error = math.sqrt(effect * 0.033423 * (1 - 0.033423) / 92_003)
    assert share.upper - share.lower == approx(3.92 * error, rel=0.002)


def test_matches_curitiba_equations_15_and_16():
    direct = direct_from_counts(3, 1152.5, design_effect=2, variant="wald")
    assert round(100 * direct.share.estimate, 2) == 0.26
    assert round(direct.standard_error, 5) == 0.00212
    assert (direct.share.lower, round(100 * direct.share.upper, 1)) == (0, 0.7)


def test_the_default_direct_interval_is_scipys_wilson_at_the_effective_size():
    from scipy.stats import binomtest

    expected = binomtest(3, 500).proportion_ci(method="wilson")
    assert bounds(direct_from_counts(6, 1000, design_effect=2).share) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("share", "denominator", "part", "percent"),
    [
        (3075 / 92_003, 1_045_604, 1, "5.8"),
        (3075 / 92_003, 1_045_604, 0.1, "0.58"),
        (3075 / 92_003, 1_304_987, 1, "4.7"),
        (3075 / 92_003, 1_304_987, 0.1, "0.47"),
        (0.0629, 1_045_604, 0.1, "1.1"),
    ],
)
def test_matches_curitiba_section_7(share, denominator, part, percent):
    restated = restate(exactly(share * CURITIBA), denominator=denominator, part=part)
    assert f"{100 * restated.estimate:.2g}" == percent


def test_a_restated_share_stays_below_its_denominator():
    assert restate(Estimate(50, 30, 80), denominator=64) == Estimate(50 / 64, 30 / 64, 1)
    assert cause(restate, Estimate(50, 30, 80), denominator=40) == "above-denominator"


# Degree


def test_a_skipped_known_group_leaves_both_sums_and_answers_are_top_coded():
    known, sizes = {"x": [2, NAN, NAN, 400], "y": [6, 6, NAN, 0]}, {"x": 100, "y": 300}
    found = known_group_degree(known, sizes, total=1000)
    assert found == approx([20, 20, NAN, 75], nan_ok=True)
    assert known_group_degree(known, sizes, total=1000, top_code=None)[3] == 1000


def test_summation_scales_up_for_a_skipped_relation_and_is_not_top_coded():
    relations = {"family": [10, 20, 15], "work": [40, 80, NAN]}
    assert summation_degree(relations) == approx([50, 100, 75])
    assert summation_degree(relations, top_code=30) == approx([40, 50, 45])


def test_missing_answers_do_not_bias_either_degree():
    means = []
    for missing in (0, 0.3):
        rows, known, _, _ = city(clusters=400, missing=missing)
        summed = summation_degree({name: rows[f"relation_{name}"] for name in RELATIONS})
        means.append(np.nanmean([known_group_degree(known, KNOWN, total=TOTAL), summed], axis=1))
    assert means[0] == approx([180, 180], rel=0.02)
    assert means[1] == approx(means[0], rel=0.01)


# Design and bootstrap


def test_post_stratification_keeps_weights_in_proportion_and_reports_empty_cells():
    census = {"f": 30, "m": 50, "x": 20, "none": 0}
    design = survey_design(3, weights=[1, 2, 9], cells=["f", "f", "m"], census=census)
    assert design.weights == approx(np.array([10, 20, 50]) * 3 / 80)
    assert (design.summary.empty_cells, design.summary.uncovered_share) == (("x",), 0.2)


@pytest.mark.parametrize("variant", ["rescaled", "two-stage"])
def test_every_replicate_is_post_stratified_anew(variant):
    rows, _, design, _ = city()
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


def test_the_seed_alone_decides_a_populations_interval():
    def size(hidden, seed):
        return scale_up(hidden, DEGREES, total=TOTAL, seed=seed).populations["a"].classic

    assert bounds(size(FEW, 1)) == approx(bounds(size({"b": [9] * 6, **FEW}, 1)), rel=1e-9)
    assert bounds(size(FEW, 1)) != approx(bounds(size(FEW, 2)), rel=1e-9)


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


def test_effective_freedom_changes_only_the_t_of_the_interval():
    known = {"a": [0, 2] * 3 + [1] * 14}
    effective, nominal = (
        scale_up(known, [100] * 20, total=TOTAL, freedom=freedom).populations["a"].classic
        for freedom in ("effective", "nominal")
    )
    assert effective.estimate == nominal.estimate
    stretches = [math.log(size.upper / size.estimate) for size in (effective, nominal)]
    assert stretches[0] / stretches[1] == approx(2.447 / 2.093, rel=1e-3)  # t at 6 and at 19


# Recovery and coverage


def test_a_large_survey_recovers_the_truth_and_only_with_its_weights():
    rows, known, design, truth = city(clusters=600)
    game, degree = {"a": play(10_000, known)}, known_group_degree(known, KNOWN, total=TOTAL)
    options = {"total": TOTAL, "transmission": game, "popularity": game, "replicates": 50}
    result = scale_up({"a": rows["know_a"]}, degree, design=design, **options)
    found = result.populations["a"]
    assert result.mean_degree.estimate == approx(180, rel=0.02)
    assert found.classic.estimate == approx(truth.visible_sizes["a"], rel=0.03)
    assert found.transmission.estimate == approx(0.6, rel=0.02)
    assert found.popularity.estimate == approx(0.8, rel=0.03)
    assert found.generalized.estimate == approx(20_000, rel=0.04)
    unweighted = scale_up({"a": rows["know_a"]}, degree, **options).populations["a"]
    assert unweighted.generalized.upper < 20_000


def test_default_intervals_cover_the_truth_about_95_times_in_100():
    covered = []
    for seed in range(300):
        rows, known, design, truth = city(clusters=10, seed=seed)
        game = {"a": play(100, known, seed)}
        options = {"design": design, "replicates": 100, "seed": seed}
        found = scale_up(
            {"a": rows["know_a"]},
            known_group_degree(known, KNOWN, total=TOTAL),
            total=TOTAL,
            transmission=game,
            popularity=game,
            **options,
        ).populations["a"]
        direct = None
        with suppress(NoEstimate):
            direct = direct_from_rows(rows["is_a"], **options).share
        pairs = [
            (found.classic, truth.visible_sizes["a"]),
            (found.generalized, 20_000),
            (found.transmission, 0.6),
            (found.popularity, 0.8),
            (direct, truth.direct_shares["a"]),
        ]
        covered.append([bool(e) and e.lower <= true <= e.upper for e, true in pairs])
    # Three standard errors of a share of 95% in 300 surveys.
    assert np.mean(covered, axis=0) == approx([0.95] * 5, abs=0.038)


# Transmission and popularity


def test_a_given_factors_interval_agrees_with_dividing_random_draws():
    classic, tau = Estimate(1000, 800, 1250), Estimate(0.4, 0.32, 0.5)
    delta = Estimate(0.6, 0.4, 0.9)
    rng = np.random.default_rng(0)
    a, b, c = (
        rng.lognormal(math.log(e.estimate), math.log(e.upper / e.estimate) / 1.96, 200_000)
        for e in (classic, tau, delta)
    )
    found = generalize(classic, total=TOTAL, transmission=tau, popularity=delta)
    assert bounds(found) == approx(np.quantile(a / b / c, [0.025, 0.975]), rel=0.01)


def test_a_factors_lower_bound_sets_the_sizes_upper_one():
    found = generalize(exactly(100), total=TOTAL, transmission=Estimate(0.5, 0.1, 0.8))
    assert bounds(found) == approx((125, 1000))


def test_transmission_is_weighted_skips_half_answered_groups_and_keeps_a_top_coded_share():
    game = GameOfContacts(
        contacts={"x": [4, 60], "y": [5, 2]}, aware={"x": [1, 30], "y": [NAN, 2]}, weights=[3, 1]
    )
    assert transmission_rate(game).estimate == approx((3 * 1 + 15 + 2) / (3 * 4 + 30 + 2))


def test_supplied_replicate_weights_reach_both_factors_and_the_size():
    rows, known, design, _ = city()
    degree, rng = known_group_degree(known, KNOWN, total=TOTAL), np.random.default_rng(0)
    widths = []
    for effect in (1, 9):
        weights = rng.gamma(1 / effect, effect, (300, 200))
        game = {"a": dataclasses.replace(play(200, known), replicate_weights=weights)}
        options = {"design": design, "transmission": game, "popularity": game, "replicates": 500}
        found = scale_up({"a": rows["know_a"]}, degree, total=TOTAL, **options).populations["a"]
        parts = found.classic, found.transmission, found.popularity, found.generalized
        widths.append(np.array([part.upper - part.lower for part in parts]))
    growth = widths[1] / widths[0]
    assert growth[0] == 1
    assert (growth[1:] > 2).all()


def test_everyone_being_aware_still_leaves_an_interval():
    rate = transmission_rate(GameOfContacts(contacts={"x": [3, 4, 5]}, aware={"x": [3, 4, 5]}))
    assert rate.estimate == 1
    assert rate.lower == approx(12 / (12 + 1.96**2))


def test_direct_rows_widen_when_those_who_say_yes_live_together():
    said = [1] * 20 + [0] * 379 + [NAN]
    apart = direct_from_rows(said, replicates=2000)
    design = survey_design(400, clusters=np.arange(400) // 10)
    together = direct_from_rows(said, design=design, replicates=2000)
    assert (apart.share.estimate, apart.respondents) == (approx(20 / 399), 399)
    assert (apart.design_effect, together.design_effect) == approx((1, 10), rel=0.1)
    assert together.share.upper > 2 * apart.share.upper


# Checks


def test_each_known_group_is_estimated_from_the_rest():
    known = {"x": [1, 3], "y": [2, 2], "z": [10, 40]}
    check = check_known_groups(known, {"x": 5, "y": 100, "z": 500}, total=10_000)
    estimated = np.array([4 / 44 * 600, 4 / 44 * 505, 40 / 8 * 105])
    errors = (estimated - [5, 100, 500]) / 10_000
    assert [group.estimated_size for group in check.groups] == approx(estimated)
    assert (check.mae, check.rmse) == approx((abs(errors).mean(), (errors**2).mean() ** 0.5))
    assert check.correlation == approx(np.corrcoef([2, 2, 20], [5, 100, 500])[0, 1])
    assert [(g.mean_known, g.outside_range, g.top_coded) for g in check.groups] == [
        (2, True, 0),
        (2, False, 0),
        (20, True, 1),
    ]


def test_a_lone_known_group_can_be_checked_only_against_another_degree():
    alone = check_known_groups({"x": [1, 3]}, {"x": 50}, total=1000)
    assert (alone.groups[0].estimated_size, alone.correlation, alone.mae) == (None, None, None)
    assert check_known_groups({"x": [1, 3]}, {"x": 50}, total=1000, degree=[40, 60]).mae == 0.01


def test_the_degree_distribution_is_weighted_and_its_last_bin_is_open():
    found = degree_distribution([10, 50, 900, NAN], weights=[5, 2, 1, 7], bins=3)
    assert (found.edges, found.shares) == ((0, 50, 100), approx((5 / 8, 2 / 8, 1 / 8)))
    assert (found.mean, found.median, found.without_degree) == (approx(131.25), 10, 1)


def test_degrees_are_compared_among_those_who_have_both():
    found = compare_degrees([100, 200, 300, 9000], [50, 150, 100, NAN])
    assert (found.size_ratio, found.correlation) == approx((2, 0.5))


def test_leaving_out_an_interviewer_shows_the_one_who_inflates():
    found = leave_out_interviewers([1, 1, 10, 10], [100] * 4, list("ABCC"), total=300)
    assert [dataclasses.astuple(row) for row in found] == [
        ("A", 1, approx(21)),
        ("B", 1, approx(21)),
        ("C", 2, approx(3)),
    ]


# Bad and thin data


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: known_group_degree({"nurses": [1]}, {}, total=9), '"nurses" has no size'),
        (lambda: known_group_degree({"nurses": [1]}, {"nurses": NAN}, total=9), '"nurses" must'),
        (lambda: known_group_degree({"nurses": [1]}, {"nurses": 10}, total=9), "larger than"),
        (lambda: summation_degree({"work": [1, -2]}), '"work" holds a negative number, -2'),
        (lambda: summation_degree({"work": [math.inf]}), "impossibly large"),
        (lambda: summation_degree({"work": ["many"]}), "must hold numbers"),
        (lambda: scale_up({"a": [1]}, DEGREES, total=9), "1 values, but there are 6"),
        (lambda: scale_up(FEW, DEGREES, total=9, design=survey_design(5)), "design has 5"),
        (lambda: scale_up(FEW, DEGREES, total=9, variant="other"), 'not "other"'),
        (lambda: scale_up(FEW, DEGREES, total=9, popularity={"b": exactly(1)}), '"b" has a factor'),
        (lambda: scale_up(FEW, DEGREES, total=9, transmission={"a": exactly(40)}), "exceed 1"),
        (lambda: survey_design(3, clusters=[7, 7, 7]), "single cluster"),
        (lambda: survey_design(3, clusters=[7, 8, NAN]), '"clusters" is missing'),
        (lambda: survey_design(2, weights=[1, 0]), "weight above 0"),
        (lambda: survey_design(2, cells=["f", "m"], census={"f": 5}), '"m" has respondents'),
        (lambda: scale_up_from_sums(5, 4, total=9), "cannot be in the population"),
        (lambda: direct_from_counts(5, 4), "cannot have said yes"),
        (lambda: direct_from_rows([0, 2]), "1 for yes"),
        (
            lambda: transmission_rate(GameOfContacts(contacts={"x": [1, 1]}, aware={"x": [2, 0]})),
            'In "x", a respondent has more aware',
        ),
        (
            lambda: transmission_rate(
                GameOfContacts(contacts=FEW, aware=FEW, replicate_weights=np.ones((6, 9)))
            ),
            "6 columns",
        ),
    ],
)
def test_bad_input_is_refused_by_name(call, words):
    with pytest.raises(ValueError, match=words) as raised:
        call()
    assert not isinstance(raised.value, NoEstimate)


@pytest.mark.parametrize(
    ("known", "degree", "expected"),
    [
        ([0, 0], [50, 90], "nobody-known"),
        ([0, 0], [0, 0], "no-network"),
        ([NAN, NAN], [50, 90], "question-unanswered"),
        ([1, 2], [50, 100], "no-variation"),
        ([9, 20], [5, 3], "above-total"),
        ([1, 2], [50, NAN], "too-few-answers"),
    ],
)
def test_thin_data_gives_a_cause_and_no_number(known, degree, expected):
    assert cause(scale_up, {"a": known}, degree, total=TOTAL) == expected


def test_nobody_saying_yes_gives_no_direct_estimate():
    assert cause(direct_from_counts, 0, 500) == cause(direct_from_rows, [0, 0]) == "nobody-said-yes"


def test_what_one_population_lacks_does_not_cost_the_other_results():
    unaware = GameOfContacts(contacts={"x": [2, 3]}, aware={"x": [0, 0]})
    result = scale_up({**FEW, "b": [0] * 6}, DEGREES, total=680, transmission={"a": unaware})
    assert result.no_estimate == {"a": "nobody-aware", "b": "nobody-known"}
    assert result.populations["a"].classic.estimate == approx(7)
    assert result.populations["a"].generalized is None


# Properties

ANSWER = st.sampled_from([0, 0, 1, 2, 5, 400, NAN])
ROWS = st.lists(
    st.tuples(ANSWER, ANSWER, ANSWER, st.floats(0.01, 100), st.integers(0, 3), st.integers(0, 2)),
    min_size=2,
    max_size=25,
)


def assert_sound(result):
    """Finite, with a width, and with no array in which a respondent's values could hide."""
    assert not isinstance(result, np.ndarray)
    if isinstance(result, Estimate):
        assert result.has_range
    elif isinstance(result, float):
        assert math.isfinite(result)
    elif isinstance(result, Mapping):
        assert_sound(tuple(result.values()))
    elif dataclasses.is_dataclass(result):
        assert_sound(vars(result))
    elif isinstance(result, tuple):
        for part in result:
            assert_sound(part)


@given(ROWS, st.sampled_from(["rescaled", "two-stage"]))
def test_any_sound_survey_gives_finite_aggregates_or_a_cause(rows, variant):
    x, y, hidden, weights, clusters, strata = np.array(rows).T
    clusters[0], known, sizes = 9, {"x": x, "y": y}, {"x": 100, "y": 3000}
    design = survey_design(len(x), weights=weights, clusters=clusters, strata=strata)
    degree = known_group_degree(known, sizes, total=TOTAL)
    game = GameOfContacts(contacts={"x": y}, aware={"x": np.minimum(x, y)}, general=known)
    options = {"design": design, "variant": variant, "replicates": 50}
    factors = {"transmission": {"a": game}, "popularity": {"a": game}}
    for call in (
        lambda: scale_up({"a": hidden}, degree, total=TOTAL, **factors, **options),
        lambda: direct_from_rows(np.minimum(hidden, 1), **options),
        lambda: check_known_groups(known, sizes, total=TOTAL, weights=weights),
        lambda: compare_degrees(degree, summation_degree(known), weights=weights),
        lambda: leave_out_interviewers(hidden, degree, clusters, total=TOTAL, weights=weights),
    ):
        with suppress(NoEstimate):
            assert_sound(call())


@given(st.floats(1e-3, 1e6), st.permutations(range(6)))
def test_neither_the_scale_of_the_weights_nor_the_order_of_the_rows_matters(scale, order):
    def size(rows, factor):
        design = survey_design(6, weights=factor * (rows + 1), clusters=rows % 3)
        hidden, degree = {"a": np.array(FEW["a"])[rows]}, np.array(DEGREES)[rows]
        result = scale_up(hidden, degree, total=TOTAL, design=design, replicates=50)
        return dataclasses.astuple(result.populations["a"].classic)[:3]

    assert size(np.array(order), scale) == approx(size(np.arange(6), 1))


@given(st.floats(0.1, 0.8), st.floats(1.01, 1.25))
def test_an_uncertain_factor_widens_the_interval_on_both_sides(rate, stretch):
    sure, unsure = (
        generalize(Estimate(100, 70, 160), total=TOTAL, transmission=factor)
        for factor in (exactly(rate), Estimate(rate, rate / stretch, rate * stretch))
    )
    assert unsure.lower < sure.lower < sure.upper < unsure.upper
    assert unsure.estimate == approx(100 / rate)
