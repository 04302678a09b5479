"""XLSForm questionnaires, as a workbook or in the single-file CSV form that pyxform reads."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import PurePosixPath

from pse_lib.errors import refusal
from pse_lib.names import suggest
from pse_lib.records import Place
from pse_lib.study.files import Folder, Grid, Layout, Row, as_text, heading
from pse_lib.study.files.delimited import read_delimited
from pse_lib.study.files.table import table_rows
from pse_lib.study.files.workbook import read_workbook

_SURVEY = (
    *("type", "name", "label", "hint", "relevant", "repeat_count", "for_each"),
    *("required", "constraint", "calculation"),
)
_CHOICES = ("list_name", "name", "label")
_SETTINGS = ("form_title", "default_language", "methods", "asked_of")
_UNASKED = {
    *("start", "end", "today", "deviceid", "phonenumber", "username", "email", "audit"),
    *("calculate", "hidden", "background-audio", "start-geopoint", "xml-external", "csv-external"),
}
_ALIASES = {"relevance": "relevant", "list-name": "list_name", "caption": "label"}


@dataclass(frozen=True)
class Item:
    """A row of the survey sheet: a question, a note, or the edge of a group."""

    type: str
    name: str
    label: str
    hint: str
    relevant: str
    repeat_count: str
    for_each: str
    required: str
    constraint: str
    calculation: str
    choice_list: str

    @property
    def is_shown(self) -> bool:
        edge = self.type.startswith(("begin_", "end_"))
        return bool(self.label or self.hint) and not edge and self.type not in _UNASKED


@dataclass(frozen=True)
class Form:
    name: str
    title: str
    items: tuple[Item, ...]
    choices: Mapping[str, Mapping[str, str]]  # list, then code, to label
    methods: tuple[str, ...]
    asked_of: str


def read_forms(folder: Folder) -> list[Form]:
    forms = []
    for file in folder.files("questionnaires"):
        if file.lower().endswith((".xlsx", ".csv")):
            with folder.collecting():
                forms.append(_read_form(folder, file))
    return forms


def _read_form(folder: Folder, file: str) -> Form:
    sheets = _sheets(folder, file)
    if "survey" not in sheets:
        raise refusal(
            Place(file),
            'This is not an XLSForm: it has no sheet named "survey".',
            "Export the form from KoBoToolbox or ODK as .xlsx, or move the file elsewhere.",
        )

    def rows(sheet: str, columns: tuple[str, ...], needed: int, language: str = "") -> list[Row]:
        grid = sheets.get(sheet, [])
        if not any(map(any, grid)):
            return []
        layout = Layout(sheet, dict.fromkeys(columns, "text"), (), optional=columns[needed:])
        where = f'{file}, sheet "{sheet}"'
        return table_rows(folder, where, _one_language(grid, language), layout, any_columns=True)

    settings = dict.fromkeys(_SETTINGS, "")
    if given := rows("settings", _SETTINGS, 0):
        settings = {column: given[0].text(column, required=False) for column in _SETTINGS}
    language = settings["default_language"]
    choices: dict[str, dict[str, str]] = {}
    for row in rows("choices", _CHOICES, 3, language):
        if name := row.text("list_name", required=False):
            choices.setdefault(name, {})[row.text("name")] = row.text("label", required=False)
    survey = rows("survey", _SURVEY, 3, language)
    items = tuple(_item(row, choices) for row in survey if not row.blank("type"))
    if not any(item.is_shown for item in items):
        raise refusal(Place(file), "The form has no questions.", 'Add them to the sheet "survey".')
    stem = PurePosixPath(file).stem
    methods = tuple(settings["methods"].split())
    return Form(stem, settings["form_title"] or stem, items, choices, methods, settings["asked_of"])


def _sheets(folder: Folder, file: str) -> dict[str, Grid]:
    if file.lower().endswith(".xlsx"):
        return {heading(title): grid for title, grid in read_workbook(folder, file).items()}
    grid = read_delimited(folder, file, _SURVEY)
    starts = [number for number, cells in enumerate(grid) if cells and cells[0]]
    spans = {heading(grid[top][0]): (top, end) for top, end in pairwise([*starts, len(grid)])}
    # Blank rows above keep the file's own row numbers.
    return {
        name: [*[[]] * top, *(cells[1:] for cells in grid[top:end])]
        for name, (top, end) in spans.items()
        if name in ("survey", "choices", "settings")
    }


def _one_language(grid: Grid, language: str) -> Grid:
    """Of `label::English` and its like, keep the default language's, or else the first."""
    top = max(range(len(grid)), key=lambda i: "name" in map(heading, grid[i]))
    header = [_ALIASES.get(heading(cell), as_text(cell)) for cell in grid[top]]
    for column in ("label", "hint"):
        found = [h for h in header if heading(h).split(":")[0] == column]
        chosen = [h for h in found if language and heading(h.split(":")[-1]) == heading(language)]
        if found and column not in map(heading, header):
            header[header.index((chosen or found)[0])] = column
    return [*grid[:top], [*header], *grid[top + 1 :]]


def _item(row: Row, choices: Mapping[str, Mapping[str, str]]) -> Item:
    typed = re.sub(r"(?i)^(begin|end|select) (?=\w)", r"\1_", row.text("type"))
    kind, *rest = typed.split()
    kind, choice_list = kind.lower(), ""
    if kind in ("select_one", "select_multiple", "rank"):
        choice_list = rest[0] if rest else ""
        if choice_list not in choices and not choice_list.startswith("${"):
            row.report(
                "type",
                f'The sheet "choices" has no list named "{choice_list}".',
                suggest(choice_list, choices) if choices else "Add the list there.",
            )
    cells = {column: row.text(column, required=False) for column in _SURVEY[1:]}
    return Item(type=kind, choice_list=choice_list, **cells)
