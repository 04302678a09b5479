"""Two captures of a population of known size."""

from dataclasses import dataclass

import numpy as np

REFUSING, DISTRIBUTORS = 0.06, 2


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


def simulate_captures(
    random: np.random.Generator,
    size: int,
    *,
    reach: tuple[float, float] = (0.2, 0.25),
    keeping: float = 0.85,
) -> Captures:
    """Independent captures. All who took the object recognise it, but only some can show it."""
    offered = random.random(size) < reach[0]
    first = offered & (random.random(size) >= REFUSING)
    second = random.random(size) < reach[1]
    shown = first & second & (random.random(size) < keeping)
    met_by = random.integers(DISTRIBUTORS, size=size)
    return Captures(
        int(offered.sum()),
        int((offered & ~first).sum()),
        int(first.sum()),
        int(second.sum()),
        int(shown.sum()),
        int((first & second).sum()),
        tuple(np.bincount(met_by[second], minlength=DISTRIBUTORS).tolist()),
        tuple(np.bincount(met_by[shown], minlength=DISTRIBUTORS).tolist()),
    )
