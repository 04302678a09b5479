"""Run each plan. One that gives nothing leaves a finding, and the others go on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.analysis.floors import floor_under
from pse_lib.analysis.results import Basis, ResultRow
from pse_lib.errors import refusal
from pse_lib.language import label
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


def estimates(bench: Workbench, plans: Iterable[Plan]) -> Iterator[ResultRow]:
    for plan in plans:
        try:
            found = _with_given_range(bench, plan, plan.run(bench, plan))
            size, note = _within_limits(bench, plan, found)
        except NoEstimate as failure:
            words = {part: label(f"causes.{failure.cause}.{part}") for part in ("why", "remedy")}
            bench.note("no-estimate", plan, cause=failure.cause, **words)
            continue
        made: Basis = "reported" if plan.level == "reported" else "computed"
        yield ResultRow(
            population=plan.population,
            area=plan.area,
            method=plan.method,
            source=plan.source,
            size=size,
            denominator=bench.denominator(plan),
            basis="extrapolated" if found.extrapolated else made,
            used=False,
            note=f"{found.note} {note}".strip(),
            rank=plan.rank,
            level=plan.level,
            place=plan.place,
            working=found.working,
        )


def _with_given_range(bench: Workbench, plan: Plan, found: Found) -> Found:
    given = bench.given_range(plan)
    if given is None:
        return found
    unit = bench.denominator(plan) / 100 if given.in_percent else 1
    if not given.lower <= found.size.estimate / unit <= given.upper:
        raise refusal(
            given.place,
            f"The estimate, {found.size.estimate / unit:,.6g}, is outside this range.",
            "Check the range, its unit and the estimate's inputs.",
        )
    size = replace(found.size, lower=given.lower * unit, upper=given.upper * unit)
    return replace(found, size=size, as_it_stands=True, note=label("notes.given_range"))


def _within_limits(bench: Workbench, plan: Plan, found: Found) -> tuple[Estimate, str]:
    size, most = found.size, bench.denominator(plan)
    if size.estimate > most:
        raise NoEstimate("above-denominator")
    if found.as_it_stands or not size.has_range:
        return size, ""
    met = floor_under(bench.study, plan, True)
    floor, notes = met.count if met else 0, []
    if size.lower >= most:
        raise NoEstimate("above-denominator")
    if min(size.upper, most) <= floor:
        raise NoEstimate("below-people-met")
    if size.estimate < floor:
        bench.note("estimate-raised", plan, estimate=size.estimate, count=floor)
    if size.lower < floor:
        notes.append(label("notes.raised_bound", count=floor))
    if size.upper > most:
        bench.note("bound-at-denominator", plan)
        notes.append(label("notes.capped"))
    return size.clipped(floor, most), " ".join(notes)
