"""The counts of the multipliers."""

from collections.abc import Iterator
from dataclasses import dataclass

from pse_lib.names import fold
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.row import Columns, Layout
from pse_lib.study.files.table import read_table
from pse_lib.study.tables.areas import Scope
from pse_lib.study.tables.entry import WHO, Bounds, Entry


@dataclass(frozen=True)
class Multiplier(Entry):
    source: str
    count: float
    question: str  # the survey's column, or else
    percent: Bounds | None


def read_multipliers(folder: Folder, scope: Scope) -> Iterator[Multiplier]:
    share: Columns = {
        "question": "text",
        "percent": "percent",
        "lower": "percent",
        "upper": "percent",
    }
    columns: Columns = {**WHO, "source": "text", "count": "count", **share}
    spellings: dict[str, str] = {}
    for row in read_table(folder, Layout("multipliers", columns, [*WHO, "source"], share)):
        count, source = row.number("count"), row.text("source")
        scope.check_fits(row, "count", count)
        asked, known = not row.blank("question"), not row.blank("percent")
        if asked == known:
            row.report(
                "question",
                f'The row has {"both" if asked else "neither"} a "question" '
                f'{"and" if asked else "nor"} a "percent".',
                "Name the survey's column that asks about this source, or else give its share.",
            )
        yield Multiplier(
            *scope.entry(row),
            spellings.setdefault(fold(source), source),
            count,
            fold(row.text("question")) if asked else "",
            row.bounds("percent") if known else None,
        )
