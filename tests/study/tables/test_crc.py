import re

import pytest
from support.counting import CAPTURES


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (
            {"captures": CAPTURES.format(120)},
            'row 2, column "both": 120 people .* first had only 100',
        ),
    ],
)
def test_impossible_counts_are_refused_by_row(country, problems, files, message):
    (problem,) = problems(country(**files))
    assert re.search(message, problem)
