import numpy as np
import pytest
from pytest import approx
from support.nsum import KNOWN, NAN, TOTAL, city

from pse_lib.methods.nsum.degree import known_group_degree, summation_degree
from pse_lib.simulation.nsum import RELATIONS

pytestmark = pytest.mark.filterwarnings("error")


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
        rows, known, _ = city(clusters=400, missing=missing)
        summed = summation_degree({name: rows[f"relation_{name}"] for name in RELATIONS})
        means.append(np.nanmean([known_group_degree(known, KNOWN, total=TOTAL), summed], axis=1))
    assert means[0] == approx([180, 180], rel=0.02)
    assert means[1] == approx(means[0], rel=0.01)
