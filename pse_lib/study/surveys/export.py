"""A survey's exports, with the team's own headings and codes, as rows of our columns."""

import posixpath
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from pse_lib.errors import InputError, Problem, refusal
from pse_lib.names import find, fold, suggest
from pse_lib.records import Place
from pse_lib.study.files import (
    Cell,
    Folder,
    Grid,
    Layout,
    Row,
    as_text,
    heading,
    is_filled,
    plain_code,
    stored,
)
from pse_lib.study.files.rdsat import as_plain_table, is_rdsat
from pse_lib.study.files.sum_rows import is_sum_row, without_sum_row
from pse_lib.study.files.table import header_row, table_rows
from pse_lib.study.files.table_file import SUFFIXES, TableFile, find_file, read_grid
from pse_lib.study.settings.tables import EVERY_COLUMN, SurveyFile, SurveyFiles, codes_for
from pse_lib.study.surveys.form_labels import through_form
from pse_lib.study.surveys.headings import Headings, SurveyLayout
from pse_lib.study.surveys.personal import personal_columns
from pse_lib.study.tables import Scope

_NO_ANSWER = re.compile(
    r"|[-–—.?]|n/?a|nan|null|missing|unknown|dk|do(n['’]?t| not) know|not sure|no answer|refused"
    r"|prefers? not to say|not tested|indeterminate"
)
# The column by which an export's repeat names its parent's row, and that row's own column.
PARENT_KEYS = {"parent_key": "key", "_submission__uuid": "_uuid", "_parent_index": "_index"}


@dataclass(frozen=True)
class Export:
    """One file. Each of a list's columns is named by `parts`."""

    coding: SurveyFile
    rows: Sequence[Row]
    parts: Mapping[str, Sequence[str]]
    header: Sequence[str]
    last_row: int | None  # of the file, which may be a total that is not among the rows
    keys: Mapping[str, Sequence[str]]  # those of `PARENT_KEYS` that it has, row by row

    def has(self, column: str) -> bool:
        return bool(self.parts.get(column))

    def unread(self, pattern: str, read: Iterable[str]) -> list[str]:
        """The headings of this pattern, apart from those of the columns that are `read`."""
        first = self.rows[0]
        taken = {first.layout.headings.get(column) for column in read}
        others = (name for name in first.folder.headings[first.place.file] if name not in taken)
        return [name for name in others if re.fullmatch(f"(.*/)?({pattern})", heading(name))]

    def note_unread(self, pattern: str, read: Iterable[str]) -> None:
        first = self.rows[0]
        for name in self.unread(pattern, read):
            first.folder.note("column-not-read", Place(first.place.file, column=name), column=name)


def read_exports(folder: Folder, scope: Scope, layout: SurveyLayout) -> list[Export]:
    if scope.settings is None:  # which files these are, and how to read them, is not known
        return []
    table: SurveyFiles = getattr(scope.settings.tables, layout.name)
    files = list(table.files)
    if not files and (found := find_file(folder, layout.name)):
        files = [SurveyFile(file=found.file, sheet=table.sheet or found.sheet)]
    if not files and table.model_fields_set:
        raise refusal(
            folder.setting("tables", layout.name),
            f"There is no {layout.name}.csv for these settings to apply to.",
            'Add that file, or list the survey\'s files here under "files".',
        )
    exports, problems = [], list[Problem]()
    for file in files:
        try:
            exports.append(_read(folder, scope, layout, table.applied_to(file)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return exports


def _read(folder: Folder, scope: Scope, layout: SurveyLayout, coding: SurveyFile) -> Export:
    source = TableFile(posixpath.normpath(coding.file.replace("\\", "/")), coding.sheet)
    file, setting = str(source), folder.setting("tables", layout.name)
    if not source.file.lower().endswith((*SUFFIXES, ".txt")):
        raise refusal(Place(file), "This kind of file is not read.", "Save it as CSV or .xlsx.")
    if source.sheet:
        coding = coding.model_copy(update={"file": file})  # as messages name it
    wanted = Headings(layout, coding)
    if source.is_text and is_rdsat(folder.text(source.file)):
        grid = as_plain_table(file, folder.text(source.file))
    else:
        grid = read_grid(folder, source, layout.name, wanted)
        if scope.settings and (
            named := through_form(folder, scope.settings, layout, coding, file, grid)
        ):
            grid = named.grid
    top = header_row(file, grid, wanted, list(layout.required))
    header = [as_text(cell) for cell in grid[top]]
    folder.headings[file] = [name for name in header if name]
    found = wanted.locate(Place(file, row=top + 1), header)
    for column in (*coding.missing, *coding.yes, *coding.no):
        if not find(column, [EVERY_COLUMN, *layout.columns, *header]):
            message = f'Codes are listed for "{column}", which is not a column of {file}.'
            folder.report(setting, message, suggest(column, layout.columns))
    body = [cells for cells in grid[top + 1 :] if is_filled(cells)]
    read = {i: column for column, at in found.items() for i in at}
    ids = {i for i, column in read.items() if column in layout.identifiers}
    folder.findings += personal_columns(file, header, body, read, ids)

    given = dict(_given(folder, scope, layout, coding, found))
    for column in set(given) & set(found):
        (i,) = found.pop(column)
        cells = (as_text(row[i]) for row in grid[top + 1 :] if i < len(row))
        _check_given(Place(file, column=header[i]), given[column], _names(scope)[column], cells)

    parts, sources, gaps = {}, {}, {}
    for column, at in found.items():
        numbered = [f"{column}_{n + 1}" for n in range(len(at))]
        parts[column] = numbered if column in layout.lists else [column]
        for part, i in zip(parts[column], at, strict=True):
            sources[part] = column, i
            gaps[part] = _missing_codes(coding, layout, column, header[i])
    width = max(i for i, name in enumerate(header) if name) + 1
    grid = [cells + [""] * (width - len(cells)) for cells in grid]

    def ours(cells: list[Cell]) -> list[Cell]:
        if not is_filled(cells):
            return []
        kept = (_answer(cells[i], gaps[part]) for part, (_, i) in sources.items())
        return [*kept, *given.values(), *cells[width:]]

    plain: Grid = [*[[]] * top, [*sources, *given], *map(ours, grid[top + 1 :])]
    columns = {part: layout.columns[column] for part, (column, _) in sources.items()}
    ours_layout = Layout(
        layout.name,
        columns | dict.fromkeys(given, "text"),
        key=(),
        headings={part: header[i] for part, (_, i) in sources.items()},
        hint='If it stands for no answer, list it under "missing" in study.yml.',
        positions={part: i for part, (_, i) in sources.items()},
    )
    filled = [
        replace(row, typed=grid[(row.place.row or 0) - 1][:width])
        for row in table_rows(folder, file, plain, ours_layout)
    ]
    # The word "Total" may stand in a column that is not read.
    rows = without_sum_row(filled, known=bool(filled) and is_sum_row(filled[-1].typed))
    if not rows:
        raise refusal(Place(file), "The table has no rows.", "Add them under the header.")
    keys = {
        name: [as_text(row.typed[i]) for row in rows]
        for i, name in enumerate(map(heading, header))
        if name in PARENT_KEYS or name in PARENT_KEYS.values()
    }
    parts |= {column: [column] for column in given}
    return Export(coding, rows, parts, header, filled[-1].place.row, keys)


def _names(scope: Scope) -> dict[str, list[str]]:
    populations = list(scope.settings.populations) if scope.settings else []
    return {"population": populations, "area": [area.name for area in scope.areas]}


def _check_given(place: Place, given: str, known: Sequence[str], cells: Iterable[str]) -> None:
    """The file's own column may hold something else, such as districts, but not contradict."""
    others = (find(cell, known) for cell in dict.fromkeys(cells) if fold(cell) != fold(given))
    if other := next(filter(None, others), None):
        raise refusal(
            place,
            f'study.yml gives "{given}" for this whole file, but it has rows for "{other}".',
            "Remove that setting, so that each row keeps its own.",
        )


def _given(
    folder: Folder, scope: Scope, layout: SurveyLayout, coding: SurveyFile, found: Collection[str]
) -> Iterator[tuple[str, str]]:
    """The population and area of a file that has no column for them."""
    for column, known in _names(scope).items():
        typed = getattr(coding, column)
        if column not in layout.columns or (column in found and not typed):
            continue
        if typed and known and not find(typed, known):
            message = f'The {column} "{typed}", given for {coding.file}, is not in this study.'
            raise refusal(folder.setting("tables", layout.name), message, suggest(typed, known))
        if typed or len(known) == 1:
            yield column, typed or known[0]
        elif column in layout.required:
            raise refusal(
                Place(coding.file),
                f'The column "{column}" is missing.',
                f'Add it, or give the file\'s {column} under "tables" in study.yml.',
            )


def _missing_codes(
    coding: SurveyFile, layout: SurveyLayout, column: str, theirs: str
) -> Collection[str] | None:
    if column in layout.identifiers:
        return None
    return codes_for(coding.missing, EVERY_COLUMN, column, theirs)


def _answer(cell: Cell, missing: Collection[str] | None) -> Cell:
    if missing is None:
        return cell
    text = fold(plain_code(as_text(cell)))
    return "" if text in missing or stored(cell) in missing or _NO_ANSWER.fullmatch(text) else cell
