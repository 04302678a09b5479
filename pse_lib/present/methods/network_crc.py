"""Network capture–recapture in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.network_crc import CodeMatches, CountedMatches
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label, named
from pse_lib.present.estimate_names import worked
from pse_lib.present.figures.estimates import estimates, row_dots, size_dot, step_dot
from pse_lib.present.methods.contract import MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.table import Line, build, figures, words
from pse_lib.present.view import View


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table = matches(self.computed)
        self.corrected = any(found.corrected for _, found in worked(rows, CodeMatches))
        self.from_counts = any(row.level == "counts" for row in rows)
        self.figure = self.parts(estimates(view.populations, self.computed, _dots))


def _dots(row: ResultRow) -> list[Dot]:
    if not (isinstance(row.working, CodeMatches) and row.working.corrected):
        return row_dots(row)
    steps = [step_dot(label(f"steps.{i}"), size) for i, size in enumerate(row.working.steps[:-1])]
    return [*steps, size_dot(label("steps.3"), row.size)]


def matches(rows: Sequence[ResultRow]) -> GT:
    lines, twice = [], len({row.area for row in rows}) < len(rows)
    for row in rows:
        if isinstance(found := row.working, CodeMatches | CountedMatches):
            counts = map(numbers.whole, (found.respondents, found.contacts, found.matches))
            ties = numbers.whole(found.ties) if isinstance(found, CodeMatches) else numbers.DASH
            chance = f"{numbers.prevalence(found.chance)}%" if found.chance else numbers.DASH
            name = named(row.area, row.source_name if twice else "")
            lines.append(Line([name, *counts, ties, chance]))
    names = ("coded", "contacts", "matches", "ties", "chance")
    has_dash = any(numbers.DASH in line.cells for line in lines)
    note = f"{label('notes.matches')} {label('notes.not_corrected') if has_dash else ''}"
    return build([words("area"), *map(figures, names)], lines, [note])
