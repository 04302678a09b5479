"""The priors that were fitted to real studies. calibration.yml says what each one is."""

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import numpy as np
import yaml

from pse_lib.methods.arrays import Floats

_STEPS = np.linspace(-4, 4, 41)  # in standard deviations of ln τ


@dataclass(frozen=True)
class Scatter:
    """A log-normal prior on a standard deviation, τ."""

    median: float
    spread: float
    in_sums: float = 1

    @property
    def grid(self) -> tuple[Floats, Floats]:
        """Values of τ, and the log of each one's prior mass, less a constant."""
        return self.median * np.exp(self.spread * _STEPS), -(_STEPS**2) / 2

    @property
    def root_mean_square(self) -> float:
        return self.median * math.exp(self.spread**2)

    def times(self, factor: float) -> Self:
        return replace(self, median=self.median * factor)


@dataclass(frozen=True)
class Normal:
    mean: float
    sd: float


@dataclass(frozen=True)
class Calibration:
    methods: Scatter
    shared: float
    typical_error: float
    areas: Scatter
    areas_by_population: Scatter
    slope: Normal
    high_counts: float


def _read() -> Calibration:
    values = yaml.safe_load(Path(__file__).with_suffix(".yml").read_text(encoding="utf-8"))
    values |= {key: Scatter(**values[key]) for key in ("methods", "areas", "areas_by_population")}
    return Calibration(**values | {"slope": Normal(**values["slope"])})


CALIBRATION = _read()
