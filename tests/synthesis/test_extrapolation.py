from pse_lib import Estimate, pooled_share


def test_pooled_share_matches_georgia_table_14():
    cities = [Estimate(6875, 4968, 9087), Estimate(689, 405, 1045), Estimate(763, 452, 1149)]
    assert round(100 * pooled_share(cities, [371701, 52431, 45220]).estimate, 2) == 1.77
