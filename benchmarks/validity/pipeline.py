"""The steps of `analyse` that lead to a final figure, without its audit and sensitivity analysis.

Those would double the time. A test shows that the numbers are the same.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from pse_lib.analysis.adapters.plans import all_plans, run_plan
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.adapters.workbench import Weighted
from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import by_area
from pse_lib.analysis.national.summation import Summation
from pse_lib.analysis.results import ResultRow
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.selection import has_estimate, selected
from pse_lib.errors import InputError
from pse_lib.records import Estimate
from pse_lib.study import Study


def estimate_all(study: Study) -> tuple[list[ResultRow], Iterable[WeightedSurvey]]:
    weighted, floors = Weighted(study), Decisions.of(study).floors
    rows = (run_plan(weighted, plan, floors.count_under(plan))[0] for plan in all_plans(study))
    return [row for row in rows if row], weighted.surveys.values()


def final(study: Study, rows: Sequence[ResultRow], choice: Mapping[str, str]) -> Estimate | None:
    """From one population's rows in one area, with these keys under `triangulation`.

    None where `analyse` would give no figure.
    """
    decisions = Decisions(study, study.settings.triangulation.model_copy(update=choice))
    if has_estimate(marked := selected(decisions, rows)):
        area = next(area for area in study.places if area.name == rows[0].area)
        with suppress(InputError):
            return triangulate(decisions, area, marked, compare=False)[0].size
    return None


def national(study: Study, rows: Sequence[ResultRow]) -> tuple[Estimate, Estimate | None]:
    """From one population's rows: the sum of the areas, and its planning range if it has one."""
    decisions, key = Decisions.of(study), rows[0].population
    own = by_area(study, key, rows)
    surveyed = [
        triangulate(decisions, area, selected(decisions, own[area.name]), compare=False)[0]
        for area in study.areas
        if own.get(area.name)
    ]
    summation = Summation(decisions, surveyed, study.settings.rules(key))
    return summation.size, summation.model.nation().planning if summation.model else None
