"""The game of contacts, from a respondent-driven survey, for scale-up's two corrections."""

import numpy as np

from pse_lib.analysis.adapters.nsum.household import WeightedHousehold
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.seeds import seed_for
from pse_lib.methods import GameOfContacts
from pse_lib.methods.rds.bootstrap import sibling_resamples
from pse_lib.study import Study
from pse_lib.study.tables.nsum.inputs import game_columns
from pse_lib.study.tables.rds.survey import Survey

REPLICATES = 500


def groups_played(study: Study, rows: Survey) -> list[str]:
    questions = (group.question for group in study.known if group.area == rows.area)
    return [q for q in questions if all(map(rows.answers.asked, game_columns(q)))]


def game_of(survey: WeightedSurvey, household: WeightedHousehold) -> GameOfContacts:
    rows = survey.rows
    contacts, aware = {}, {}
    for question in groups_played(survey.study, rows):
        known, told = (np.array(rows.answers.numbers[c]) for c in game_columns(question))
        contacts[question] = known
        aware[question] = np.where(known == 0, 0, told)  # the form skips it then
    random = np.random.default_rng(seed_for(survey.study, rows.population, rows.area, "game"))
    return GameOfContacts(
        contacts=contacts,
        aware=aware,
        general=household.columns(list(contacts)),
        weights=survey.weights,
        replicate_weights=sibling_resamples(survey.chains, REPLICATES, random) * survey.weights,
    )
