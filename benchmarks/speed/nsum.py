"""The whole work on a scale-up survey, for the estimators' timings."""

from typing import Any

from pse_lib.methods.nsum.bayesian import BayesianScaleUp, Resampling, bayesian_scale_up
from pse_lib.methods.nsum.bootstrap import Bootstrap
from pse_lib.methods.nsum.curves import age_curves
from pse_lib.methods.nsum.degree import known_group_degree
from pse_lib.methods.nsum.design import Design, survey_design
from pse_lib.methods.nsum.game import GameOfContacts
from pse_lib.methods.nsum.ratio import SurveyScaleUp, scale_up
from pse_lib.methods.nsum.screening import screen_respondents
from pse_lib.simulation import nsum_online
from pse_lib.simulation.nsum import (
    HiddenPopulation,
    HouseholdSurvey,
    Table,
    game_of_contacts,
    household_survey,
)

TOTAL = 1_000_000
KNOWN = {f"group_{k}": 2000.0 * (k + 1) for k in range(12)}
HIDDEN = {
    "common": HiddenPopulation(size=20_000, transmission=0.6, popularity=0.8),
    "rare": HiddenPopulation(size=2_000, transmission=0.4),
}


def city(clusters: int) -> HouseholdSurvey:
    return household_survey(total=TOTAL, known=KNOWN, hidden=HIDDEN, clusters=clusters)


def design_of(survey: HouseholdSurvey) -> Design:
    rows = survey.columns
    return survey_design(
        len(rows["weight"]),
        weights=rows["weight"],
        strata=rows["stratum"],
        clusters=rows["cluster"],
        cells=rows["cell"],
        census=survey.census,
    )


def scale_up_both(survey: HouseholdSurvey, variant: Bootstrap) -> SurveyScaleUp:
    known = {name: survey.columns[name] for name in KNOWN}
    played = game_of_contacts(300, HIDDEN["common"], total=TOTAL, known=KNOWN)
    game = GameOfContacts(
        contacts={name: played[f"contacts_{name}"] for name in KNOWN},
        aware={name: played[f"aware_{name}"] for name in KNOWN},
        general=known,
    )
    return scale_up(
        {name: survey.columns[f"know_{name}"] for name in HIDDEN},
        known_group_degree(known, KNOWN, total=TOTAL),
        total=TOTAL,
        design=design_of(survey),
        transmission={"common": game},
        popularity={"common": game},
        variant=variant,
    )


def screened(survey: HouseholdSurvey) -> tuple[Table, Design]:
    rows = survey.columns
    questions = [*nsum_online.KNOWN, *(f"know_{name}" for name in nsum_online.HIDDEN)]
    keep, tally = screen_respondents(
        {name: rows[name] for name in questions}, opposites=[(rows["trust"], rows["distrust"])]
    )
    rows = {name: values[keep] for name, values in rows.items()}
    return rows, survey_design(tally.kept, cells=rows["cell"], census=survey.census)


def fit_online(survey: HouseholdSurvey, **options: Any) -> BayesianScaleUp:
    rows, design = screened(survey)
    return bayesian_scale_up(
        {name: rows[f"know_{name}"] for name in nsum_online.HIDDEN},
        {name: rows[name] for name in nsum_online.KNOWN},
        nsum_online.KNOWN,
        total=nsum_online.TOTAL,
        acceptance={name: rows[f"accept_{name}"] for name in nsum_online.HIDDEN},
        design=design,
        **options,
    )


def analyse_online(survey: HouseholdSurvey, variant: Resampling) -> None:
    """Screening, weights, both models, and the curves of all 15 questions."""
    fit_online(survey, variant=variant)
    rows, design = screened(survey)
    for trait in ("sex", "ethnicity"):
        for question in [*nsum_online.KNOWN, *(f"know_{name}" for name in nsum_online.HIDDEN)]:
            age_curves(rows[question], rows["age"], by=rows[trait], weights=design.weights)
