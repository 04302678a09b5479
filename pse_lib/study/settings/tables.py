"""What study.yml may say under `tables`: which rows count, and a survey's files and codes."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator, create_model

from pse_lib.names import find, fold
from pse_lib.registry import TABLES
from pse_lib.study.settings.section import Names, Section, Text, short_for

EVERY_COLUMN = "*"
BLANK = "(blank)"  # as a code or a value, an empty cell
Codes = Annotated[  # for every column, or by column
    dict[Text, Names],
    BeforeValidator(lambda value: value if isinstance(value, dict) else {EVERY_COLUMN: value}),
]


class Join(Section):
    """A second file with more columns for the same people, such as a coupon log."""

    file: Text
    sheet: str = ""
    id: str = ""  # its heading, where that is not the survey's own


class AnyTable(Section):
    keep: dict[Text, Names] = {}
    drop: dict[Text, Names] = {}
    numbers: Codes = {}


class AreasFile(AnyTable):
    file: str = ""
    sheet: str = ""
    columns: dict[Text, Names] = {}  # by our name, the file's headings


class Coding(AnyTable):
    population: str = ""
    area: str = ""
    columns: dict[Text, Names] = {}
    missing: Codes = {}
    yes: Codes = {}
    no: Codes = {}
    ignore: Names = ()
    join: Annotated[Join, short_for("file")] | None = None
    dates: Literal["day-first", "month-first", "year-first"] | None = None
    seeds: Names = ()
    sheet: str = ""


def codes_for(codes: Mapping[str, Sequence[str]], *columns: str) -> set[str]:
    """Those listed under any of these names."""
    return {fold(c) for key, listed in codes.items() if find(key, columns) for c in listed}


class SurveyFile(Coding):
    file: Text


class SurveyFiles(Coding):
    files: Annotated[
        tuple[Annotated[SurveyFile, short_for("file")], ...],
        BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    ] = ()

    def applied_to(self, file: SurveyFile) -> SurveyFile:
        """A file's own keys go before those that the table's files share. Some lists add up."""
        shared = {key: getattr(self, key) for key in Coding.model_fields}
        own = {key: getattr(file, key) for key in file.model_fields_set}
        merged = {key: shared[key] | getattr(file, key) for key in ("columns", "yes", "no", "keep")}
        # A file may number its answers in its own way, but a word means the same in every file.
        stated = {c for own in (file.yes, file.no, file.missing) for c in codes_for(own, *own)}
        for key in ("yes", "no"):
            for column in shared[key].keys() & getattr(file, key).keys():
                words = (c for c in shared[key][column] if not re.fullmatch(r"-?[\d.,]+", c))
                merged[key][column] += tuple(c for c in words if fold(c) not in stated)
        for key in ("missing", "numbers", "drop"):
            both = shared[key], getattr(file, key)
            merged[key] = {c: both[0].get(c, ()) + both[1].get(c, ()) for c in both[0] | both[1]}
        merged["ignore"] = self.ignore + file.ignore
        return file.model_copy(update=shared | own | merged)


if TYPE_CHECKING:

    class Tables(Section):
        areas: AreasFile = AreasFile()

else:
    _kinds = {table.name: AnyTable if table.form is None else SurveyFiles for table in TABLES}
    _fields = {name: (kind, kind()) for name, kind in {"areas": AreasFile, **_kinds}.items()}
    Tables = create_model("Tables", __base__=Section, __module__=__name__, **_fields)
