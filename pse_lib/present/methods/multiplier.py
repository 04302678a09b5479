"""The multipliers in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.multiplier import Multiplied
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import worked
from pse_lib.present.methods.rds.shares import area_heading
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words


def multipliers(rows: Sequence[ResultRow]) -> GT:
    lines = [
        Line(
            [
                row.source,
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
