"""The figure of each method that is computed from a survey."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pse_lib.analysis.count_results import Captured
from pse_lib.analysis.general_results import ScaledUp
from pse_lib.analysis.results import AreaResult, PopulationResult, Row
from pse_lib.analysis.workings import CodeMatches, Guesses, Posterior, SurveyResult
from pse_lib.catalogue import capital, label, method_name, named
from pse_lib.present import numbers
from pse_lib.present.chart import BAND, MUTED, PAGE, VERMILION, Chart
from pse_lib.present.dot_plot import Dot, DotPlot, Look, size_ticks
from pse_lib.present.figures import read_out, share_dot
from pse_lib.present.names import leading_areas, units
from pse_lib.present.panels import panels
from pse_lib.present.survey_tables import worked
from pse_lib.records import Estimate

MOST_PANELS = 5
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


def shares(surveys: Sequence[SurveyResult]) -> list[Chart]:
    """Each question across the areas."""
    dots: dict[str, list[Dot]] = {}
    for survey in surveys:
        for question in survey.questions.values():
            share = question.fit.share
            text = numbers.with_range(share, numbers.prevalence, "%")
            dots.setdefault(question.name, []).append(Dot(survey.area, share.times(100), text))
    return dot_charts(dots, label("figures.weighted_axis"), log=False)


def estimates(populations: Sequence[PopulationResult], rows: Sequence[Row]) -> list[Chart]:
    """One method's estimates. Where it worked by steps, these lead up to each."""
    dots: dict[str, list[Dot]] = {}
    for row, place in zip(rows, units(populations, rows)[1], strict=True):
        own, name = dots.setdefault(place, []), row.source or method_name(row.method)
        if isinstance(row.working, ScaledUp) and row.working.factors:
            size = row.working.classic
            own.append(size_dot(label("steps.0"), Estimate(size, size, size), "hollow"))
            name = label("steps.corrected")
        if isinstance(row.working, CodeMatches) and row.working.corrected:
            for i, size in enumerate(row.working.steps[:-1]):
                own.append(size_dot(label(f"steps.{i}"), Estimate(size, size, size), "hollow"))
            name = label("steps.3")
        left_out = isinstance(row.working, Captured) and not row.counts
        own.append(size_dot(name, row.size, "hollow" if left_out else "solid"))
    return dot_charts(dots, label("figures.log_axis"))


def at_a_glance(populations: Sequence[PopulationResult]) -> list[Chart]:
    """Where the people are: the nation, its largest surveyed areas, and the rest."""
    groups = {}
    for p in populations:
        ranked = sorted(
            leading_areas(p), key=lambda area: (not area.estimates, -area.size.estimate)
        )
        looks: list[tuple[AreaResult | None, Look]] = [(area, "solid") for area in ranked]
        looks += [(p.withheld, "solid"), (p.rest, "hollow"), (p.national, "result")]
        dots = [Dot(a.name, a.size, numbers.with_range(a.size), look) for a, look in looks if a]
        groups[capital(p.name)] = dots
    return dot_charts(groups, label("figures.size_axis"), log=False)


def finals(p: PopulationResult) -> list[Chart]:
    ranked = sorted(p.surveyed, key=lambda area: -area.share.estimate)
    dots = [share_dot(area.name, area.share, "solid") for area in ranked]
    return dot_charts(
        {"": dots}, label("figures.share_axis", denominator=p.denominator_name), log=False
    )


def guesses(rows: Sequence[Row]) -> list[Chart]:
    groups = {
        row.area: [
            size_dot(label(f"guesses.{guess}"), half, "solid" if guess == "best" else "hollow")
            for guess, half in sorted(found.middle_halves.items(), key=lambda g: g[1].estimate)
            if half.estimate
        ]
        for row, found in worked(rows, Guesses)
    }
    return dot_charts(groups, label("figures.log_axis"))


def posteriors(rows: Sequence[Row]) -> list[Chart]:
    fits = list(worked(rows, Posterior))
    return [_posteriors(fits[i : i + MOST_PANELS]) for i in range(0, len(fits), MOST_PANELS)]


def _posteriors(fits: Sequence[tuple[Row, Posterior]]) -> Chart:
    def draw(width: float) -> Figure:
        titles = [row.area for row, _ in fits]
        figure, all_axes = panels(width, titles, 1, 66, label("figures.log_axis"), left=14)
        for axes, (row, found) in zip(all_axes, fits, strict=True):
            _densities(axes, row.size, found, 4 if width < PAGE else 6)
        return figure

    rows = read_out(
        (
            row.area,
            label(
                "figures.alt_moved",
                prior=numbers.with_range(found.fit.prior, numbers.whole),
                posterior=numbers.with_range(row.size, numbers.whole),
            ),
        )
        for row, found in fits
    )
    return Chart(draw, label("figures.alt_posteriors", rows=rows))


def _densities(axes: Axes, size: Estimate, found: Posterior, ticks: int) -> None:
    sizes, prior, posterior = map(
        np.array, (found.fit.sizes, found.fit.prior_density, found.fit.posterior_density)
    )
    inside = np.array([size.lower, *sizes[(sizes > size.lower) & (sizes < size.upper)], size.upper])
    axes.fill_between(inside, np.interp(inside, sizes, posterior), color=BAND, lw=0)
    axes.plot(sizes, prior, color=MUTED, lw=1, ls=(0, (4, 2)), label=label("columns.prior"))
    axes.plot(sizes, posterior, color=VERMILION, lw=1.5, label=label("columns.posterior"))
    axes.vlines(
        size.estimate, 0, np.interp(size.estimate, sizes, posterior), color=VERMILION, lw=0.7
    )
    size_ticks(axes, sizes[-1] / sizes[0], ticks, log=True)
    axes.set(xlim=(sizes[0], sizes[-1]), ylim=(0, 1.05 * max(*prior, *posterior)), yticks=[])
    axes.spines["left"].set_visible(False)
    # The two curves often lie on each other, where a label on each could not be read.
    axes.legend(loc="upper right", frameon=False, labelcolor="linecolor", borderaxespad=0)
