"""A simulated city for the estimators of network scale-up."""

import math

from benchmarks.speed.nsum import design_of
from pse_lib.simulation.nsum import HiddenPopulation, household_survey

NAN = math.nan
CURITIBA = 1_817_434
TOTAL = 1_000_000
KNOWN = {f"group_{k}": 4000.0 * (k + 1) for k in range(6)}
MEMBERS = HiddenPopulation(size=20_000, transmission=0.6, popularity=0.8, sex="male")


def city(**options):
    survey = household_survey(total=TOTAL, known=KNOWN, hidden={"a": MEMBERS}, **options)
    rows = survey.columns
    return rows, {name: rows[name] for name in KNOWN}, design_of(survey)
