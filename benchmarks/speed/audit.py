"""Time `combine`, which holds the audit and the sensitivity analysis, and the latter's figures."""

import statistics
import timeit
from collections.abc import Iterator

from pse_lib import load_study
from pse_lib.analysis import combine, estimate
from pse_lib.present.figures import sensitivity
from pse_lib.render import FORMATS


def checks(runs: int) -> Iterator[str]:
    demo, georgia = (estimate(load_study(name)) for name in ("demo", "georgia-2018"))

    def with_figures() -> None:
        for p in combine(georgia).populations:
            for area in (area for area in p.places if area.variants):
                sensitivity.figure(p, area).pictures(FORMATS)

    for name, work, budget in (
        ("`combine` on the demo, with its sensitivity analysis", lambda: combine(demo), 0.5),
        ("`combine` on Georgia, with the figures of its sensitivity analysis", with_figures, 2),
    ):
        time = statistics.median(timeit.repeat(work, number=1, repeat=runs))
        print(f"{name}: {time:.2f} s of {budget} s")
        if time > budget:
            yield name
