"""A Delphi panel that guesses at a population of known size."""

from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Integers


@dataclass(frozen=True, eq=False)
class Panel:
    """One entry for each panellist in each round."""

    round: Integers
    panellist: Integers
    best: Integers
    lowest: Integers
    highest: Integers


def simulate_panel(
    random: np.random.Generator, size: int, *, panellists: int = 14, rounds: int = 3
) -> Panel:
    """Each round, all move halfway to the median. No round cures the error that they share."""
    views = [np.log(size) + random.normal(0, 0.1) + random.normal(0, 0.4, panellists)]
    for _ in range(rounds - 1):
        views.append((views[-1] + np.median(views[-1])) / 2 + random.normal(0, 0.03, panellists))
    view = np.concatenate(views)
    number = np.repeat(np.arange(1, rounds + 1), panellists)
    below, above = random.uniform(0.3, 0.7, (2, len(view))) / np.sqrt(number)
    step = 10 ** max(len(str(size)) - 3, 0)  # people answer in round numbers
    best, lowest, highest = (
        (step * np.rint(np.exp(guess) / step)).astype(np.int64)
        for guess in (view, view - below, view + above)
    )
    return Panel(number, np.tile(np.arange(1, panellists + 1), rounds), best, lowest, highest)
