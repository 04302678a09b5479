"""Lists and captures of a population of known size."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Integers


@dataclass(frozen=True)
class Captures:
    offered: int
    refused: int
    first: int
    second: int
    shown: int  # recaptures who had the object with them
    shown_or_recognised: int
    approached_by: tuple[int, ...]  # each distributor's part of `second`
    shown_by: tuple[int, ...]


def simulate_lists(
    random: np.random.Generator,
    size: int,
    *,
    reach: Sequence[float] = (0.25, 0.22, 0.3),
    odds_ratio: float = 1.5,
    uneven: float = 0,
) -> Integers:
    """A row of 0 and 1 for each person on any list.

    Being on the first list multiplies the odds of being on the second by `odds_ratio`.
    `uneven` is the standard deviation between people of their log odds of being on every list.
    """
    odds = np.tile(np.divide(reach, np.subtract(1, reach)), (size, 1))
    luck, first = random.random(odds.shape), np.full(size, reach[0])
    if uneven:
        odds *= random.lognormal(0, uneven, (size, 1))
        first = odds[:, 0] / (1 + odds[:, 0])
    odds[luck[:, 0] < first, 1] *= odds_ratio
    listed = luck < odds / (1 + odds)
    return np.asarray(listed[listed.any(axis=1)], dtype=np.int64)


def simulate_captures(
    random: np.random.Generator,
    size: int,
    *,
    reach: tuple[float, float] = (0.2, 0.25),
    refusing: float = 0.06,
    keeping: float = 0.85,
    distributors: int = 2,
) -> Captures:
    """Independent captures. All who took the object recognise it, but only some can show it."""
    offered = random.random(size) < reach[0]
    first = offered & (random.random(size) >= refusing)
    second = random.random(size) < reach[1]
    shown = first & second & (random.random(size) < keeping)
    met_by = random.integers(distributors, size=size)
    return Captures(
        int(offered.sum()),
        int((offered & ~first).sum()),
        int(first.sum()),
        int(second.sum()),
        int(shown.sum()),
        int((first & second).sum()),
        tuple(np.bincount(met_by[second], minlength=distributors).tolist()),
        tuple(np.bincount(met_by[shown], minlength=distributors).tolist()),
    )
