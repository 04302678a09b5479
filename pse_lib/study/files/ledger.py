"""How each table was read: headings, codes and counts, and nothing of any one row."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

Reason = Literal[
    "rejected",
    "repeated",
    "no-consent",
    "by-rule",
    "total",
    "not-asked",
    "not-joined",
    "no-respondent",
    "incomplete",
]
Tally = Mapping[str, int]  # the rows that have each code; "" is a blank


@dataclass(frozen=True)
class ColumnRead:
    name: str  # ours
    headings: Sequence[str]  # the file's own
    answers: Mapping[str, Tally]  # by "yes", "no", "number" and "none"
    withheld: bool = False  # then each code for yes or no has 0 in place of its count


@dataclass(frozen=True)
class TableRead:
    table: str
    file: str
    received: int
    used: int
    left_out: Mapping[str, int]  # by reason
    columns: Sequence[ColumnRead]
    remarks: Mapping[str, str]  # by the key of a label under `check.read`, the text for its {text}


@dataclass(frozen=True)
class Flow:
    """One area's rows of a survey. The population and area are "" where the rows do not say."""

    table: str
    population: str
    area: str
    received: int
    left_out: Mapping[str, int]  # by reason

    @property
    def analysed(self) -> int:
        return self.received - sum(self.left_out.values())


@dataclass
class Account:
    """What the readers of one file note, as they go."""

    received: int = 0
    left_out: dict[int, Reason] = field(default_factory=dict)  # by row
    where: dict[int, tuple[str, str]] = field(default_factory=dict)  # by row, for a survey
    headings: dict[str, Sequence[str]] = field(default_factory=dict)  # by our column
    answers: dict[str, dict[str, Tally]] = field(default_factory=dict)
    true_numbers: dict[str, Collection[float]] = field(default_factory=dict)  # as the study states
    remarks: dict[str, str] = field(default_factory=dict)

    def closed(self, table: str, file: str) -> TableRead:
        columns = [ColumnRead(c, own, self.answers.get(c, {})) for c, own in self.headings.items()]
        used, reasons = self.received - len(self.left_out), _counted(self.left_out.values())
        return TableRead(table, file, self.received, used, reasons, columns, self.remarks)


def flows(accounts: Mapping[tuple[str, str, int], Account]) -> Iterator[Flow]:
    fates: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for (table, *_), account in accounts.items():
        for row, where in account.where.items():
            fates[table, *where].append(account.left_out.get(row, ""))
    for key, reasons in fates.items():
        yield Flow(*key, len(reasons), _counted(filter(None, reasons)))


def _counted(reasons: Iterable[str]) -> dict[str, int]:
    return dict(Counter(reasons))
