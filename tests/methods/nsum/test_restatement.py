import pytest
from support.estimates import cause, exactly
from support.nsum import CURITIBA

from pse_lib.methods.nsum.restatement import restate
from pse_lib.records import Estimate

pytestmark = pytest.mark.filterwarnings("error")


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
