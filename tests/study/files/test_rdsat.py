"""RDSAT's own ending, and variables that have the names of its first columns."""

import pytest
from support.studies import write

from pse_lib import load_study


@pytest.mark.parametrize("name", ["Degree", "ID", "coupon", "Coupon1", "coupon_3"])
def test_the_first_columns_go_by_position(lakeland, name):
    rows = ["1 5 -1 a b 9", "2 6 a c d 9", "3 7 b e f 9", "4 8 c g h 9"]
    write(lakeland, {"rds.rdsat": "\n".join(["RDS", f"4 2 -1 {name}", *rows])})
    settings = (lakeland / "study.yml").read_text("utf-8") + "tables: {rds: {area: Reedham}}"
    (survey,) = load_study(write(lakeland, {"study.yml": settings})).rds
    assert (list(survey.degrees), list(survey.recruiters)[1:]) == ([5, 6, 7, 8], [0, 0, 1])
