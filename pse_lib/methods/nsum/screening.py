"""Singapore's screening of implausible respondents (Quaye and others, section 2.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pse_lib.methods.arrays import above_zero
from pse_lib.methods.nsum.columns import Columns, column, counts
from pse_lib.methods.undefined import NoEstimate


@dataclass(frozen=True)
class Screening:
    received: int
    too_many_contacts: int
    contradictory: int  # and not already counted as having too many contacts
    kept: int


def screen_respondents(
    contacts: Columns,
    *,
    most: float = 30,
    opposites: Sequence[tuple[ArrayLike, ArrayLike]] = (),
    scale: tuple[float, float] = (1, 10),
) -> tuple[NDArray[np.bool_], Screening]:
    """Which rows to keep, and the tally for the report.

    Out goes anyone with over `most` contacts in one group, and anyone who gives two opposite
    statements both the highest rating, or both the lowest. The second rule is our reading: the
    paper removed those who contradicted themselves, but does not say how it found them.
    """
    answers = counts(contacts, top_code=None)
    too_many = (answers > above_zero(most, "The most contacts allowed")).any(axis=1)
    contradictory = np.zeros(len(answers), dtype=bool)
    for pair in opposites:
        first, second = (column(ratings, "ratings", rows=len(answers)) for ratings in pair)
        if (np.fmin(first, second) < scale[0]).any() or (np.fmax(first, second) > scale[1]).any():
            raise ValueError(f"A rating is outside {scale[0]} to {scale[1]}.")
        contradictory |= (first == second) & np.isin(first, scale) & ~too_many
    keep = ~(too_many | contradictory)
    if not keep.any():
        raise NoEstimate("all-screened-out")
    tally = Screening(len(keep), int(too_many.sum()), int(contradictory.sum()), int(keep.sum()))
    return keep, tally
