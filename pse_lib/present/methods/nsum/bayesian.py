"""The Bayesian scale-up model in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.nsum.bayesian import Modelled
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import units, worked
from pse_lib.present.figures.estimates import estimates
from pse_lib.present.methods.contract import MethodInStudy, MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words
from pse_lib.present.view import View
from pse_lib.study.settings.nsum import BayesOptions, NsumOptions


class InThisStudy(MethodInStudy):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.resamples = numbers.whole(view.settings.options(BayesOptions).resamples)
        self.freedom = view.settings.options(NsumOptions).freedom


class InResults(MethodResults):
    for_all_populations = True

    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        # The adjusted fit comes last, and says all that the other does.
        last = {(row.population, row.area): row for row in self.computed}
        self.table = _fits(view, list(last.values()))
        self.figure = self.parts(estimates(view.populations, self.computed))


def _fits(view: View, rows: Sequence[ResultRow]) -> GT:
    title, places = units(view.populations, rows)
    lines = []
    for place, (_, model) in zip(places, worked(rows, Modelled), strict=True):
        gain = numbers.or_dash(model.per_point, lambda value: numbers.fixed(value, 2))
        lines.append(Line([place, *pair(model.median_degree, numbers.whole), gain]))
    columns = [words(title), *ranged("median_degree"), figures("per_point")]
    return build(columns, lines, [label("notes.model")])
