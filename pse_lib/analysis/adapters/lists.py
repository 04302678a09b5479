"""Log-linear models of three or more lists."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods import NoEstimate
from pse_lib.methods.lists.loglinear import SeveralLists, loglinear
from pse_lib.study import Study
from pse_lib.study.settings.lists import LoglinearOptions
from pse_lib.study.tables.lists import Lists


@dataclass(frozen=True)
class Listed:
    names: tuple[str, ...]
    fit: SeveralLists


def plans(study: Study) -> Iterator[Plan]:
    for entry in study.lists:
        yield Plan(*entry.origin, entry.method, entry.source, "counts", partial(_run, entry))


def _run(entry: Lists, bench: Workbench) -> Found:
    if not entry.histories:
        raise NoEstimate("empty-list")
    interval = bench.options(LoglinearOptions).interval
    fit = loglinear(list(entry.histories), list(entry.histories.values()), interval=interval)
    if not all(model.size for model in fit.models):
        bench.note("sparse-lists")
    return Found(fit.size, Listed(entry.names, fit))
