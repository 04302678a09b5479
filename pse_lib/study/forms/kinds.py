"""What a cell of the column `type` means, in each of the spellings that pyxform takes."""

import re
from functools import cache
from typing import NamedTuple

from pse_lib.study.forms.model import UNASKED

_SELECTS = {"select one": "select_one", "select all that apply": "select_multiple"}
_WRITTEN = {"int": "integer", "string": "text", "dateTime": "datetime"}
_FILES = (".csv", ".xml", ".geojson")


class Kind(NamedTuple):
    type: str
    choice_list: str = ""  # of the sheet "choices"
    or_other: bool = False


def kind_of(typed: str) -> Kind:
    """A type that pyxform does not know is kept, since KoBoToolbox and others have their own."""
    from pyxform import aliases  # slow to import, and most studies have no form

    edge, select = _patterns()
    if found := edge.fullmatch(typed):
        return Kind(f"{found[1].lower()}_{aliases.control[found[2].lower()]}", found[3] or "")
    if found := select.match(typed):
        command, name = found[1].lower(), found[2]
        meant = aliases.select.get(command, "select all that apply")
        kind = _SELECTS.get(meant, meant.replace(" ", "_"))
        if command in aliases.select_from_file or name.endswith(_FILES):
            return Kind(f"{kind}_from_file")
        # External choices can be thousands of places or people, so they are never printed.
        return Kind(kind) if kind == "select_one_external" else Kind(kind, name, bool(found[3]))
    return Kind(_plain(typed))


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    from pyxform import aliases

    edges = "|".join(aliases.control)
    selects = "|".join(sorted([*aliases.select, "select multiple"], key=len, reverse=True))
    return (
        re.compile(rf"(?i)(begin|end)[ _]({edges})(?: (?:over )?(\S+).*)?"),
        re.compile(rf"(?i)({selects}) (\S+)( or[ _](?:specify )?other)?"),
    )


def _plain(typed: str) -> str:
    """Old forms say `q int` or `add integer prompt` for `integer`, and `get today` for `today`."""
    from pyxform import QUESTION_TYPE_DICT

    known = QUESTION_TYPE_DICT.get(typed)
    if known and typed not in UNASKED:
        if "control" not in known:
            return "hidden"
        if known["control"].get("tag") == "input":
            bind = known["bind"]
            return "note" if "readonly" in bind else str(_WRITTEN.get(bind["type"], bind["type"]))
    return re.sub(r"^(begin|end|select) (?=\w)", r"\1_", typed.lower()).split()[0]
