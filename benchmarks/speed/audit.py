"""Time the audit and the sensitivity analysis of the Georgia example, with their figures."""

import statistics
import timeit
from collections.abc import Iterator

from pse_lib import analyse, load_study
from pse_lib.analysis.adapters.workbench import all_plans
from pse_lib.analysis.audit import audit
from pse_lib.analysis.triangulation.sensitivity import with_sensitivity
from pse_lib.present.figures import sensitivity
from pse_lib.render import FORMATS

BUDGET = 2


def checks(runs: int) -> Iterator[str]:
    study = load_study("georgia-2018")
    populations = analyse(study).populations

    def work() -> None:
        tested = [with_sensitivity(study, p) for p in populations]
        list(audit(study, all_plans(study), tested))
        for chart in (sensitivity.figure(p, a) for p in tested for a in p.places if a.variants):
            chart.pictures(FORMATS)

    time = statistics.median(timeit.repeat(work, number=1, repeat=runs))
    print(f"Georgia's audit and sensitivity analysis, with figures: {time:.1f} s of {BUDGET} s")
    yield from ["the audit"] * (time > BUDGET)
