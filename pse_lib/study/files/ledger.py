"""How each table was read. It holds headings, codes and counts, and nothing of any one row."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Reason = Literal["rejected", "repeated", "no-consent", "by-rule", "total", "not-joined"]
Tally = Mapping[str, int]  # the rows that have each code; "" is a blank


@dataclass(frozen=True)
class ColumnRead:
    name: str  # ours
    headings: Sequence[str]  # the file's own
    answers: Mapping[str, Tally] = field(default_factory=dict)  # by "yes", "no", "number", "none"


@dataclass(frozen=True)
class TableRead:
    table: str
    file: str
    received: int
    left_out: Mapping[str, int]  # by reason
    columns: Sequence[ColumnRead]
    remarks: Mapping[str, str]  # by the key of a label under `check.read`, the text for its {text}

    @property
    def used(self) -> int:
        return self.received - sum(self.left_out.values())


@dataclass
class Account:
    """What the readers of one file note, as they go."""

    received: int = 0
    left_out: dict[int, Reason] = field(default_factory=dict)  # by row
    headings: dict[str, Sequence[str]] = field(default_factory=dict)  # by our column
    answers: dict[str, Mapping[str, Tally]] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)

    def closed(self, table: str, file: str) -> TableRead:
        columns = [ColumnRead(c, own, self.answers.get(c, {})) for c, own in self.headings.items()]
        reasons = dict[str, int](Counter(self.left_out.values()))
        return TableRead(table, file, self.received, reasons, columns, self.remarks)
