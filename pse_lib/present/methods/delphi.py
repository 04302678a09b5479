"""A Delphi panel in the report. No panellist is named."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.delphi import Delphi
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import area_heading, worked
from pse_lib.present.figures.estimates import dot_charts, size_dot
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words
from pse_lib.present.view import View
from pse_lib.records import Estimate


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table, self.figure = table(self.computed), self.parts(charts(rows))


def table(rows: Sequence[ResultRow]) -> GT:
    lines = [
        Line(
            [
                numbers.whole(one.number),
                numbers.whole(one.panellists),
                *pair(one.size, numbers.whole),
            ],
            area_heading(row.area, rows),
        )
        for row, found in worked(rows, Delphi)
        for one in found.rounds
    ]
    columns = [words("round"), figures("panellists"), *ranged("median")]
    return build(columns, lines, [label("notes.rounds")])


def charts(rows: Sequence[ResultRow]) -> list[Chart]:
    """The median and the middle half of the best answers, round by round."""
    groups = {
        row.area: [
            size_dot(
                label("figures.round", number=one.number),
                Estimate(one.size.estimate, *one.quartiles),
                "solid" if one is found.rounds[-1] else "hollow",
            )
            for one in found.rounds
        ]
        for row, found in worked(rows, Delphi)
    }
    return dot_charts(groups, label("figures.size_axis"), log=False)
