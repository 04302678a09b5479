"""The multipliers in the report."""

from collections.abc import Sequence
from typing import NamedTuple

from great_tables import GT

from pse_lib.analysis.adapters.multiplier import Multiplied
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label, source_name
from pse_lib.names import find
from pse_lib.present.estimate_names import area_heading, worked
from pse_lib.present.figures.estimates import estimates
from pse_lib.present.methods.contract import MethodInStudy, MethodResults
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words
from pse_lib.present.values import Count
from pse_lib.present.view import View


class _Source(NamedTuple):
    name: str
    description: str = ""
    period: str = ""


class InThisStudy(MethodInStudy):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        names: dict[str, str] = {}
        for row in rows:
            if row.source and not row.is_summary:
                names.setdefault(row.source.lower(), row.source)
        self.sources = [_source(view, name) for name in names.values()]
        self.source_count = Count(len(names))
        self.enter_as_one = any(row.is_summary for row in rows)


def _source(view: View, name: str) -> _Source:
    if key := find(name, view.settings.sources):
        source = view.settings.sources[key]
        description = source.description or label(f"source_kinds.{source.kind}")
        return _Source(source_name(name), description, source.period)
    return _Source(source_name(name))


class InResults(MethodResults):
    def __init__(self, view: View, rows: Sequence[ResultRow]) -> None:
        super().__init__(view, rows)
        self.table = multipliers(self.computed)
        self.figure = self.parts(estimates(view.populations, self.computed))


def multipliers(rows: Sequence[ResultRow]) -> GT:
    lines = [
        Line(
            [
                row.source_name,
                numbers.whole(inputs.count),
                *pair(inputs.share, numbers.prevalence, "%"),
                label("rows.given" if inputs.answered is None else "rows.survey"),
            ],
            area_heading(row.area, rows),
        )
        for row, inputs in worked(rows, Multiplied)
    ]
    columns = [words("source"), figures("counted"), *ranged("in_count"), figures("share_from")]
    return build(columns, lines, [label("notes.multiplier")])
