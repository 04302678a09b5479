"""Open a study that may have no data yet, and read its outline."""

from collections.abc import Sequence
from pathlib import Path

from pse_lib.errors import InputError
from pse_lib.names import fold
from pse_lib.registry import BY_ID, METHODS, Method
from pse_lib.study.files import Folder, find_table
from pse_lib.study.forms.outline import Outline, read_groups, read_sources, texts
from pse_lib.study.own_files import book_of
from pse_lib.study.settings import Settings
from pse_lib.study.settings.read import read_settings
from pse_lib.study.tables.areas import Scope, read_areas, split_nation
from pse_lib.study.tables.mapping.divisions import read_divisions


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

    sources, known = read_sources(folder, settings), read_groups(folder)
    chosen = set(methods)
    if not chosen:
        chosen = {method.id for method in METHODS if _is_used(folder, settings, method)}
        chosen |= {fold(method) for (method,) in texts(folder, "reported", "method")} & set(BY_ID)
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
