"""The direct estimate in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.direct import Asked
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import worked
from pse_lib.present.figures.estimates import estimates
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Line, build, figures
from pse_lib.present.tables.estimates import line_names
from pse_lib.present.view import View


class InResults(MethodResults):
    for_all_populations = True

    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table = _answers(view, self.computed)
        self.figure = self.parts(estimates(view.populations, self.computed))


def _answers(view: View, rows: Sequence[ResultRow]) -> GT:
    first, names = line_names(view.populations, rows)
    lines = []
    for (name, group), (_, asked) in zip(names, worked(rows, Asked), strict=True):
        share = numbers.percentage(asked.share.estimate)
        effect = numbers.or_dash(asked.design_effect, lambda value: numbers.fixed(value, 2))
        lines.append(Line([name, numbers.plain(asked.answered), share, effect], group))
    notes = [label("notes.asked")]
    if any(numbers.DASH in line.cells for line in lines):
        notes.append(label("notes.missing"))
    columns = [first, *map(figures, ("answered", "weighted", "design_effect"))]
    return build(columns, lines, [" ".join(notes)])
