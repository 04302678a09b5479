import dataclasses
import math
from contextlib import suppress

import numpy as np
import pytest
import scipy
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from pse_lib.methods.nsum import bayesian as model
from pse_lib.methods.nsum.bayesian import bayesian_scale_up, rubin
from pse_lib.methods.nsum.contact_model import Contacts, fit_contacts, log_posterior
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.screening import Screening, screen_respondents
from pse_lib.methods.undefined import NoEstimate
from pse_lib.simulation.nsum_online import HIDDEN, KNOWN, TOTAL, online_survey

pytestmark = pytest.mark.filterwarnings("error")

NAN = math.nan
VARIANTS = ["weighted", "rubin"]


def screen(survey):
    rows = survey.columns
    contacts = {name: rows[name] for name in [*KNOWN, *(f"know_{name}" for name in HIDDEN)]}
    return screen_respondents(contacts, opposites=[(rows["trust"], rows["distrust"])])


def analyse(survey, **options):
    keep, tally = screen(survey)
    rows = {name: values[keep] for name, values in survey.columns.items()}
    options.setdefault(
        "design", survey_design(tally.kept, cells=rows["cell"], census=survey.census)
    )
    return bayesian_scale_up(
        {name: rows[f"know_{name}"] for name in HIDDEN},
        {name: rows[name] for name in KNOWN},
        KNOWN,
        total=TOTAL,
        acceptance={name: rows[f"accept_{name}"] for name in HIDDEN},
        **options,
    )


def visible_size(population):
    """What the unadjusted model estimates: size × E exp(−slope × points below the top).

    The mean comes from the beta-binomial's generating function, for nine steps of the scale.
    """
    a, b = population.leaning
    return population.size * scipy.special.hyp2f1(-9, b, a + b, 1 - np.exp(-population.slope))


def small(n=60):
    """Answers on a known group of 5% and on a hidden one of 3%, and acceptance from 1 to 10."""
    rng = np.random.default_rng(3)
    degree, score = 100 * rng.lognormal(0, 0.6, n), rng.integers(1, 11, n)
    hidden = rng.poisson(degree * 0.03 * np.exp(0.15 * (score - 10)))
    return rng.poisson(degree * 0.05).astype(float), hidden.astype(float), score.astype(float)


def fit(known, hidden, score, **options):
    options = {"total": 1000, "acceptance": {"a": score}, "resamples": 20} | options
    return bayesian_scale_up({"a": hidden}, {"k": known}, {"k": 50}, **options)


def contacts(known, hidden, score):
    n = len(known)
    return Contacts(
        np.column_stack([known, hidden]),
        np.tile([0.05, 1], (n, 1)),
        np.column_stack([np.zeros(n), (score - 10) / 9]),
    )


def log_width(estimate):
    return math.log(estimate.upper / estimate.lower)


def metropolis(known, hidden, score, chains=40, steps=2500):
    """Draws of the logs of λ, the share and s, and of v. Each respondent's effect is sampled."""
    rng = np.random.default_rng(0)

    def likelihood(theta, effect):
        rate, share, log_s, v = theta[:, :, None]
        first, second = rate + effect + math.log(0.05), rate + effect + share + v * (score - 10)
        poisson = known * first - np.exp(first) + hidden * second - np.exp(second)
        return poisson - (effect / np.exp(log_s)) ** 2 / 2 - log_s

    def prior(theta):
        rate, share, log_s, v = theta
        return rate / 2 + (rate + share) / 2 + log_s - (9 * v / 5) ** 2 / 2

    theta = np.tile([[4.0], [-3.0], [0.0], [0.0]], chains)
    effect, draws = rng.normal(0, 0.5, (chains, len(known))), []
    for _ in range(steps):
        moved = effect + rng.normal(0, 0.6, effect.shape)
        gain = likelihood(theta, moved) - likelihood(theta, effect)
        effect = np.where(np.log(rng.random(gain.shape)) < gain, moved, effect)
        moved = theta + rng.normal(size=theta.shape) * [[0.05], [0.12], [0.1], [0.03]]
        gain = (likelihood(moved, effect) - likelihood(theta, effect)).sum(axis=1)
        theta = np.where(
            np.log(rng.random(chains)) < gain + prior(moved) - prior(theta), moved, theta
        )
        draws.append(theta)
    return np.hstack(draws[500:])


def test_the_posterior_agrees_with_a_plain_sampler_on_60_respondents():
    posterior = fit_contacts(contacts(*small()), np.ones(60))
    to_sampler = np.array([[1, 0, 0, 0, 0], [-1, 1, 0, 0, 0], [0, 0, 0, 0, 1], [0, 0, 0, 1 / 9, 0]])
    centres = to_sampler @ posterior.mode
    errors = np.sqrt(np.diag(to_sampler @ posterior.covariance @ to_sampler.T))
    for centre, error, draws in zip(centres, errors, metropolis(*small()), strict=True):
        # A normal curve ignores the posterior's skew, which shows most in the tails.
        assert centre == approx(np.median(draws), abs=0.15 * error)
        tails = [centre - 1.96 * error, centre + 1.96 * error]
        assert tails == approx(np.quantile(draws, [0.025, 0.975]), abs=0.35 * error)


@pytest.mark.parametrize(("told", "spread"), [(0, 0.6), (0, 1.5), (7, 0.6), (300, 0.6), (300, 1.5)])
def test_the_quadrature_agrees_with_scipys(told, spread):
    def ours(b):
        data = Contacts(np.array([[float(told)]]), np.ones((1, 1)), np.zeros((1, 1)))
        return log_posterior(np.array([b, 0, math.log(spread)]), data, np.ones(1))[0] - b / 2

    def theirs(b):
        peak = math.log(told + 1)

        def density(x):
            return math.exp(told * (x - peak + 1) - math.exp(x) - ((x - b) / spread) ** 2 / 2)

        return math.log(quad(density, -15, 8, points=[peak], epsabs=0)[0])

    assert ours(3) - ours(1) == approx(theirs(3) - theirs(1), abs=1e-4)


def test_the_gradient_and_hessian_are_those_of_the_value():
    data, at = contacts(*small()), np.array([4.2, 1.3, 0.2, 0.7, -0.3])
    weights = np.linspace(0.5, 2, 60)
    _, gradient, hessian = log_posterior(at, data, weights)
    for k, nudge in enumerate(np.eye(5) * 1e-5):
        up, down = (log_posterior(at + sign * nudge, data, weights) for sign in (1, -1))
        assert (up[0] - down[0]) / 2e-5 == approx(gradient[k], abs=1e-3)
        assert (up[1] - down[1]) / 2e-5 == approx(hessian[k], abs=1e-3)


def test_rubins_rule_adds_the_variance_between_fits_to_that_within():
    centre, variance = rubin(np.array([1.0, 2, 3]), np.array([0.1, 0.2, 0.6]))
    assert (centre, variance) == approx((2, 0.3 + 4 / 3))


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_large_survey_recovers_sizes_slopes_and_degree(variant):
    survey = online_survey(respondents=40_000)
    result = analyse(survey, resamples=6, variant=variant)
    assert result.adjusted.converged
    # About three standard errors, which are larger for the rare populations.
    for name, error in dict(zip(HIDDEN, [0.05, 0.05, 0.15, 0.3, 0.1], strict=True)).items():
        assert result.adjusted.sizes[name].estimate == approx(HIDDEN[name].size, rel=error)
        visible = visible_size(HIDDEN[name])
        assert result.unadjusted.sizes[name].estimate == approx(visible, rel=error / 2)
        assert result.adjusted.slopes[name] == approx(HIDDEN[name].slope, abs=error / 6)
    assert result.adjusted.median_degree.estimate == approx(140, rel=0.02)
    assert result.adjusted.mean_degree.estimate == approx(140 * math.exp(0.65**2 / 2), rel=0.02)
    assert result.adjusted.spread == approx(0.65, rel=0.02)


def test_default_intervals_cover_the_truth_about_95_times_in_100():
    covered = []
    for seed in range(40):
        survey = online_survey(respondents=1000, seed=seed)
        sizes = analyse(survey, resamples=15, seed=seed).adjusted.sizes
        covered += [sizes[k].lower <= true.size <= sizes[k].upper for k, true in HIDDEN.items()]
    # Three standard errors of a share of 95% in 200 intervals.
    assert np.mean(covered) == approx(0.95, abs=0.046)


def test_without_post_stratification_the_young_sample_overstates_msm():
    survey = online_survey()
    assert analyse(survey, design=None, resamples=20).adjusted.sizes["msm"].lower > 120_000


def test_only_the_default_interval_follows_the_design_effect():
    answers = small(1000)
    design = survey_design(1000, weights=np.where(np.arange(1000) % 10, 1, 30))  # effect 6
    growth = {}
    for variant in VARIANTS:
        even, uneven = (
            fit(*answers, design=d, variant=variant, resamples=60).adjusted for d in (None, design)
        )
        growth[variant] = log_width(uneven.median_degree) / log_width(even.median_degree)
    assert growth == approx({"weighted": 6**0.5, "rubin": 1}, rel=0.25)


def test_a_missing_answer_is_not_read_as_knowing_nobody():
    known, hidden, score = small(4000)
    whole = fit(known, hidden, score, resamples=2).adjusted
    known[::3], hidden[1::3], score[::5] = NAN, NAN, NAN
    part = fit(known, hidden, score, resamples=2).adjusted
    assert part.sizes["a"].estimate == approx(whole.sizes["a"].estimate, rel=0.08)
    assert part.median_degree.estimate == approx(whole.median_degree.estimate, rel=0.03)


def test_the_seed_decides_the_resamples():
    assert fit(*small(), seed=1) == fit(*small(), seed=1) != fit(*small(), seed=2)


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_single_contact_gives_a_wide_interval_though_many_resamples_lack_it(variant):
    known, _, score = small()
    result = fit(known, np.eye(60)[0], score, variant=variant).unadjusted
    assert result.converged
    assert 10 < result.sizes["a"].upper / result.sizes["a"].lower < 1000


def test_each_population_without_a_size_has_its_cause():
    known, hidden, score = small()
    answers = {"a": hidden, "b": 0 * hidden, "c": hidden, "d": hidden, "e": NAN * hidden}
    scores = {"a": score, "b": score, "c": np.full(60, 4), "e": score}
    result = bayesian_scale_up(
        answers, {"k": known}, {"k": 50}, total=1000, acceptance=scores, resamples=5
    )
    assert (list(result.unadjusted.sizes), list(result.adjusted.sizes)) == (list("acd"), ["a"])
    assert result.adjusted.no_estimate == {
        "b": "nobody-known",
        "c": "acceptance-constant",
        "d": "no-acceptance",
        "e": "question-unanswered",
    }


def test_nobody_knowing_anyone_or_no_convergence_gives_no_number():
    known, hidden, score = small()
    with pytest.raises(NoEstimate, match="no network"):
        fit(0 * known, hidden, score)
    with pytest.raises(NoEstimate, match="nobody known"):
        fit(known, 0 * hidden, score)
    with pytest.raises(NoEstimate, match="no convergence"):
        fit(known, hidden, score, max_iterations=1)


def test_a_resample_that_does_not_converge_is_flagged_and_left_out(monkeypatch):
    calls = iter(range(99))

    def spoil_one(*arguments, **options):
        found = fit_contacts(*arguments, **options)
        spoilt = dataclasses.replace(found, mode=found.mode + 9, converged=False)
        return spoilt if next(calls) == 3 else found

    sound = fit(*small(), acceptance=None).unadjusted
    monkeypatch.setattr(model, "fit_contacts", spoil_one)
    result = fit(*small(), acceptance=None).unadjusted
    assert (sound.converged, result.converged, result.failed_resamples) == (True, False, 1)
    assert result.median_degree.upper == approx(sound.median_degree.upper, rel=0.05)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"scale": (1, 5)}, 'score for "a" is outside 1 to 5'),
        ({"acceptance": {"b": [1] * 60}}, '"b" has acceptance scores'),
        ({"resamples": 1}, "two resamples"),
        ({"variant": "gibbs"}, 'not "gibbs"'),
    ],
)
def test_bad_input_is_refused_by_name(options, words):
    with pytest.raises(ValueError, match=words):
        fit(*small(), **options)


ANSWER = st.sampled_from([0, 0, 1, 3, 400, NAN])


@settings(max_examples=50)
@given(
    st.lists(st.tuples(ANSWER, ANSWER, st.sampled_from([1, 5, 10, NAN])), min_size=2, max_size=15),
    st.sampled_from(VARIANTS),
)
def test_any_sound_survey_gives_sizes_with_a_width_or_a_cause(rows, variant):
    with suppress(NoEstimate):
        result = fit(*np.array(rows).T, variant=variant, resamples=4)
        for found in (result.unadjusted, result.adjusted):
            assert ("a" in found.sizes) != ("a" in found.no_estimate)
            assert all(0 < s.lower < s.upper <= 1000 for s in found.sizes.values())
            assert all(map(math.isfinite, [found.spread, *found.slopes.values()]))


def test_screening_leaves_the_simulated_survey_with_2802_respondents():
    assert screen(online_survey())[1] == Screening(2826, 12, 12, 2802)


def test_screening_keeps_30_contacts_a_missing_answer_and_a_neutral_view():
    keep, tally = screen_respondents(
        {"x": [30, 31, NAN, 0, 0, 99]}, opposites=[([10, 1, 5, 10, 1, 1], [1, 9, 5, 10, 1, 1])]
    )
    assert (keep.tolist(), tally) == ([1, 0, 1, 0, 0, 0], Screening(6, 2, 2, 2))
