"""Whether the recaptures rest on the word of one distributor."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.typing import ArrayLike

from pse_lib.methods.tallies import tallies
from pse_lib.methods.undefined import NoEstimate

NEARLY_ALL = 0.8


@dataclass(frozen=True)
class Concentration:
    recaptures: int
    most: int  # found by any one distributor
    nearly_all: bool

    @property
    def share(self) -> float:
        return self.most / self.recaptures


def recaptures_by_distributor(
    recaptures: ArrayLike, *, approached: ArrayLike | None = None
) -> Concentration:
    """Nearly all means 80% or more, and more than chance explains at the 5% level.

    Chance shares out the recaptures by the people whom each `approached`, or else equally.
    """
    found = tallies(recaptures, "recaptures")
    effort = np.ones(len(found))
    if approached is not None:
        effort = tallies(approached, "people approached", len(found))
        if np.any(found > effort):
            raise ValueError("No distributor can have more recaptures than people approached.")
    if not found.any():
        raise NoEstimate("no-recapture")
    total, most = int(found.sum()), int(found.max())
    tail = scipy.special.betainc(most, total - most + 1, effort[found.argmax()] / effort.sum())
    unlikely = tail * len(found) < 0.05  # any of them could have been the one
    return Concentration(total, most, bool(most / total >= NEARLY_ALL and unlikely))
