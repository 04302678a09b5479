"""The model for unsurveyed areas, against closed forms and against plain simulation."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.estimates import numbers
from support.nation import fold_range

from pse_lib import Estimate, ModelArea, area_model, calibrated_consensus
from pse_lib.synthesis.calibration import CALIBRATION, Scatter

RURAL = {"rural": Estimate(0.6, 0.3, 0.9)}


def site(name, people, share, error=0.6, **more):
    size, factor = people * share, math.exp(1.96 * error)
    return ModelArea(name, people, Estimate(size, size / factor, size * factor), **more)


SITES = [site("A", 200_000, 0.01), site("B", 50_000, 0.02), site("C", 30_000, 0.04)]
TOWN = ModelArea("Town", 10_000)


def known(tau, in_sums=1):
    return replace(CALIBRATION, areas=Scatter(tau, 1e-9, in_sums))


def test_with_a_known_tau_it_is_the_random_effects_prediction_interval():
    shared = CALIBRATION.shared * 0.6**2
    variance = 0.5**2 + (0.5**2 + 0.6**2 - shared) / 3 + shared
    factor = math.exp(1.96 * math.sqrt(variance))
    size = area_model([*SITES, TOWN], calibration=known(0.5)).total(["Town"]).size
    assert numbers(size) == pytest.approx((200, 200 / factor, 200 * factor), rel=0.03)


def test_a_sum_of_independent_areas_matches_plain_simulation():
    people = np.geomspace(2000, 80_000, 12)
    towns = [ModelArea(str(i), n) for i, n in enumerate(people)]
    model = area_model([*SITES, *towns], calibration=known(0.7))
    normal, n = np.random.default_rng(0).normal, 100_000
    shared = normal(0, 0.6 * math.sqrt(CALIBRATION.shared), (n, 1))
    errors = shared + normal(0, 0.6 * math.sqrt(1 - CALIBRATION.shared), (n, 3))
    usual = (np.log([0.01, 0.02, 0.04]) + errors + normal(0, 0.7, (n, 3))).mean(axis=1)
    total = np.exp(errors) @ [2000, 1000, 1200]
    total += np.exp(usual[:, None] + normal(0, 0.7, (n, 12))) @ people
    found = model.nation()
    bounds = found.size.lower, found.planning.lower, found.planning.upper, found.size.upper
    assert bounds == pytest.approx(np.quantile(total, [0.025, 0.1, 0.9, 0.975]), rel=0.04)


def test_the_bias_that_sites_share_does_not_average_out():
    many = area_model([site(str(i), 10_000, 0.01) for i in range(100)])
    assert (
        fold_range(many.nation().size) > math.exp(3.92 * 0.6 * math.sqrt(CALIBRATION.shared)) * 0.97
    )
    assert fold_range(many.nation(["sites"]).size) < 1.25


def test_a_ratio_keeps_the_range_that_was_stated():
    model = area_model([*SITES, TOWN, ModelArea("Farms", 10_000, kind="rural")], ratios=RURAL)
    ratio = model.total(["Farms"], ["ratio"]).size.over(model.figures["Town"])
    assert numbers(ratio) == pytest.approx((0.6, 0.3, 0.9), rel=0.01)


def test_surveyed_areas_correct_their_class_ratio():
    farms = [site(f"F{i}", 10_000, 0.002, kind="rural") for i in range(8)]
    areas = [*SITES, *farms, TOWN, ModelArea("Farms", 10_000, kind="rural")]
    model = area_model(areas, ratios={"rural": Estimate(0.6, 0.1, 3.6)})
    assert 0.1 < model.figures["Farms"] / model.figures["Town"] < 0.25


@pytest.mark.parametrize("by_population", [False, True])
def test_how_the_countryside_is_cut_into_rows_changes_nothing(by_population):
    one = [ModelArea("Rest", 600_000, kind="rural", places=60)]
    sixty = [ModelArea(str(i), 10_000, kind="rural") for i in range(60)]
    whole, cut = (
        area_model([*SITES, TOWN, *rows], ratios=RURAL, by_population=by_population).nation().size
        for rows in (one, sixty)
    )
    assert numbers(whole) == pytest.approx(numbers(cut))


def test_a_row_of_many_places_is_surer_than_one_place():
    one, many = (
        area_model([*SITES, replace(TOWN, places=n)]).total(["Town"]).size for n in (1, 30)
    )
    assert one.estimate == many.estimate
    assert fold_range(many) < fold_range(one) / 2


def test_the_slope_is_not_carried_beyond_what_was_seen():
    sizes = {"Tiny": 10, "Small": 1000, "Large": 200_000, "Huge": 5e6}
    model = area_model([*SITES, *map(ModelArea, sizes, sizes.values())], by_population=True)
    tiny, small, large, huge = (model.figures[name] / people for name, people in sizes.items())
    assert (tiny, huge) == pytest.approx((small, large))
    assert small > 0.02 > large


def test_a_covariate_is_learnt_from_the_sites_in_any_unit():
    def predicted(unit):
        sites = [site(str(i), 1e4, 0.005 * 1.3**i, 0.2, covariates=(unit(i),)) for i in range(9)]
        others = [
            ModelArea(name, 1e4, covariates=(unit(x),)) for name, x in (("L", 0.5), ("H", 7.5))
        ]
        figures = area_model([*sites, *others]).figures
        return figures["L"], figures["H"]

    low, high = predicted(float)
    assert high > 3 * low
    assert predicted(lambda x: 10.0**x) == (low, high)


def test_sites_chosen_for_high_counts_lower_only_the_other_areas():
    usual, chosen = (area_model([*SITES, TOWN], high_counts=flag).figures for flag in (False, True))
    assert chosen == usual | {
        "Town": pytest.approx(usual["Town"] * math.exp(CALIBRATION.high_counts))
    }
    assert chosen["Town"] < usual["Town"]


@settings(max_examples=30)
@given(
    st.lists(st.tuples(st.floats(100, 1e7), st.floats(1e-5, 1)), min_size=1, max_size=5),
    st.lists(st.floats(100, 1e7), max_size=5),
)
def test_figures_add_up_and_stay_possible_in_any_order(surveyed, others):
    areas = [
        ModelArea(f"S{i}", n, calibrated_consensus([Estimate(n * p, n * p / 2, n * p * 2)]).size)
        for i, (n, p) in enumerate(surveyed)
    ]
    areas += [ModelArea(f"U{i}", n, at_least=50) for i, n in enumerate(others)]
    model = area_model(areas, draws=256)
    own = [model.total([area.name]).size for area in areas]
    assert all(
        a.at_least <= s.lower <= s.upper <= a.denominator for a, s in zip(areas, own, strict=True)
    )
    nation = model.nation()
    assert nation.size.estimate == pytest.approx(sum(size.estimate for size in own))
    assert nation.size.lower <= nation.planning.lower <= nation.planning.upper <= nation.size.upper
    assert nation.size.upper <= sum(area.denominator for area in areas) * (1 + 1e-12)
    assert numbers(area_model(areas[::-1], draws=256).nation().size) == pytest.approx(
        numbers(nation.size)
    )


@pytest.mark.parametrize(
    ("areas", "options", "message"),
    [
        ([TOWN], {}, "at least one surveyed"),
        ([*SITES, TOWN, TOWN], {}, "name of its own"),
        ([*SITES, ModelArea("X", 0)], {}, "denominator above 0"),
        ([site("X", 100, 2)], {}, "above its denominator"),
        ([*SITES, ModelArea("X", 9, covariates=(1,))], {}, "same number of covariates"),
        ([site("X", 100, 0.1, covariates=(math.nan,))], {}, "must be a number"),
        (SITES, {"ratios": {"rural": Estimate(0.6, 0, 1)}}, "must be above 0"),
        (SITES, {"outside": Estimate(0.5, 0, 1)}, "below 1"),
        (SITES, {"by_population": True, "high_counts": True}, "false slope"),
    ],
)
def test_bad_input_is_refused(areas, options, message):
    with pytest.raises(ValueError, match=message):
        area_model(areas, **options)
