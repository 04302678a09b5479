import numpy as np
import pytest
from pytest import approx
from support.estimates import bounds, cause
from support.nsum import NAN

from pse_lib.methods.direct import direct_from_counts, direct_from_rows
from pse_lib.methods.nsum.design import survey_design

pytestmark = pytest.mark.filterwarnings("error")


def test_matches_curitiba_equations_15_and_16():
    direct = direct_from_counts(3, 1152.5, design_effect=2, variant="wald")
    assert round(100 * direct.share.estimate, 2) == 0.26
    assert round(direct.standard_error, 5) == 0.00212
    assert (direct.share.lower, round(100 * direct.share.upper, 1)) == (0, 0.7)


def test_the_default_direct_interval_is_scipys_wilson_at_the_effective_size():
    from scipy.stats import binomtest

    expected = binomtest(3, 500).proportion_ci(method="wilson")
    assert bounds(direct_from_counts(6, 1000, design_effect=2).share) == approx(expected, rel=1e-4)


def test_direct_rows_widen_when_those_who_say_yes_live_together():
    said = [1] * 20 + [0] * 379 + [NAN]
    apart = direct_from_rows(said, replicates=2000)
    design = survey_design(400, clusters=np.arange(400) // 10)
    together = direct_from_rows(said, design=design, replicates=2000)
    assert (apart.share.estimate, apart.respondents) == (approx(20 / 399), 399)
    assert (apart.design_effect, together.design_effect) == approx((1, 10), rel=0.1)
    assert together.share.upper > 2 * apart.share.upper


def test_nobody_saying_yes_gives_no_direct_estimate():
    assert cause(direct_from_counts, 0, 500) == cause(direct_from_rows, [0, 0]) == "nobody-said-yes"
