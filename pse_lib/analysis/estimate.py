"""The slow step: check a study as a whole, then run every method that it has the data for."""

from collections.abc import Sequence
from pathlib import Path

from pse_lib.analysis.adapters.nsum.checks import household_result
from pse_lib.analysis.adapters.plans import all_plans, run_plan
from pse_lib.analysis.adapters.workbench import Weighted
from pse_lib.analysis.combine import combine
from pse_lib.analysis.previous import with_previous
from pse_lib.analysis.problems import plan_problems
from pse_lib.analysis.results import Estimates, Results
from pse_lib.errors import InputError, Problem, refusal
from pse_lib.frozen import frozen
from pse_lib.study import Study, read_study
from pse_lib.study.load import ESTIMATED_FROM


def estimate(study: Study) -> Estimates:
    """Raises `InputError` where the study's parts do not fit together."""
    return _computed(_checked(study, [], (), ()))


def estimate_folder(
    path: str | Path, cities: Sequence[str], later: Sequence[Path] = ()
) -> Estimates:
    """`later` are the rounds that led to this one."""
    study, problems = read_study(path)
    if study is None or study.unread & {"areas", *ESTIMATED_FROM}:  # or all else would be blamed
        raise InputError(problems)
    return _computed(_checked(study, problems, cities, later))


def _checked(
    study: Study, problems: Sequence[Problem], cities: Sequence[str], later: Sequence[Path]
) -> Study:
    """With what its previous round gives."""

    def earlier(path: Path) -> Results:
        return combine(estimate_folder(path, (), [*later, study.folder]))

    try:
        if study.folder in later:
            message = "The rounds point to each other in a circle."
            raise refusal(study.setting("previous"), message, "Point each to the one before it.")
        study = with_previous(study, earlier)
    except InputError as error:
        raise InputError([*problems, *error.problems]) from None
    if problems := [*problems, *plan_problems(study, all_plans(study), cities)]:
        raise InputError(problems, study.reading.table_files)
    return study


def _computed(study: Study) -> Estimates:
    weighted = Weighted(study)
    findings, households, rows = [*study.findings, *weighted.findings], [], []
    for household in weighted.households.values():
        result, found = household_result(household)
        households.append(result)
        findings += found
    for plan in all_plans(study):
        row, found = run_plan(weighted, plan)
        rows += [row] if row else []
        findings += found
    surveys = tuple(survey.result() for survey in weighted.surveys.values())
    return frozen(Estimates(study, tuple(rows), surveys, tuple(households), tuple(findings)))
