import re

import pytest
from support.counting import PANEL


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (
            {"delphi": PANEL.format(area="North").replace("900,600", "900,950")},
            'row 3, column "lowest"',
        ),
    ],
)
def test_impossible_counts_are_refused_by_row(country, problems, files, message):
    (problem,) = problems(country(**files))
    assert re.search(message, problem)
