"""Estimates as dot plots, on as many pages as they take."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from pse_lib.analysis.results import AreaResult, PopulationResult, Restatement, ResultRow
from pse_lib.language import capital, label, method_name, named
from pse_lib.present.estimate_names import leading_areas, units
from pse_lib.present.figures.results import read_out, share_dot
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.dot_plot import Dot, DotPlot, Look
from pse_lib.present.tables.discussion import restated_shares
from pse_lib.records import Estimate

MOST_LINES = 33  # of dots and headings, on one page


def dot_charts(groups: Mapping[str, Sequence[Dot]], axis: str, *, log: bool = True) -> list[Chart]:
    """As many figures as it takes. A group that fits on a page is kept on one."""
    if len(groups) > 1 and all(len(dots) == 1 for dots in groups.values()):
        groups = {"": [replace(dots[0], name=name) for name, dots in groups.items()]}
    pages: list[list[Dot]] = []
    used, most = MOST_LINES, MOST_LINES - 1
    for name, dots in groups.items():
        for part in (dots[start : start + most] for start in range(0, len(dots), most)):
            if used + len(part) > most:
                pages.append([])
                used = 0
            pages[-1] += (replace(dot, group=name if len(groups) > 1 else "") for dot in part)
            used += len(part) + 1

    def alt(dots: Sequence[Dot]) -> str:
        rows = read_out((named(dot.name, dot.group), dot.text) for dot in dots)
        return label("figures.alt_dots", axis=axis, rows=rows)

    return [Chart(DotPlot(dots, axis, log=log).draw, alt(dots)) for dots in pages]


def size_dot(name: str, size: Estimate, look: Look = "solid") -> Dot:
    return Dot(name, size, numbers.with_range(size, numbers.whole), look)


def step_dot(name: str, size: float) -> Dot:
    """A step on the way to an estimate."""
    return size_dot(name, Estimate(size, size, size), "hollow")


def row_dots(row: ResultRow, look: Look = "solid") -> list[Dot]:
    return [size_dot(row.source_name or method_name(row.method), row.size, look)]


def estimates(
    populations: Sequence[PopulationResult],
    rows: Sequence[ResultRow],
    dots_of: Callable[[ResultRow], list[Dot]] = row_dots,
) -> list[Chart]:
    """One method's estimates. One that works by steps gives the dots that lead up to each."""
    dots: dict[str, list[Dot]] = {}
    for row, place in zip(rows, units(populations, rows)[1], strict=True):
        dots.setdefault(place, []).extend(dots_of(row))
    return dot_charts(dots, label("figures.log_axis"))


def at_a_glance(populations: Sequence[PopulationResult]) -> list[Chart]:
    """Where the people are: the nation, its largest surveyed areas, and the rest."""
    groups = {}
    for p in populations:
        ranked = sorted(leading_areas(p), key=lambda a: (not a.estimates, -a.size.estimate))
        looks: list[tuple[AreaResult | None, Look]] = [(area, "solid") for area in ranked]
        looks += [(p.withheld, "solid"), (p.rest, "hollow"), (p.national, "result")]
        dots = [Dot(a.name, a.size, numbers.with_range(a.size), look) for a, look in looks if a]
        groups[capital(p.name)] = dots
    return dot_charts(groups, label("figures.size_axis"), log=False)


def finals(p: PopulationResult) -> list[Chart]:
    ranked = sorted(p.surveyed, key=lambda area: -area.share.estimate)
    dots = [share_dot(area.name, area.share, "solid") for area in ranked]
    axis = label("figures.share_axis", denominator=p.denominator_name)
    return dot_charts({"": dots}, axis, log=False)


def restated(found: Restatement) -> list[Chart]:
    ours = [share_dot(name, share, "result") for name, share in restated_shares(found)]
    theirs = [
        share_dot(place, Estimate(share, share, share), "solid")
        for place, share, _ in found.benchmarks
    ]
    groups = {found.area: ours, label("rows.elsewhere"): theirs}
    axis = label("figures.share_axis", denominator=found.denominator_name)
    return dot_charts(groups, axis, log=False)
