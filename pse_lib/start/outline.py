"""What a study has settled before its fieldwork, which is all that its questionnaires need."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pse_lib.errors import InputError
from pse_lib.names import find, fold
from pse_lib.registry import BY_ID, METHODS, Method
from pse_lib.study.files import Columns, Folder, Layout, find_table, read_table
from pse_lib.study.own_files import book_of
from pse_lib.study.settings import Settings
from pse_lib.study.settings.read import read_settings
from pse_lib.study.tables.areas import Scope, read_areas, split_nation
from pse_lib.study.tables.mapping.divisions import read_divisions

SCALE_UP = {method.id for method in METHODS if method.family == "nsum"}


@dataclass(frozen=True)
class Outline:
    settings: Settings
    methods: frozenset[str]
    areas: Sequence[str]
    divisions: Sequence[str]  # those that were sampled
    sources: Sequence[tuple[str, str, str]]  # population, source and the survey's column
    known: dict[str, str]  # each known group's column, and its name


def open_study(path: Path) -> tuple[Folder, Settings]:
    folder = Folder(path)
    settings = read_settings(folder)
    if folder.problems or settings is None:
        raise InputError(folder.problems)
    folder.book = book_of(folder)
    return folder, settings


def read_outline(path: Path, methods: Sequence[str] = ()) -> Outline:
    """No survey is opened and no count is read, since they may be still to come."""
    folder, settings = open_study(path)
    areas, _ = split_nation(folder, settings, read_areas(folder, settings))
    scope = Scope(settings, areas)
    divisions = [division.name for division in read_divisions(folder, scope) if division.sampled]

    def names(table: str, *columns: str) -> list[list[str]]:
        kinds: Columns = dict.fromkeys(columns, "text")
        # Without its other columns a table's rows are not told apart, so it has no key.
        rows = read_table(folder, Layout(table, kinds, (), columns[1:]))
        return [[row.text(column, required=False) for column in columns] for row in rows]

    sources = [
        (find(population, settings.populations) or population, source, fold(question))
        for population, source, question in names("multipliers", "population", "source", "question")
    ]
    known = {fold(column): name or column for column, name in names("known", "question", "name")}
    chosen = set(methods)
    if not chosen:
        chosen = {method.id for method in METHODS if _is_used(folder, settings, method)}
        chosen |= {fold(method) for (method,) in names("reported", "method")} & set(BY_ID)
    if folder.problems:
        raise InputError(folder.problems)
    return Outline(settings, frozenset(chosen), [a.name for a in areas], divisions, sources, known)


def _is_used(folder: Folder, settings: Settings, method: Method) -> bool:
    """Its options may name the columns of a file that is still to come."""
    options = settings.methods.model_dump(by_alias=True).get(method.id) or {}
    by_key_alone = method.on_request and not method.tables
    if options and (by_key_alone or options.get("questions") or options.get("lists")):
        return True
    described = settings.tables.model_fields_set
    return any(table in described or find_table(folder, table) for table in method.tables)
