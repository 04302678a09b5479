"""The one table reader: it finds a table's file and header, and hands out its rows."""

from collections.abc import Callable, Collection, Container, Iterable, Mapping, Sequence
from itertools import islice

from pse_lib.errors import InputError, Problem, refusal
from pse_lib.names import fold, nearest
from pse_lib.records import Place
from pse_lib.study.files.codes import note_codes
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.grid import Cell, Grid, Labelled, Unreadable, as_text, has_data, heading
from pse_lib.study.files.numbers import decimal_mark
from pse_lib.study.files.row import Layout, Row
from pse_lib.study.files.sum_rows import without_sum_row
from pse_lib.study.files.table_file import find_file, read_grid


def find_table(folder: Folder, name: str) -> str | None:
    source = find_file(folder, name)
    return str(source) if source else None


def read_table(folder: Folder, layout: Layout, *, required: bool = False) -> list[Row]:
    source = find_file(folder, layout.name)
    if source is None:
        if required:
            raise refusal(
                Place(f"{layout.name}.csv"),
                "The file is missing.",
                f"Add it to {folder.root}, with the columns {', '.join(_needed(layout))}.",
            )
        return []
    file = str(source)
    grid = read_grid(folder, source, layout.name, [heading(column) for column in layout.columns])
    received = table_rows(folder, file, grid, layout)
    account = folder.account(layout.name, file)
    account.received = len(received)
    account.headings = {c: [c] for c in layout.columns if any(c in row.cells for row in received)}
    rows = without_sum_row(received)
    note_codes(rows)
    if required and not rows:
        raise refusal(Place(file), "The table has no rows.", "Add them under the header.")
    return rows


def other_columns(folder: Folder, name: str, fixed: Collection[str]) -> list[str]:
    """For a table whose further columns the study names itself."""
    source = find_file(folder, name)
    if source is None:
        return []
    grid = read_grid(folder, source, name, fixed)
    header = map(heading, grid[header_row(str(source), grid, fixed, fixed)])
    return [column for column in header if column and column not in fixed]


def header_row(file: str, grid: Grid, wanted: Container[str], needed: Iterable[str]) -> int:
    filled = list(islice((i for i, cells in enumerate(grid) if any(cells)), 30))
    if not filled:
        raise refusal(Place(file), "The file is empty.", f"Give it the header {', '.join(needed)}.")
    return max(filled, key=lambda i: sum(heading(cell) in wanted for cell in grid[i]))


def table_rows(
    folder: Folder, file: str, grid: Grid, layout: Layout, *, any_columns: bool = False
) -> list[Row]:
    """The rows under the header. With `any_columns`, columns that we do not read are normal."""
    wanted = {heading(column): column for column in layout.columns}
    top = header_row(file, grid, wanted, _needed(layout))
    header = [wanted.get(heading(cell), as_text(cell)) for cell in grid[top]]
    _check_header(Place(file, row=top + 1), header, layout)
    for column in header:
        if column and column not in layout.columns and not any_columns:
            folder.note("column-not-read", Place(file, column=column), column=column)

    width = max(i for i, column in enumerate(header) if column) + 1
    read = {i for i, column in enumerate(header) if column in layout.columns}
    records: dict[int, dict[str, Cell]] = {}
    for number, cells in enumerate(grid[top + 1 :], start=top + 2):
        if has_data(cells[width:]) and not any_columns:
            folder.report(
                Place(file, row=number),
                "The row has more cells than the header has names.",
                "Put quotes around any cell that has a comma, such as a number or a name.",
            )
        elif has_data(cells, read):
            records[number] = {
                c: _typed(cell, layout.columns[c])
                for c, cell in zip(header, cells, strict=False)
                if c in layout.columns
            }
    _check_readable(file, records, layout)
    marks = _decimal_marks(records.values(), layout)
    rows = [Row(folder, Place(file, row=n), layout, cells, marks) for n, cells in records.items()]
    if layout.key:
        check_unique(rows, layout.key)
    return rows


def _check_readable(file: str, records: Mapping[int, Mapping[str, Cell]], layout: Layout) -> None:
    """A column's first such cell stands for the rest, since one remedy often mends them all."""
    problems: dict[tuple[str, str], Problem] = {}
    for number, cells in records.items():
        for column, cell in cells.items():
            if isinstance(cell, Unreadable):
                place = Place(file, number, layout.headings.get(column, column))
                problems.setdefault(
                    (column, cell.message), Problem(place, cell.message, cell.remedy)
                )
    if problems:
        raise InputError(problems.values())


def _needed(layout: Layout) -> list[str]:
    return [column for column in layout.columns if column not in layout.optional]


def _typed(cell: Cell, kind: str) -> Cell:
    return cell.as_number() if isinstance(cell, Labelled) and kind != "text" else cell


def _check_header(place: Place, header: list[str], layout: Layout) -> None:
    problems = [
        Problem(place.at(column), "Two columns have this name.", "Remove or rename one of them.")
        for column in layout.columns
        if header.count(column) > 1
    ]
    for column in _needed(layout):
        if column not in header:
            close = nearest(column, set(header) - set(layout.columns))
            remedy = f'Rename "{close}" to "{column}".' if close else "Add it to the header."
            problems.append(Problem(place, f'The column "{column}" is missing.', remedy))
    if problems:
        raise InputError(problems)


def _decimal_marks(records: Collection[dict[str, Cell]], layout: Layout) -> dict[str, str | None]:
    """What each column shows of its decimal mark, or else what the whole table shows."""

    def texts(columns: Iterable[str]) -> list[str]:
        cells = (record.get(column) for column in columns for record in records)
        return [cell for cell in cells if isinstance(cell, str)]

    numeric = [column for column, kind in layout.columns.items() if kind != "text"]
    whole = decimal_mark(texts(numeric))
    return {column: decimal_mark(texts([column])) or whole for column in numeric}


def _folded(row: Row, column: str) -> str:
    return fold(row.text(column, required=False))


def check_unique(
    rows: Iterable[Row], key: Sequence[str], value: Callable[[Row, str], str] = _folded
) -> None:
    seen: dict[tuple[str, ...], Place] = {}
    for row in rows:
        first = seen.setdefault(tuple(value(row, column) for column in key), row.place)
        if first != row.place:
            elsewhere = f" of {first.file}" if first.file != row.place.file else ""
            row.folder.report(
                row.place,
                f"Row {first.row}{elsewhere} has the same {', '.join(key)}.",
                "Remove one of the two rows, or tell them apart in one of these columns.",
            )
