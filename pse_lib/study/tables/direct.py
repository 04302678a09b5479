"""Answers to a direct question, as counts."""

from collections.abc import Iterator
from dataclasses import dataclass

from pse_lib.study.files import Columns, Folder, Layout, read_table
from pse_lib.study.tables import WHO, Entry, Scope
from pse_lib.study.tables.nsum.inputs import read_design_effect


@dataclass(frozen=True)
class DirectCount(Entry):
    source: str
    yes: float
    respondents: float
    design_effect: float | None


def read_direct(folder: Folder, scope: Scope) -> Iterator[DirectCount]:
    columns: Columns = {**WHO, "source": "text", "yes": "size", "respondents": "size"}
    columns["design_effect"] = "ratio"
    for row in read_table(folder, Layout("direct", columns, [*WHO, "source"], ["design_effect"])):
        yes, respondents = row.number("yes"), row.number("respondents", positive=True)
        row.at_most("yes", yes, "respondents", respondents)
        entry, source = scope.entry(row), row.text("source")
        yield DirectCount(*entry, source, yes, respondents, read_design_effect(row))
