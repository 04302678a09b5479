"""The posterior of Singapore's model of contact counts (Quaye and others), without a sampler.

Respondent i's answer to question j is Poisson with mean alpha_i · exposure_ij · exp(b_j + v_j z_ij)
and log alpha_i is normal with mean 0 and standard deviation s. Adaptive Gauss–Hermite quadrature
integrates alpha out, and the posterior of (b, v, log s) is taken as normal about its mode.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from pse_lib.methods.arrays import Floats, Integers

NODES, NODE_WEIGHTS = np.polynomial.hermite_e.hermegauss(15)
SLOPE_PRIOR = 5.0  # the standard deviation of each v, where z runs from −1 to 0
LARGEST_S = 10.0  # s is uniform up to here
BLOCK = 1000  # respondents at a time: arrays that fit the cache keep the cost in proportion


@dataclass(frozen=True, eq=False)
class Contacts:
    """Respondents × questions. A missing answer has a count and an exposure of 0."""

    counts: Floats
    exposure: Floats
    z: Floats

    def of(self, rows: slice | Integers) -> "Contacts":
        return Contacts(self.counts[rows], self.exposure[rows], self.z[rows])


@dataclass(frozen=True, eq=False)
class Posterior:
    mode: Floats  # every b, every v, then log s
    covariance: Floats
    converged: bool


def fit_contacts(
    data: Contacts, weights: Floats, *, start: Floats | None = None, max_iterations: int = 50
) -> Posterior:
    """Newton's method. Each respondent counts `weights` times."""
    used = np.flatnonzero(weights)
    data, w = data.of(used), weights[used]
    if start is None:
        b = np.log((w @ data.counts + 0.5) / (w @ data.exposure + 1e-9))
        start = np.concatenate([b, np.zeros(len(b)), [math.log(0.5)]])
    mode, covariance = start, np.zeros((len(start), len(start)))
    value, gradient, hessian = log_posterior(mode, data, w)
    for _ in range(max_iterations):
        # Far from the mode the surface may curve upwards; flipping that keeps the step uphill.
        curvature, axes = np.linalg.eigh(-hessian)
        covariance = axes / np.maximum(np.abs(curvature), 1e-9) @ axes.T
        step = covariance @ gradient
        if step @ gradient < 1e-3 and curvature[0] > 0:  # within 0.03 standard deviations
            return Posterior(mode + step, covariance, bool(mode[-1] < math.log(LARGEST_S)))
        step /= max(np.abs(step).max(), 1)
        for _ in range(10):
            trial = log_posterior(mode + step, data, w)
            if trial[0] > value - 0.01:  # the slack allows for the quadrature's own error
                break
            step /= 2
        else:
            break
        mode, (value, gradient, hessian) = mode + step, trial
    return Posterior(mode, covariance, False)


def log_posterior(parameters: Floats, data: Contacts, w: Floats) -> tuple[float, Floats, Floats]:
    """Its value up to a constant, its gradient and its Hessian."""
    # Jeffreys' prior on each rate adds half a contact, which keeps a resample with none finite.
    questions = [data.counts.shape[1]] * 2 + [1]
    tilt = np.repeat([0.5, 0, 1], questions)
    precision = np.repeat([0, SLOPE_PRIOR**-2, 0], questions)
    value = float(tilt @ parameters - precision @ parameters**2 / 2)
    gradient, hessian = tilt - precision * parameters, -np.diag(precision)
    for first in range(0, len(w), BLOCK):
        rows = slice(first, first + BLOCK)
        more = _log_likelihood(parameters, data.of(rows), w[rows])
        value, gradient, hessian = value + more[0], gradient + more[1], hessian + more[2]
    return value, gradient, hessian


def _log_likelihood(parameters: Floats, data: Contacts, w: Floats) -> tuple[float, Floats, Floats]:
    b, v = np.split(parameters[:-1], 2)
    log_s, y, z = float(parameters[-1]), data.counts, data.z
    mean = data.exposure * np.exp(b + v * z)
    log_integral, alpha, square, chance = _integrate(y.sum(axis=1), mean.sum(axis=1), log_s)
    observed = np.concatenate([w @ y, w @ (y * z)])
    value = observed @ parameters[:-1] + w @ log_integral

    # The integral's derivatives are moments of alpha and (log alpha / s)², given the answers.
    mean_alpha, mean_square = (chance * alpha).sum(axis=0), (chance * square).sum(axis=0)
    alpha, square = alpha - mean_alpha, square - mean_square
    change = np.hstack([mean, mean * z])  # of a respondent's expected total, with b and v
    expected = (w * mean_alpha) @ change
    gradient = np.append(observed - expected, w @ (mean_square - 1))

    bb, bv = (np.diag(half) for half in np.split(expected, 2))
    vv = np.diag((w * mean_alpha) @ (mean * z * z))
    hessian = np.empty((len(parameters), len(parameters)))
    hessian[:-1, :-1] = change.T * (w * (chance * alpha * alpha).sum(axis=0)) @ change
    hessian[:-1, :-1] -= np.block([[bb, bv], [bv, vv]])
    hessian[-1, :-1] = hessian[:-1, -1] = -(w * (chance * alpha * square).sum(axis=0)) @ change
    hessian[-1, -1] = w @ ((chance * square * square).sum(axis=0) - 2 * mean_square)
    return float(value), gradient, hessian


def _integrate(told: Floats, mean: Floats, log_s: float) -> tuple[Floats, Floats, Floats, Floats]:
    """log E[alpha^told · exp(−alpha · mean)]; then alpha, (log alpha / s)² and chance, by node.

    The nodes are centred on each respondent's own peak, which is narrow after many contacts.
    """
    variance = math.exp(2 * log_s)
    omega = scipy.special.wrightomega(np.log(variance * mean + 1e-300) + variance * told)
    width = np.sqrt(variance / (1 + omega))
    log_alpha = variance * told - omega + width * NODES[:, None]
    alpha, square = np.exp(np.minimum(log_alpha, 100)), log_alpha**2 / variance
    terms = told * log_alpha - mean * alpha - square / 2
    terms += (np.log(NODE_WEIGHTS) + NODES**2 / 2)[:, None]
    peak = terms.max(axis=0)
    chance = np.exp(terms - peak)
    area = chance.sum(axis=0)
    return peak + np.log(area * width) - log_s, alpha, square, chance / area
