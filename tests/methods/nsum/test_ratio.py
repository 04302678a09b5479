import csv
import dataclasses
import math
from collections.abc import Mapping
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.estimates import bounds, cause, exactly
from support.nsum import CURITIBA, KNOWN, MEMBERS, NAN, TOTAL, city
from support.studies import TESTS

from pse_lib.methods.direct import direct_from_counts, direct_from_rows
from pse_lib.methods.nsum.checks import check_known_groups, compare_degrees, leave_out_interviewers
from pse_lib.methods.nsum.degree import known_group_degree, summation_degree
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.game import GameOfContacts, transmission_rate
from pse_lib.methods.nsum.ratio import generalize, scale_up, scale_up_from_sums
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate
from pse_lib.simulation.nsum import game_of_contacts

pytestmark = pytest.mark.filterwarnings("error")
FEW = {"a": [1, 0, 2, 1, 3, 0]}
DEGREES = [100, 80, 150, 90, 200, 60]


def read(path):
    with (TESTS / path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def play(members, general, seed=0):
    rows = game_of_contacts(members, MEMBERS, total=TOTAL, known=KNOWN, seed=seed)
    contacts, aware = ({k: rows[f"{part}_{k}"] for k in KNOWN} for part in ("contacts", "aware"))
    return GameOfContacts(contacts=contacts, aware=aware, general=general)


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


def test_the_seed_alone_decides_a_populations_interval():
    def size(hidden, seed):
        return scale_up(hidden, DEGREES, total=TOTAL, seed=seed).populations["a"].classic

    assert bounds(size(FEW, 1)) == approx(bounds(size({"b": [9] * 6, **FEW}, 1)), rel=1e-9)
    assert bounds(size(FEW, 1)) != approx(bounds(size(FEW, 2)), rel=1e-9)


def test_effective_freedom_changes_only_the_t_of_the_interval():
    known = {"a": [0, 2] * 3 + [1] * 14}
    effective, nominal = (
        scale_up(known, [100] * 20, total=TOTAL, freedom=freedom).populations["a"].classic
        for freedom in ("effective", "nominal")
    )
    assert effective.estimate == nominal.estimate
    stretches = [math.log(size.upper / size.estimate) for size in (effective, nominal)]
    assert stretches[0] / stretches[1] == approx(2.447 / 2.093, rel=1e-3)  # t at 6 and at 19


def test_a_large_survey_recovers_the_truth_and_only_with_its_weights():
    rows, known, design = city(clusters=600)
    game, degree = {"a": play(10_000, known)}, known_group_degree(known, KNOWN, total=TOTAL)
    options = {"total": TOTAL, "transmission": game, "popularity": game, "replicates": 50}
    result = scale_up({"a": rows["know_a"]}, degree, design=design, **options)
    found = result.populations["a"]
    assert result.mean_degree.estimate == approx(180, rel=0.02)
    assert found.classic.estimate == approx(MEMBERS.visible_size, rel=0.03)
    assert found.transmission.estimate == approx(0.6, rel=0.02)
    assert found.popularity.estimate == approx(0.8, rel=0.03)
    assert found.generalized.estimate == approx(20_000, rel=0.04)
    unweighted = scale_up({"a": rows["know_a"]}, degree, **options).populations["a"]
    assert unweighted.generalized.upper < 20_000


def test_default_intervals_cover_the_truth_about_95_times_in_100():
    covered = []
    for seed in range(300):
        rows, known, design = city(clusters=10, seed=seed)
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
            (found.classic, MEMBERS.visible_size),
            (found.generalized, 20_000),
            (found.transmission, 0.6),
            (found.popularity, 0.8),
            (direct, MEMBERS.direct_share(TOTAL)),
        ]
        covered.append([bool(e) and e.lower <= true <= e.upper for e, true in pairs])
    # Three standard errors of a share of 95% in 300 surveys.
    assert np.mean(covered, axis=0) == approx([0.95] * 5, abs=0.038)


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
    rows, known, design = city()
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
