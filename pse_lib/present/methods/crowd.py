"""The wisdom of the crowd in the report."""

from pse_lib.analysis.adapters.crowd import Guesses
from pse_lib.language import label
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.methods.contract import MethodResults, worked
from pse_lib.present.style import numbers


class InResults(MethodResults):
    def add_values(self) -> None:
        groups = {
            row.area: [
                size_dot(label(f"guesses.{guess}"), half, "solid" if guess == "best" else "hollow")
                for guess, half in sorted(found.middle_halves.items(), key=lambda g: g[1].estimate)
                if half.estimate
            ]
            for row, found in worked(self.rows, Guesses)
        }
        self.figure = self.parts(dot_charts(groups))
        self.respondents = numbers.whole(sum(g.people for _, g in worked(self.rows, Guesses)))
