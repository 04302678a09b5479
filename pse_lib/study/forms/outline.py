"""What a study has settled before its fieldwork, which is all that its questionnaires need."""

from collections.abc import Sequence
from dataclasses import dataclass

from pse_lib.names import find, fold
from pse_lib.registry import METHODS
from pse_lib.study.files import Columns, Folder, Layout, read_table
from pse_lib.study.settings import Settings

SCALE_UP = {method.id for method in METHODS if method.family == "nsum"}


@dataclass(frozen=True)
class Outline:
    settings: Settings
    methods: frozenset[str]
    areas: Sequence[str]
    divisions: Sequence[str]  # those that were sampled
    sources: Sequence[tuple[str, str, str]]  # population, source and the survey's column
    known: dict[str, str]  # each known group's column, and its name


def read_sources(folder: Folder, settings: Settings) -> list[tuple[str, str, str]]:
    rows = texts(folder, "multipliers", "population", "source", "question")
    return [
        (find(population, settings.populations) or population, source, fold(question))
        for population, source, question in rows
    ]


def read_groups(folder: Folder) -> dict[str, str]:
    rows = texts(folder, "known", "question", "name")
    return {fold(column): name or column for column, name in rows}


def texts(folder: Folder, table: str, *columns: str) -> list[list[str]]:
    kinds: Columns = dict.fromkeys(columns, "text")
    # Without its other columns a table's rows are not told apart, so it has no key.
    rows = read_table(folder, Layout(table, kinds, (), columns[1:]))
    return [[row.text(column, required=False) for column in columns] for row in rows]
