"""Read study.yml, and keep what is sound in it so that the tables can be checked too."""

from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from pse_lib.errors import refusal
from pse_lib.names import nearest, suggest
from pse_lib.records import Place
from pse_lib.study.files.folder import Folder, KeyPath
from pse_lib.study.settings import Settings
from pse_lib.study.settings.yaml_file import read_yaml

FILE = "study.yml"
_EXPECTED = {
    "string_type": "text (in quotes if it starts with a bracket or brace)",
    "string_too_short": "some text",
    "too_short": "at least one entry",
    "dict_type": "indented `key: value` lines",
    "model_type": "indented `key: value` lines",
    "tuple_type": "a list, with a dash before each entry",
    "float_parsing": "a number with a decimal point, such as 1.2",
    "too_long": "fewer entries",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_type": "a whole number",
    "float_type": "a number",
    "greater_than_equal": "a percentage from 0 to 100",
    "less_than_equal": "a percentage from 0 to 100",
}


def read_settings(folder: Folder) -> Settings | None:
    """The folder keeps the lines of its keys, the encoding that it names and its rules for rows."""
    data, folder.lines = read_yaml(folder, FILE)
    if not isinstance(data, dict):
        raise refusal(
            Place(FILE), "The file has no `key: value` lines.", "Start it with `format: 1`."
        )
    _mend_keys(folder, data, Settings, ())
    try:
        settings: Settings | None = Settings.model_validate(data)
    except ValidationError as failure:
        for error in failure.errors():
            folder.report(folder.setting(*error["loc"]), *_explain(error))
        settings = _salvage(data, failure.errors())
    if settings:
        folder.encoding = settings.encoding
        folder.rules = {name: own for name, own in settings.tables if own.model_fields_set}
    return settings


def _mend_keys(folder: Folder, data: Any, shape: Any, path: KeyPath) -> None:
    """Report unknown keys, and go on as if each were its nearest known one."""
    while get_origin(shape) in (Annotated, Union, UnionType):
        shape = get_args(shape)[0]
    if isinstance(data, list) and get_origin(shape) is tuple:
        for i, item in enumerate(data):
            _mend_keys(folder, item, get_args(shape)[0], (*path, i))
    elif isinstance(data, dict) and get_origin(shape) is dict:
        for key, item in data.items():
            _mend_keys(folder, item, get_args(shape)[1], (*path, key))
    elif isinstance(data, dict) and isinstance(shape, type) and issubclass(shape, BaseModel):
        fields = {field.alias or name: field for name, field in shape.model_fields.items()}
        for key in list(data):
            value = data.pop(key)
            if key not in fields:
                place = folder.setting(*path, key)
                folder.report(place, f'"{key}" is not a known key here.', suggest(key, fields))
            meant = key if key in fields else nearest(key, set(fields) - set(data), cutoff=0.75)
            if meant:
                _mend_keys(folder, value, fields[meant].annotation, (*path, key))
                data[meant] = value


def _explain(error: ErrorDetails) -> tuple[str, str]:
    keys = [part for part in error["loc"] if isinstance(part, str) and part != "[key]"]
    key, context = keys[-1], error.get("ctx", {})
    if error["type"] == "missing":
        under = f' under "{keys[-2]}"' if len(keys) > 1 else ""
        return f'The key "{key}" is missing{under}.', f"Add a line `{key}: …` there."
    expected = context.get("expected") or context.get("error") or _EXPECTED.get(error["type"])
    value = error["input"]
    found = "is empty" if not value else f'is "{value}"' if isinstance(value, str) else "is wrong"
    return f'"{key}" {found}.', f"Give {expected}." if expected else f"{error['msg']}."


def _salvage(data: dict[str, Any], errors: list[ErrorDetails]) -> Settings | None:
    """Settings without their faulty parts: good for finding more problems, never for results."""
    for error in errors:
        match error["loc"]:
            case ("format" | "title" | "round" as key,):
                data[key] = "1"
            case ("populations", population, "name") if "populations" in data:
                data["populations"][population]["name"] = "?"
            case ("triangulation", "exclude", i, "reason") if "exclude" in data["triangulation"]:
                data["triangulation"]["exclude"][i]["reason"] = "?"
            case ("extrapolation", kind, *_) if isinstance(data.get("extrapolation"), dict):
                data["extrapolation"][kind] = "pooled"
            case ("triangulation", part, *_):
                data["triangulation"].pop(part, None)
            case ("tables" | "methods", *_):  # a survey read without them would be misread
                return None
            case (top, *_):
                data.pop(str(top), None)
    try:
        return Settings.model_validate(data)
    except ValidationError:
        return None
