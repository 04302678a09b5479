"""A household survey, for scale-up and the direct estimate."""

import numpy as np

from pse_lib.simulation.country import Town
from pse_lib.simulation.tables import records
from pse_lib.start.tables import Random, Rows, who
from pse_lib.study.forms.outline import SCALE_UP

_KNOWN = {  # each group's name, and its share of all residents
    "teachers": ("teachers", 0.016),
    "nurses": ("nurses", 0.007),
    "drivers": ("taxi drivers", 0.004),
    "police": ("police officers", 0.005),
    "mothers": ("women who gave birth last year", 0.012),
    "newlyweds": ("people who married last year", 0.01),
}
_TRANSMISSION = 0.75
_OPTIONS = {
    "nsum": "questions: {PWID: know_pwid}    "
    "# the household column of how many the respondent knows",
    "nsum-bayes": "acceptance: {PWID: accept_pwid} # the household column of scores from 1 to 10",
    "direct": "questions: {PWID: is_pwid}      # the household column of who is a member",
}


def rows(random: Random, place: Town, methods: set[str], n: int = 400) -> Rows:
    degree = random.lognormal(5.3, 0.5, n)
    columns = {
        "cluster": np.arange(n) // 10 + 1,
        "age": random.integers(18, 65, n),
        "sex": random.choice(["female", "male"], n),
    }
    if SCALE_UP & methods:
        for question, (name, share) in _KNOWN.items():
            group = {"question": question, "name": name, "size": round(share * place.total)}
            yield "known", {"area": place.name, **group}
            columns[question] = random.poisson(degree * share)
        columns["know_pwid"] = random.poisson(degree * _TRANSMISSION * place.size / place.total)
    if "nsum-generalized" in methods:
        rate = {"estimate": _TRANSMISSION, "lower": 0.68, "upper": 0.82}
        yield "adjustments", who(place) | {"factor": "transmission"} | rate
    if "nsum-bayes" in methods:
        known = np.minimum(columns["know_pwid"], 2)
        columns["accept_pwid"] = random.integers(1, 9, n) + known
    if "direct" in methods:
        members = random.permutation(n) < round(n * place.size / place.men)
        columns["is_pwid"] = np.where(members, "yes", "no")
    yield from (("household", {"area": place.name, **row}) for row in records(columns))


def options(methods: set[str]) -> str:
    keys = methods | {"nsum"} if SCALE_UP & methods else methods
    return "".join(f"  {key}:\n    {line}\n" for key, line in _OPTIONS.items() if key in keys)
