"""A Delphi panel’s answers."""

from collections.abc import Iterator
from dataclasses import dataclass

from pse_lib.study.files import Columns, Folder, check_unique
from pse_lib.study.files.codes import note_codes
from pse_lib.study.surveys import SurveyLayout, read_exports
from pse_lib.study.tables import Scope
from pse_lib.study.tables.entry import RANGE, WHO, Entry, read_range


@dataclass(frozen=True, repr=False)
class PanelAnswer(Entry):
    round: float
    best: float
    lowest: float
    highest: float


def read_panel(folder: Folder, scope: Scope) -> Iterator[PanelAnswer]:
    columns: Columns = {**WHO, "panellist": "text", "round": "count", "best": "size", **RANGE}
    layout = SurveyLayout("delphi", columns, [*WHO, "round", "best", *RANGE], [*WHO, "panellist"])
    for export in read_exports(folder, scope, layout):
        note_codes(export.rows)
        if export.has("panellist"):
            check_unique(export.rows, [*WHO, "round", "panellist"])
        for row in export.rows:
            best, (lowest, highest) = row.number("best"), read_range(row)
            if lowest <= highest:
                row.at_most("lowest", lowest, "best", best)
                row.at_most("best", best, "highest", highest)
            entry = scope.entry(row, or_country=True)
            yield PanelAnswer(*entry, row.number("round"), best, lowest, highest)
