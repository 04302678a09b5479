"""The priors that are fitted by maximum marginal likelihood."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import scipy

from benchmarks.calibration.published import Area, AreaSet
from benchmarks.calibration.splits import surveyed
from pse_lib.methods.arrays import Floats
from pse_lib.synthesis import calibrated_consensus
from pse_lib.synthesis.area_fit import AreaFit
from pse_lib.synthesis.calibrated import relative_error
from pse_lib.synthesis.calibration import Calibration, Normal, Scatter

# Where each search starts, and its limits. None starts from a shipped value, which has seen the
# country that is left out.
_SD, _MEAN = (0.5, 0.01, 3.0), (0.0, -3.0, 3.0)


def between_methods(sites: Sequence[Area], known: Calibration) -> Scatter:
    estimates = [site.sizes for site in sites]

    def evidence(median: float, spread: float) -> float:
        tried = replace(known, methods=Scatter(median, spread))
        return sum(calibrated_consensus(e, calibration=tried).log_evidence for e in estimates)

    return Scatter(*_best(evidence, _SD, _SD))


def shared_part(sets: Sequence[AreaSet]) -> float:
    """The variance of a method's effect throughout one study, over that and the rest."""
    studies = [_contrasts(study.sites) for study in sets if study.sites]

    def evidence(shared: float, rest: float) -> float:
        total = 0.0
        for y, same_method, errors in studies:
            covariance = shared**2 * same_method + rest**2 * np.eye(len(y)) + errors
            total -= (np.linalg.slogdet(covariance)[1] + y @ np.linalg.solve(covariance, y)) / 2
        return total

    shared, rest = _best(evidence, _SD, _SD)
    return shared**2 / (shared**2 + rest**2)


def _contrasts(sites: Sequence[Area]) -> tuple[Floats, Floats, Floats]:
    """Differences within sites, from which the true sizes cancel, and their two covariances."""
    methods, sizes = zip(*(pair for site in sites for pair in site.by_one_method), strict=True)
    within = scipy.linalg.block_diag(*(scipy.linalg.helmert(len(site.sizes)) for site in sites))
    same = np.array([[one == other for one in methods] for other in methods])
    errors = np.diag([relative_error(size) ** 2 for size in sizes])
    y = np.log([size.estimate for size in sizes])
    return within @ y, within @ same @ within.T, within @ errors @ within.T


def between_areas(sets: Sequence[AreaSet], known: Calibration) -> Calibration:
    """Adds `areas`, `areas_by_population` and `slope` to what is known of the methods."""
    studies = [[surveyed(area, known) for area in study.areas] for study in sets]

    def with_priors(median: float, spread: float, mean: float = 0, sd: float = 1) -> Calibration:
        scatter = Scatter(median, spread)
        return replace(known, areas=scatter, areas_by_population=scatter, slope=Normal(mean, sd))

    def fitted(by_population: bool) -> Calibration:
        def evidence(*values: float) -> float:
            tried = with_priors(*values)
            return sum(AreaFit(own, {}, by_population, tried).log_evidence for own in studies)

        return with_priors(*_best(evidence, _SD, _SD, *((_MEAN, _SD) if by_population else ())))

    return replace(fitted(by_population=True), areas=fitted(by_population=False).areas)


def _best(evidence: Callable[..., float], *values: tuple[float, float, float]) -> list[float]:
    def loss(x: Floats) -> float:
        return -evidence(*x.tolist())

    start, bounds = [value[0] for value in values], [value[1:] for value in values]
    found = scipy.optimize.minimize(loss, start, method="SLSQP", bounds=bounds, tol=1e-4)
    if not (found.success and math.isfinite(found.fun)):
        raise ArithmeticError(f"The likelihood has no clear maximum: {found.message}.")
    return [float(value) for value in found.x]
