"""Two-source capture–recapture."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods.crc import FEW_RECAPTURES, capture_recapture, recaptures_by_distributor
from pse_lib.study import Study
from pse_lib.study.settings.crc import CrcOptions
from pse_lib.study.tables.crc import Captures, Distributor


@dataclass(frozen=True)
class Captured:
    counts: Captures
    by_distributor: tuple[float, ...]


def plans(study: Study) -> Iterator[Plan]:
    for entry in study.captures:
        yield Plan(*entry.origin, "crc", entry.source, "counts", partial(_run, entry))


def _run(entry: Captures, bench: Workbench) -> Found:
    options, work = bench.options(CrcOptions), entry.fieldwork
    counts = int(entry.first), int(entry.second), int(entry.both)
    fit = capture_recapture(*counts, estimator=options.estimator, interval=options.interval)
    if fit.few_recaptures:
        bench.note("few-recaptures", count=entry.both, few=FEW_RECAPTURES)
    if {"offered", "refused"} <= set(work) and work["offered"] - work["refused"] != entry.first:
        bench.note("offers-do-not-sum", count=work["offered"] - work["refused"], first=entry.first)
    in_area = (d for d in bench.study.distributors if d.where == entry.where)
    own = [d for d in in_area if d.source == entry.source]
    _check_distributors(entry, own, bench)
    working = Captured(entry, tuple(d.recaptures for d in own))
    return Found(fit.size, working, as_it_stands=fit.interval == "wald")


def _check_distributors(entry: Captures, own: Sequence[Distributor], bench: Workbench) -> None:
    found = [d.recaptures for d in own]
    if own and sum(found) != entry.both:
        bench.note("distributors-do-not-sum", own[0].place, count=sum(found), both=entry.both)
    if len(own) > 1 and any(found):
        approached = [d.approached for d in own if d.approached is not None]
        effort = approached if len(approached) == len(own) else None
        if recaptures_by_distributor(found, approached=effort).nearly_all:
            most = max(own, key=lambda d: d.recaptures)
            bench.note("one-distributor", most.place, most=most.recaptures, count=sum(found))
