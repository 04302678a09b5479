"""Network capture–recapture, against a report and simulated truths."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binom
from support.estimates import cause

from benchmarks.trials import Scenario, Trial, score
from pse_lib import multiplier, network_crc, network_crc_from_codes, rds_share

pytestmark = pytest.mark.filterwarnings("error")


def test_network_crc_matches_the_georgia_reports_worked_example():
    size = network_crc(150, 445, 7, interval="wald")
    error = (size.upper - size.lower) / 3.92
    assert (round(size.estimate), round(error)) == (9536, 3491)
    # The report's bounds come from those two rounded figures.
    assert (round(9536 - 1.96 * round(error)), round(9536 + 1.96 * round(error))) == (2694, 16_378)
    assert (size.lower, size.upper) == pytest.approx((2694, 16_378), abs=1.5)


def test_false_matches_are_taken_off():
    assert network_crc(200, 1000, 69, chance=0.02).estimate == pytest.approx(200 * 1000 / 50)
    assert cause(network_crc, 200, 1000, 24, chance=0.02) == "matches-by-chance"
    assert cause(network_crc, 200, 1000, 0) == "no-match"


@given(
    st.integers(1, 500), st.integers(1, 900), st.floats(0, 1), st.sampled_from(["exact", "wald"])
)
def test_any_counts_give_a_range(respondents, contacts, part, interval):
    size = network_crc(respondents, contacts, max(round(part * contacts), 1), interval=interval)
    assert size.has_range
    assert interval == "wald" or size.lower >= respondents * (1 - 1e-12)


def test_the_default_interval_from_counts_covers_better_than_walds():
    matches = np.arange(1, 150)

    def coverage(interval, truth):
        sizes = (network_crc(150, 445, t, interval=interval) for t in matches)
        held = [size.lower <= truth <= size.upper for size in sizes]
        return np.average(held, weights=binom.pmf(matches, 445, 150 / truth))

    for truth in (2000, 5000, 10_000, 20_000, 40_000):
        assert coverage("wald", truth) < 0.95 <= coverage("exact", truth)


def test_one_wild_degree_hardly_moves_the_size():
    t = Trial(np.random.default_rng(0), Scenario())
    before = network_crc_from_codes(*t.codes, t.degrees, t.recruiters)
    after = network_crc_from_codes(*t.codes, [9999, *t.degrees[1:]], t.recruiters)
    assert (before.capped, after.capped) == (0, 1)
    assert after.size.estimate == pytest.approx(before.size.estimate, rel=0.03)


def test_own_recruiters_and_recruits_are_no_recapture():
    codes = list("abcdefgh")
    contacts = [["b", "c", "x"], ["a", "d", "y"], ["c", "z"], ["h"], [], [], [], []]
    fit = network_crc_from_codes(codes, contacts, [6] * 8, [-1, 0, 1, 2, 3, 4, 5, 6])
    # a and b name each other, as recruiter and recruit. c's contact only shares c's own code.
    assert (fit.contacts, fit.matches, fit.ties, fit.chance) == (9, 5, 2, 0)
    assert fit.steps[:3] == pytest.approx((8 * 9 / 5, 8 * 7 / 3, 8 * 7 / 3))
    only_ties = [["b"], ["a"], *[[]] * 6]
    assert cause(network_crc_from_codes, codes, only_ties, [6] * 8, range(-1, 7)) == "no-match"


def test_the_chance_of_a_false_match_is_that_of_a_stranger():
    trials = [Trial(np.random.default_rng(seed), Scenario()) for seed in range(21)]
    strangers = [code for t in trials[1:] for code in t.codes[0]]
    first = trials[0]
    fit = network_crc_from_codes(*first.codes, first.degrees, first.recruiters)
    respondents = set(first.codes[0])
    assert fit.chance == pytest.approx(np.mean([c in respondents for c in strangers]), rel=0.15)


def test_the_corrected_estimators_recover_a_size_of_which_half_is_sampled():
    size = 600

    def matched(t, **options):
        return network_crc_from_codes(*t.codes, t.degrees, t.recruiters, **options)

    def multiplied(t):
        fit = rds_share(
            t.answers, t.degrees, t.recruiters, population=t.prior.estimate, replicates=50
        )
        return multiplier(t.count, fit.share).over(size)

    estimators = {
        "multiplier": multiplied,
        "network": lambda t: matched(t).size.over(size),
        "uncorrected": lambda t: matched(t, corrected=False).size.over(size),
    }
    scores = score(estimators, Scenario(size=size, respondents=280), 100)
    assert scores.pop("uncorrected").bias < -0.2
    for found in scores.values():
        assert abs(found.bias) < 0.04
        assert found.coverage >= 0.9
