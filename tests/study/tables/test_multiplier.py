import re

import pytest
from support.studies import edit


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("883,service", "883,servise", 'row 2, .*no yes-or-no column "servise".*mean "service"'),
        ("883,service", "883,", 'row 2, .*neither a "question" nor a "percent"'),
        ("883,service", "883000,service", "row 2, .*above its denominator"),
    ],
)
def test_a_wrong_multiplier_is_refused(check, problems, old, new, message):
    edit(check, "multipliers.csv", old, new)
    (problem,) = problems(check)
    assert re.search(message, problem, re.DOTALL)
