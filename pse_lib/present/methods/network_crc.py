"""Network capture–recapture in the report."""

from pse_lib.analysis.adapters.network_crc import CodeMatches, CountedMatches
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label, named
from pse_lib.present.figures.estimates import row_dots, size_dot, step_dot
from pse_lib.present.methods.contract import MethodResults, worked
from pse_lib.present.style import numbers
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.notes import dash_note
from pse_lib.present.style.table import Line, Table, numeric, words


class InResults(MethodResults):
    def add_values(self) -> None:
        rows = self.computed
        lines, repeated = [], len({row.area for row in rows}) < len(rows)
        for row in rows:
            if isinstance(found := row.working, CodeMatches | CountedMatches):
                counts = map(numbers.whole, (found.respondents, found.contacts, found.matches))
                ties = numbers.whole(found.ties) if isinstance(found, CodeMatches) else numbers.DASH
                chance = numbers.percentage(found.chance, 1) if found.chance else numbers.DASH
                name = named(row.area, row.source_name if repeated else "")
                lines.append(Line([name, *counts, ties, chance]))
        columns = [words("area"), *map(numeric, ("coded", "contacts", "matches", "ties", "chance"))]
        note = f"{label('notes.matches')} {dash_note(lines, 'not_corrected')}"
        self.table, self.figure = Table(columns, lines, [note]), self.estimates_figure(_dots)
        self.corrected = any(found.corrected for _, found in worked(self.rows, CodeMatches))
        self.from_counts = any(row.level == "counts" for row in self.rows)


def _dots(row: ResultRow) -> list[Dot]:
    if not (isinstance(row.working, CodeMatches) and row.working.corrected):
        return row_dots(row)
    steps = [step_dot(label(f"steps.{i}"), size) for i, size in enumerate(row.working.steps[:-1])]
    return [*steps, size_dot(label("steps.3"), row.size)]
