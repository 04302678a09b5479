"""An SPSS or Stata file as rows of cells, with its value labels and without its missing codes."""

import io
import math
import re
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from pse_lib.errors import InputError, refusal
from pse_lib.names import tidy
from pse_lib.records import Place
from pse_lib.study.files import limits
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.grid import Cell, Grid, Labelled

PROGRAMS = {".sav": "SPSS", ".dta": "Stata"}
_UNICODE_STATA = re.compile(rb"<stata_dta><header><release>(?!117)")


def read_labelled(folder: Folder, name: str) -> Grid:
    program, data = PROGRAMS[name[-4:].lower()], folder.read(name)
    # Before Stata 14, a file did not say what its encoding was.
    unmarked = program == "Stata" and not _UNICODE_STATA.match(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _grid(name, program, data, (folder.encoding or "utf-8") if unmarked else None)
    except InputError:
        raise
    except Exception:  # a damaged file can raise nearly anything, and the text may quote a cell
        option = " Or name its code page in study.yml, such as `encoding: windows-1252`."
        raise refusal(
            Place(name),
            f"This cannot be read as a file of {program}.",
            f"Open it in {program} and save it again, as Unicode and without a password."
            + (option if unmarked else ""),
        ) from None


def _grid(name: str, program: str, data: bytes, encoding: str | None) -> Grid:
    import pyreadstat  # most studies have no such file

    read: Any = pyreadstat.read_sav if program == "SPSS" else pyreadstat.read_dta
    options = {"output_format": "dict", "encoding": encoding and encoding.upper()}

    def check(rows: int, width: int) -> None:
        limits.COLUMNS.check(name, width)
        limits.ROWS.check(name, rows + 1)
        limits.CELLS.check(name, (rows + 1) * width)

    _, about = read(io.BytesIO(data), metadataonly=True, **options)
    width = len(about.column_names)
    check(about.number_rows or 0, width)
    most = min(limits.ROWS.most, limits.CELLS.most // width)  # not every file states its rows
    values, about = read(io.BytesIO(data), row_limit=most, **options)
    check(max(map(len, values.values())), width)
    columns = (
        _cells(
            values[column],
            about.variable_value_labels.get(column, {}),
            single=about.readstat_variable_types[column] == "float",
        )
        for column in about.column_names
    )
    return [[*map(tidy, about.column_names)], *map(list, zip(*columns, strict=True))]


def _cells(values: Sequence[Any], labels: Mapping[Any, str], *, single: bool) -> list[Cell]:
    def plain(value: Any) -> Cell:
        if not isinstance(value, int | float):
            return "" if value is None else tidy(str(value))
        if math.isnan(value):
            return ""
        return float(str(np.float32(value)) if single else value)  # 0.1, not 0.10000000149

    named = {value: Labelled(tidy(label)) for value, label in labels.items()}
    for value, label in named.items():
        label.value = plain(value)
    return [named.get(value) or plain(value) for value in values]
