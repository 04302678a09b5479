"""Simulated methods that disagree as much as published ones do."""

import math
from collections import defaultdict

import numpy as np

from pse_lib.synthesis.calibration import CALIBRATION, Scatter


def one_sd(random: np.random.Generator, scatter: Scatter) -> float:
    return scatter.median * random.lognormal(0, scatter.spread)


class Biases:
    """One study's. A method keeps part of its bias at every site, and the rest is the site's."""

    def __init__(self, random: np.random.Generator) -> None:
        tau = one_sd(random, CALIBRATION.methods)
        shared, own = (tau * math.sqrt(p) for p in (CALIBRATION.shared, 1 - CALIBRATION.shared))
        self._shared = defaultdict[str, float](lambda: random.lognormal(0, shared))
        self._own = defaultdict[tuple[str, str], float](lambda: random.lognormal(0, own))

    def factor(self, method: str, area: str) -> float:
        return self._shared[method] * self._own[method, area]
