import numpy as np
import pytest
from pytest import approx

from pse_lib.methods.nsum.curves import age_curves

pytestmark = pytest.mark.filterwarnings("error")


def hump(age):
    return 0.5 + np.exp(-(((np.asarray(age) - 40) / 12) ** 2))


def test_curves_follow_each_groups_shape_and_a_thin_group_has_a_cause():
    rng = np.random.default_rng(0)
    age, group = rng.integers(18, 75, 20_000), rng.choice(["hump", "flat"], 20_000)
    group[:10], group[10:60] = "few", "none"
    answers = rng.poisson(np.select([group == "hump", group == "flat"], [hump(age), 2]))
    curves = age_curves(answers, age, by=group)
    for name, truth in {"hump": hump(curves.groups["hump"].ages), "flat": [2] * 40}.items():
        assert [mean.estimate for mean in curves.groups[name].means] == approx(truth, rel=0.12)
    assert curves.no_estimate == {"few": "too-few-respondents", "none": "too-few-contacts"}


def test_a_curve_is_of_the_weighted_mean():
    curve = age_curves([1, 5] * 200, np.arange(400) // 8 + 18, weights=[3, 1] * 200).everyone
    assert [mean.estimate for mean in curve.means] == approx([2] * 40)


def test_bands_cover_the_curve_despite_weights_and_overdispersion():
    rng, covered = np.random.default_rng(0), []
    for _ in range(60):
        age = rng.integers(18, 75, 1500)
        answers = rng.poisson(2 * hump(age) * rng.gamma(1, 1, 1500))
        curve = age_curves(answers, age, weights=rng.lognormal(0, 0.7, 1500)).everyone
        truth = 2 * hump(curve.ages)
        covered += [m.lower <= t <= m.upper for m, t in zip(curve.means, truth, strict=True)]
    assert np.mean(covered) == approx(0.95, abs=0.035)


def test_a_curve_stays_finite_when_only_the_youngest_know_anyone():
    age = np.repeat(np.arange(18, 70), 12)
    means = age_curves(age == 18, age).everyone.means
    assert 0 < means[-1].estimate < means[0].estimate / 100
