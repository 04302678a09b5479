"""The wisdom of the crowd in the report."""

from collections.abc import Sequence

from pse_lib.analysis.adapters.crowd import Guesses
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import worked
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.view import View


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.respondents = numbers.whole(sum(found.people for _, found in worked(rows, Guesses)))
        self.figure = self.parts(guesses(rows))


def guesses(rows: Sequence[ResultRow]) -> list[Chart]:
    groups = {
        row.area: [
            size_dot(label(f"guesses.{guess}"), half, "solid" if guess == "best" else "hollow")
            for guess, half in sorted(found.middle_halves.items(), key=lambda g: g[1].estimate)
            if half.estimate
        ]
        for row, found in worked(rows, Guesses)
    }
    return dot_charts(groups, label("figures.log_axis"))
