"""Fit every value of calibration.yml, and compare the result with the file."""

import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from benchmarks.calibration import likelihoods, totals
from benchmarks.calibration.published import AreaSet
from benchmarks.calibration.splits import Sampling
from pse_lib.synthesis.calibrated import relative_error
from pse_lib.synthesis.calibration import Calibration, Normal, Scatter

ROUNDING = 0.006  # half of the last digit, and a little for the searches
_NO_SCATTER = Scatter(math.nan, math.nan)
_UNKNOWN = Calibration(
    _NO_SCATTER, math.nan, math.nan, _NO_SCATTER, _NO_SCATTER, Normal(math.nan, math.nan), math.nan
)


def fit_methods(sets: Sequence[AreaSet], without: str = "") -> Calibration:
    """What one site needs, from all the sets but those of one country. The rest is NaN."""
    sets = [study for study in sets if study.country != without]
    errors = (relative_error(e) for study in sets for area in study.areas for e in area.sizes)
    known = replace(_UNKNOWN, typical_error=statistics.median(errors))
    methods = likelihoods.between_methods([site for s in sets for site in s.sites], known)
    return replace(known, methods=methods, shared=likelihoods.shared_part(sets))


def fit(sets: Sequence[AreaSet], sampling: Sampling, without: str = "") -> Calibration:
    """Every value. Each step uses those before it."""
    known = fit_methods(sets, without)
    sets = [study for study in sets if study.has_many_areas and study.country != without]
    known = likelihoods.between_areas(sets, known)
    plain, sloped = (totals.in_sums(sets, known, slope, sampling) for slope in (False, True))
    return replace(
        known,
        areas=replace(known.areas, in_sums=plain),
        areas_by_population=replace(known.areas_by_population, in_sums=sloped),
        high_counts=totals.high_counts(sets, known),
    )


def as_yaml(calibration: Calibration) -> str:
    def text(value: float | dict[str, float]) -> str:
        if isinstance(value, dict):
            return f"{{{', '.join(f'{key}: {text(part)}' for key, part in value.items())}}}"
        return str(round(value, 2))

    values = asdict(calibration)
    del values["methods"]["in_sums"]  # it is for areas only
    return "\n".join(f"{key}: {text(value)}" for key, value in values.items())


def by_name(calibration: Calibration) -> dict[str, float]:
    found: dict[str, float] = {}
    for key, value in asdict(calibration).items():
        is_nested = isinstance(value, dict)
        found |= {f"{key}.{part}": value[part] for part in value} if is_nested else {key: value}
    return found


def differences(fitted: Calibration, shipped: Calibration) -> Iterator[str]:
    for (name, found), value in zip(
        by_name(fitted).items(), by_name(shipped).values(), strict=True
    ):
        if not abs(found - value) <= ROUNDING:
            yield f"calibration.yml has {value} for {name}, but the data give {found:.3f}."
