"""Estimates made elsewhere, and a working group's agreed figures. They are never altered."""

from collections.abc import Iterator
from functools import partial

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.names import find
from pse_lib.records import Estimate, OneSided
from pse_lib.registry import INTERVALS
from pse_lib.study import Study
from pse_lib.study.tables.reported import Reported


def plans(study: Study) -> Iterator[Plan]:
    for entry in study.reported:
        method = find(entry.method, INTERVALS) or entry.method
        has_range = entry.size[1] != entry.size[2]
        run = partial(_run, entry)
        yield Plan(*entry.origin, method, entry.source, "reported", run, has_range)
    for one in study.decisions:
        if one.figure and one.use:
            run = partial(_as_agreed, one.figure)
            yield Plan(*one.origin, one.method, one.source, "reported", run, one.figure.has_range)


def _as_agreed(figure: Estimate, bench: Workbench) -> Found:
    return Found(figure, as_it_stands=True)


def _run(entry: Reported, bench: Workbench) -> Found:
    usual = INTERVALS.get(bench.plan.method, "unstated")
    size = (OneSided if entry.one_sided else Estimate)(*entry.size, entry.interval or usual)
    return Found(size, as_it_stands=True, note=entry.note)
