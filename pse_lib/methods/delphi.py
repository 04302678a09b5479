"""The Delphi method: a panel's answers, round by round."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import amounts, whole_numbers
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate

FEWEST_PANELLISTS = 3  # the quartiles of fewer are no summary, but their answers


@dataclass(frozen=True)
class Round:
    number: int
    panellists: int
    size: Estimate  # the medians of the best, lowest and highest answers
    quartiles: tuple[float, float]  # of the best answers


@dataclass(frozen=True)
class Delphi:
    size: Estimate
    rounds: tuple[Round, ...]


def delphi(rounds: ArrayLike, best: ArrayLike, lowest: ArrayLike, highest: ArrayLike) -> Delphi:
    """One entry for each panellist in each round. The last round gives the size."""
    number = whole_numbers(rounds, "rounds")
    answers = np.array([amounts(a, "answers", len(number)) for a in (best, lowest, highest)])
    if np.any((answers[0] < answers[1]) | (answers[0] > answers[2])):
        raise ValueError("Each best answer must lie between its lowest and its highest.")
    numbers, panellists = np.unique(number, return_counts=True)
    if not len(numbers) or panellists.min() < FEWEST_PANELLISTS:
        raise NoEstimate("too-few-panellists")
    found = []
    for n in numbers:
        own = answers[:, number == n]
        middle, lower, upper = np.median(own, axis=1).tolist()
        first, third = np.quantile(own[0], (0.25, 0.75)).tolist()
        size = Estimate(middle, lower, upper, "plausibility")
        found.append(Round(int(n), own.shape[1], size, (first, third)))
    size = found[-1].size
    if not (size.estimate and size.has_range):
        raise NoEstimate("no-range" if size.estimate else "no-guess")
    return Delphi(size, tuple(found))
