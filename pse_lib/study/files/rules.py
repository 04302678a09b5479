"""The rows that study.yml keeps or drops by a column's value."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from pse_lib.names import fold
from pse_lib.study.files.folder import Folder
from pse_lib.study.files.grid import Cell, as_text, stored
from pse_lib.study.files.ledger import Reason
from pse_lib.study.files.numbers import plain_code
from pse_lib.study.files.words import said
from pse_lib.study.settings.tables import BLANK, AnyTable

Rule = tuple[str, str, str]  # "keep" or "drop", a column and a value


def rule_value(text: str) -> str:
    """Any word for yes is the same value, and so is any for no."""
    return {1.0: "yes", 0.0: "no", None: fold(plain_code(text)) or BLANK}[said(text)]


def leave_out_by(
    rules: AnyTable,
    columns: Mapping[str, int],
    rows: Mapping[int, Sequence[Cell]],
    left_out: dict[int, Reason],
) -> dict[Rule, bool]:
    """Gives whether each of the values that the study lists is in any row."""
    matched: dict[Rule, bool] = {}
    for key, listed in (("keep", rules.keep), ("drop", rules.drop)):
        for name, values in listed.items():
            at, wanted = columns[name], set(map(rule_value, values))
            seen: set[str] = set()
            for n, cells in rows.items():
                cell = cells[at] if at < len(cells) else ""
                own = wanted & {rule_value(as_text(cell)), rule_value(stored(cell))}
                seen |= own
                if bool(own) == (key == "drop"):
                    left_out.setdefault(n, "by-rule")
            matched |= {(key, name, value): rule_value(value) in seen for value in values}
    return matched


def note_unmatched(folder: Folder, table: str, files: Iterable[Mapping[Rule, bool]]) -> None:
    matched = Counter[Rule]()
    for own in files:
        matched.update(own)
    for key, column, value in (rule for rule, times in matched.items() if not times):
        place = folder.setting("tables", table, key)
        folder.note("value-not-found", place, key=key, column=column, value=value)
