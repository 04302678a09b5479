"""SS-PSE in the report."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from great_tables import GT
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from pse_lib.analysis.adapters.ss_pse import Posterior
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import worked
from pse_lib.present.figures.results import read_out
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import BAND, MUTED, PAGE, VERMILION, Chart
from pse_lib.present.style.dot_plot import size_ticks
from pse_lib.present.style.panels import panels
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words
from pse_lib.present.view import View
from pse_lib.records import Estimate

MOST_PANELS = 5


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table, self.figure = table(rows), self.parts(charts(rows))
        unmoved = (row.area for row, found in worked(rows, Posterior) if found.hardly_moved)
        self.unmoved_areas = numbers.area_names(unmoved)


def table(rows: Sequence[ResultRow]) -> GT:
    lines = [
        Line(
            [
                row.area,
                *pair(found.fit.prior, numbers.whole),
                *pair(row.size, numbers.whole),
                numbers.percentage(found.fit.overlap, 0),
            ]
        )
        for row, found in worked(rows, Posterior)
    ]
    columns = [words("area"), *ranged("prior"), *ranged("posterior"), figures("overlap")]
    return build(columns, lines, [label("notes.posterior")])


def charts(rows: Sequence[ResultRow]) -> list[Chart]:
    fits = list(worked(rows, Posterior))
    return [_posteriors(fits[i : i + MOST_PANELS]) for i in range(0, len(fits), MOST_PANELS)]


def _posteriors(fits: Sequence[tuple[ResultRow, Posterior]]) -> Chart:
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
    shown = [(row.area, row.size, found) for row, found in fits]
    return Chart(partial(_draw, shown), label("figures.alt_posteriors", rows=rows))


def _draw(fits: Sequence[tuple[str, Estimate, Posterior]], width: float) -> Figure:
    titles = [area for area, _, _ in fits]
    figure, all_axes = panels(width, titles, 1, 66, label("figures.log_axis"), left=14)
    for axes, (_, size, found) in zip(all_axes, fits, strict=True):
        _densities(axes, size, found, 4 if width < PAGE else 6)
    return figure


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
