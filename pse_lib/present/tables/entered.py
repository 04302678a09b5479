"""Characteristics that a study entered as figures, with its small groups hidden."""

import math
from collections.abc import Iterator, Mapping, Sequence

from pse_lib.analysis.privacy.small_groups import FEWEST, too_small
from pse_lib.present.style import numbers
from pse_lib.study.tables.participants import Characteristic


def entered_text(row: Characteristic, others: Sequence[Characteristic], n: float | None) -> str:
    """`n` is the survey's number of respondents, without which no group's size is known."""
    if not row.is_percent:
        return numbers.plain(row.value)
    if n:
        group = (row.area, row.group)
        parts = {c.name: c.value for c in others if c.is_percent and (c.area, c.group) == group}
        counts = {name: k for name, value in parts.items() if (k := round(value * n / 100))}
        questions = ({c: counts[c] for c in names if c in counts} for names in _questions(parts))
        if n < 2 * FEWEST or any(row.name in too_small(question) for question in questions):
            return numbers.DASH
        limit, count = math.ceil(100 * FEWEST / n), counts.get(row.name, 0)
        if 0 < count < FEWEST:
            return f"<{limit}%"
        if n - count < FEWEST:
            return f">{100 - limit}%"
    return numbers.percentage(row.value / 100, 1)


def _questions(parts: Mapping[str, float]) -> Iterator[list[str]]:
    """A group may mix several. Rows that follow each other and sum to 100% are taken for one."""
    names = list(parts)
    for start, first in enumerate(names):
        total = parts[first]
        for end in range(start + 1, len(names)):
            total += parts[names[end]]
            if abs(total - 100) < 1:
                yield names[start : end + 1]
