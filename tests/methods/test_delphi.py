import numpy as np
import pytest
from support.estimates import cause, numbers

from pse_lib import Estimate
from pse_lib.methods.delphi import delphi
from pse_lib.simulation.delphi import simulate_panel

pytestmark = pytest.mark.filterwarnings("error")


def test_delphi_takes_the_medians_of_the_last_round_in_any_order_of_rows():
    answers = [(2, 30, 20, 35), (1, 10, 5, 90), (2, 28, 25, 50), (1, 20, 10, 30), (2, 40, 10, 45)]
    found = delphi(*np.transpose([*answers, (1, 60, 30, 70), (1, 40, 20, 50)]))
    assert found.size == Estimate(30, 20, 45, "plausibility")
    assert [(r.number, r.panellists, numbers(r.size), r.quartiles) for r in found.rounds] == [
        (1, 4, (30, 15, 60), (17.5, 45)),
        (2, 3, (30, 20, 45), (29, 35)),
    ]


def test_simulated_panels_converge_on_the_size():
    random = np.random.default_rng(0)
    panels = [simulate_panel(random, 5000) for _ in range(200)]
    found = [delphi(p.round, p.best, p.lowest, p.highest) for p in panels]
    spread = np.mean([[np.ptp(r.quartiles) for r in f.rounds] for f in found], axis=0)
    assert spread[0] > spread[1] > spread[2]
    assert np.median([f.size.estimate for f in found]) == pytest.approx(5000, rel=0.05)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: delphi([1, 1], [5, 6], [1, 2], [8, 9]), "too-few-panellists"),
        (lambda: delphi([1] * 3, [5] * 3, [5] * 3, [5] * 3), "no-range"),
        (lambda: delphi([1] * 3, [0] * 3, [0] * 3, [5] * 3), "no-guess"),
    ],
)
def test_sound_data_without_a_result_name_the_cause(call, expected):
    assert cause(call) == expected


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: delphi([1], [5], [6], [9]), "between its lowest and its highest"),
    ],
)
def test_bad_input_is_refused_in_words(call, words):
    with pytest.raises(ValueError, match=words):
        call()
