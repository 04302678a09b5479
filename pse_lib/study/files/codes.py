"""Numbers that stand so far from the rest of their column that they may be codes for no answer."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from pse_lib.study.files.row import Row

# One digit repeated, as in 77 and 8888, or nines up to the last, as in 97 and 9996.
_PATTERN = re.compile(r"([5-9])\1|([1-9])\2{2,}|9+[4-8]|9{2,}\d|9{2,}(77|88)|9{2,}\.9+")
_PLAINEST = re.compile(r"9{2,}|([78])\1{2,}")
_SHARES = ("percent", "ratio")
_MANY = 20  # with fewer other values, a wide gap says little
Times = Counter[float]


def note_codes(rows: Sequence[Row], *, screened: bool = False) -> None:
    """In each numeric column. A value without a code's pattern may be someone's, so is not told.

    A survey that is `screened` has its own rule for answers that are merely too high.
    """
    if not rows:
        return
    first = rows[0]
    for column in (column for column, kind in first.layout.columns.items() if kind != "text"):
        one_of_each = {row.cells.get(column, ""): row for row in rows}
        number = {cell: row.quiet_number(column) for cell, row in one_of_each.items()}
        values = [number[row.cells.get(column, "")] for row in rows]
        stated = first.account.true_numbers.get(column, ())
        times = Counter(value for value in values if value is not None and value not in stated)
        are_answers = bool(first.layout.positions)
        codes = set(patterned_codes(times, are_answers=are_answers))
        codes.update(lone_codes(times, is_share=first.layout.columns[column] in _SHARES))
        for code in sorted(codes):
            place = first.whole_column(column)
            first.folder.note("code-piles-up", place, code=f"{code:.15g}", count=times[code])
        far = set(beyond_a_gap(times)) - codes if are_answers and not screened else set()
        for row in (row for row, value in zip(rows, values, strict=True) if value in far):
            row.folder.note("answer-far-out", row.at(column))


def patterned_codes(times: Times, *, are_answers: bool) -> Iterator[float]:
    """A pattern is half of the evidence. The other half is a gap below it, or a pile."""
    patterned = [value for value in times if _PATTERN.fullmatch(f"{value:.15g}")]
    if not patterned:
        return
    rest = Counter({value: count for value, count in times.items() if value not in patterned})
    others = sorted(rest.elements())

    def is_pile(value: float, by_chance: int = 1) -> bool:
        """People round to fives, but no other answer towers over its neighbours."""
        near = (value + step for step in range(-7, 5) if step)
        return value % 5 > 0 and times[value] > by_chance + 3 * max(rest[n] for n in near if n % 5)

    # In a column of weights, every value is a pile.
    piles_tell = are_answers and sum(is_pile(value, 2) for value in rest if value > 50) < 3
    for value in patterned:
        nines = value > 100 and set(f"{value:.0f}") == {"9"}
        if len(others) >= _MANY:
            gap, span = value - others[-1], others[-1] - others[0]
            apart = value >= 2 * others[-2] or gap > span / 2  # one true answer may be high too
        else:
            apart = len(others) >= (5 if value < 100 else 1) and value >= 3 * others[-1]
        if apart or (nines and value > 1000) or (piles_tell and is_pile(value, 0 if nines else 1)):
            yield value


def lone_codes(times: Times, *, is_share: bool) -> Iterator[float]:
    """The plainest codes also stand out far below a column, and where it has too few to compare."""
    plain = [value for value in times if _PLAINEST.fullmatch(f"{value:.15g}")]
    others = [value for value in times.elements() if value not in plain] if plain else []
    for value in plain:
        is_far = bool(others) and (5 * value <= min(others) or value >= 3 * max(others) > 0)
        is_alone = len(others) < 5 and (value > 100 or is_share)
        if is_far or is_alone or value > 10_000:
            yield value


def beyond_a_gap(times: Times) -> list[float]:
    """Whole numbers that are ten times all below them.

    For one that recurs, four times is enough, or twice if it is not a round number.
    """
    distinct, below, total = sorted(times), 0, times.total()
    for i, (low, high) in enumerate(pairwise(distinct)):
        below += times[low]
        if high < 2 * low or high < low + 4 or below < max(_MANY, total / 2):
            continue
        above = [value for value in distinct[i + 1 :] if value.is_integer()]
        if len(above) > 5:
            continue
        if high >= 10 * max(low, 2):
            return above
        if times[high] >= 3 and (high % 5 or high >= 4 * max(low, 2)):
            return [value for value in above if times[value] >= 3 and (value % 5 or value == high)]
    return []
