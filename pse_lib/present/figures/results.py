"""The figures of the final results, each with alt text written from its data."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from matplotlib.figure import Figure

from pse_lib.analysis.results import AreaResult, Compared, PopulationResult, ResultRow, Trend
from pse_lib.language import label, method_name
from pse_lib.present.estimate_names import row_name
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import BLUE, VERMILION, Chart
from pse_lib.present.style.dot_plot import Dot, DotPlot, Look
from pse_lib.records import Estimate

MOST_ROWS = 26  # what fits on one page with its caption
MOST_ROUNDS = 5


def few(areas: Iterable[str]) -> bool:
    """Whether each of these areas can have its own section, panel or group of dots."""
    return len(set(areas)) <= numbers.MOST_AREAS


def read_out(rows: Iterable[tuple[str, str]]) -> str:
    return "; ".join(label("figures.alt_row", name=name, value=text) for name, text in rows)


def dot_chart(plot: DotPlot, alt: str, **names: str) -> Chart:
    rows = read_out((dot.name, dot.text) for dot in plot.dots)
    return Chart(plot.draw, label(f"figures.{alt}", rows=rows, **names))


def share_dot(name: str, share: Estimate, look: Look) -> Dot:
    return Dot(name, share.times(100), numbers.with_range(share, numbers.percent, "%"), look)


def forest(p: PopulationResult, area: AreaResult, *, as_share: bool = False) -> Chart:
    """Every estimate of an area on a log axis, with the final range as a band."""
    unit = 100 / area.final.denominator if as_share else 1

    def dot(name: str, row: ResultRow, look: Look, write: Callable[[float], str]) -> Dot:
        size = Dot(name, row.size, numbers.with_range(row.size, write), look)
        return share_dot(name, row.share, look) if as_share else size

    dots = []
    for row in sorted(area.estimates, key=lambda row: not row.in_use):
        name = row_name(row, area)
        look: Look = "solid"
        if not row.in_use:
            name, look = label("figures.left_out", name=name), "hollow"
        dots.append(dot(name, row, "anchor" if row.is_anchor else look, numbers.whole))
    dots.append(dot(method_name("final"), area.final, "result", numbers.size))
    met = label("figures.met", count=numbers.whole(area.met))
    key = "figures.log_share_axis" if as_share else "figures.log_axis"
    axis = label(key, denominator=p.denominator_name)
    floor = (area.met * unit, met) if area.met else None
    plot = DotPlot(dots, axis, log=True, band=dots[-1].value, floor=floor)
    return dot_chart(plot, "alt_forest", population=p.name, area=area.name)


def shares(p: PopulationResult, marked: AreaResult) -> Chart:
    """One surveyed area among the others, and the nation."""
    areas = [area for area in (*p.surveyed, p.national) if area]
    dots = [share_dot(a.name, a.share, "result" if a is marked else "solid") for a in areas]
    plot = DotPlot(dots, label("figures.share_axis", denominator=p.denominator_name))
    return dot_chart(plot, "alt_shares", population=p.name, denominator=p.denominator_name)


def sizes(p: PopulationResult) -> Chart:
    """Where the national figure comes from: the largest areas, extrapolated ones hollow."""
    dots = []
    for area in sorted(p.areas, key=lambda area: -area.size.estimate)[:MOST_ROWS]:
        name = area.name if area.estimates else label("figures.extrapolated", name=area.name)
        look: Look = "solid" if area.estimates else "hollow"
        dots.append(Dot(name, area.size, numbers.with_range(area.size), look))
    return dot_chart(DotPlot(dots, label("figures.size_axis")), "alt_sizes", population=p.name)


def comparison(p: PopulationResult, places: Sequence[Compared]) -> Chart:
    dots = [
        share_dot(label("figures.this_study", name=place.place), place.share, "result")
        if place.own
        else share_dot(f"{place.place}, {place.year}", place.share, "solid")
        for place in places
    ]
    plot = DotPlot(dots, label("figures.share_axis", denominator=places[0].base_name))
    return dot_chart(plot, "alt_shares", population=p.name, denominator=places[0].base_name)


def rounds(p: PopulationResult, trend: Trend) -> Chart:
    """The latest rounds side by side. No line joins them: it would suggest a measured trend."""
    shown = trend.rounds[-MOST_ROUNDS:]
    rows = read_out((name, numbers.with_range(size)) for name, size in shown)
    alt = label("figures.alt_rounds", population=p.name, area=trend.area, rows=rows)
    return Chart(partial(_draw_rounds, shown), alt)


def _draw_rounds(shown: Sequence[tuple[str, Estimate]], width: float) -> Figure:
    figure = Figure(figsize=(width / 72, 180 / 72))
    axes = figure.add_axes((54 / width, 0.11, 1 - 56 / width, 0.87))
    for x, (_, size) in enumerate(shown):
        last = x == len(shown) - 1
        colour = VERMILION if last else BLUE
        axes.plot([x, x], [size.lower, size.upper], color=colour, lw=1.8 if last else 1.1)
        axes.plot(x, size.estimate, "D" if last else "o", ms=6, color=colour)
        text = numbers.with_range(size).replace(" ", "\n")
        if (width - 56) / len(shown) < 75:
            text = numbers.size(size.estimate)
        note = axes.annotate(text, (x, size.upper), (0, 4), textcoords="offset points")
        note.set(ha="center", va="bottom")
    axes.set_xticks(range(len(shown)), [name for name, _ in shown])
    axes.set(xlim=(-0.5, len(shown) - 0.5), ylim=(0, 1.28 * max(s.upper for _, s in shown)))
    axes.set_ylabel(label("figures.size_axis"))
    axes.locator_params(axis="y", nbins=4, steps=[1, 2, 5, 10], integer=True)
    axes.yaxis.set_major_formatter(lambda value, _: numbers.whole(value))
    axes.spines[["top", "right"]].set_visible(False)
    return figure
