"""The steps of `analyse` that lead to a final figure, without its audit and sensitivity analysis.

Those would double the time. tests/benchmarks/test_validity.py shows that the numbers agree.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from pse_lib.analysis.adapters.nsum.household import WeightedHousehold
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.adapters.workbench import Workbench, all_plans
from pse_lib.analysis.combine import has_estimate
from pse_lib.analysis.estimate import estimates
from pse_lib.analysis.results import ResultRow
from pse_lib.analysis.triangulation.area import triangulate
from pse_lib.analysis.triangulation.selection import selected
from pse_lib.errors import InputError
from pse_lib.records import Estimate
from pse_lib.study import Study


def estimate_all(study: Study) -> tuple[list[ResultRow], Iterable[WeightedSurvey]]:
    surveys = {(s.population, s.area): WeightedSurvey(study, s, []) for s in study.rds}
    households = {rows.area: WeightedHousehold(study, rows, []) for rows in study.households}
    bench = Workbench(study, [], surveys, households)
    return list(estimates(bench, all_plans(study))), surveys.values()


def final(study: Study, rows: Sequence[ResultRow], choice: Mapping[str, str]) -> Estimate | None:
    """From one population's rows in one area, with these keys under `triangulation`.

    None where `analyse` would give no figure.
    """
    options = study.settings.triangulation.model_copy(update=choice)
    study = replace(study, settings=study.settings.model_copy(update={"triangulation": options}))
    if has_estimate(marked := selected(study, rows)):
        area = next(area for area in study.places if area.name == rows[0].area)
        with suppress(InputError):
            return triangulate(study, area, marked, []).size
    return None
