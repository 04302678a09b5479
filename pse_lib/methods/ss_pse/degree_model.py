"""The likelihood of a population's size, from degrees in the order that they were sampled.

With R_i the sum of the degrees from respondent i onwards, and T the sum over the N − n people
not sampled, it is N!/(N − n)! · Π f(d_i) · E[Π 1/(T + R_i)]. The degree distribution is
Conway–Maxwell–Poisson, f(k) ∝ exp(a·k − b·ln k!), from 1 to the largest degree. On that finite
range b may be negative, which lets f follow a heavy tail.

The expectation is taken at its saddlepoint, where the people not sampled have degrees from f
tilted by exp(t·k). One Laplace step over (a, b, t) gives both that and the integral over f.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from pse_lib.methods.arrays import Floats
from pse_lib.methods.undefined import NoEstimate

# Of the normal prior on f's standardised parameters: a hundredth of one respondent's information.
PRIOR_PRECISION = 0.01
MAX_STEPS = 200


def log_likelihood(degrees: Floats, unsampled: Floats) -> Floats:
    """At each value of N − n, up to a constant. Degrees are whole, with three values or more."""
    model = _Model(degrees, unsampled)
    point = model.start()
    fit = model.at(point)
    stride = np.ones(len(unsampled))
    for _ in range(MAX_STEPS):
        # Far from the mode the surface need not be concave. Unsigned curvatures still lead uphill.
        curvatures, axes = np.linalg.eigh(fit.information)
        slopes = np.einsum("gij,gi->gj", axes, fit.gradient)
        moves = slopes / np.maximum(np.abs(curvatures), 1e-9)
        settled = (slopes * moves).sum(axis=1) < 1e-6
        if settled.all():
            break
        trial = point + stride[:, None] * np.einsum("gij,gj->gi", axes, moves)
        better = model.at(trial).height >= fit.height
        point = np.where(better[:, None], trial, point)
        stride = np.where(better, np.minimum(2 * stride, 1), np.where(settled, stride, stride / 4))
        fit = model.at(point)
    if not settled.all() or curvatures.min() <= 0:
        raise NoEstimate("no-fit")
    gammaln = scipy.special.gammaln
    orderings = gammaln(len(degrees) + unsampled + 1) - gammaln(unsampled + 1)
    laplace = (np.log(fit.total_variance) - np.log(curvatures).sum(axis=1)) / 2
    return np.asarray(orderings + fit.height + laplace)


@dataclass(frozen=True)
class _Fit:
    height: Floats
    gradient: Floats
    information: Floats
    total_variance: Floats  # of T under the tilt


class _Model:
    """The log integrand, for all sizes at once: each row of a point is one size's (a, b, t).

    The statistics k and −ln k! are nearly collinear, so they are centred and whitened over the
    sample. The first stays a multiple of k, so the tilt moves only the first parameter. All sums
    of degrees are in units of the sample's standard deviation.
    """

    def __init__(self, degrees: Floats, unsampled: Floats) -> None:
        k = np.arange(1, degrees.max() + 1)
        raw = np.column_stack([k, -scipy.special.gammaln(k + 1)])
        seen = raw[degrees.astype(int) - 1]
        self.root = np.linalg.cholesky(np.cov(seen.T, bias=True))
        self.statistics = np.linalg.solve(self.root, (raw - seen.mean(axis=0)).T).T
        self.degrees = degrees
        self.mean_degree = degrees.mean() / degrees.std()
        self.remaining = np.cumsum(degrees[::-1]) / degrees.std()
        self.unsampled = unsampled
        self.size = unsampled + len(degrees)

    def start(self) -> Floats:
        """An f with about the sample's mean and variance, and the tilt that goes with it."""
        b = self.degrees.mean() / self.degrees.var()
        shape = np.array([b * np.log(self.degrees.mean() + 0.5), b]) @ self.root
        tilt = -(1 / np.add.outer(self.unsampled * self.mean_degree, self.remaining)).sum(axis=1)
        return np.column_stack([np.tile(shape, (len(tilt), 1)), tilt])

    def at(self, point: Floats) -> _Fit:
        shape, tilt = point[:, :2], point[:, 2]
        size, unsampled = self.size, self.unsampled
        log_norm, mean, covariance = self._moments(shape)
        tilted_norm, tilted_mean, tilted_covariance = self._moments(shape + np.outer(tilt, [1, 0]))

        total = unsampled * (tilted_mean[:, 0] + self.mean_degree)
        rates = 1 / np.add.outer(total, self.remaining)
        height = (
            unsampled * (tilted_norm - tilt * tilted_mean[:, 0])
            - size * log_norm
            + np.log(rates).sum(axis=1)
            - PRIOR_PRECISION * (shape**2).sum(axis=1) / 2
        )

        total_slope = unsampled[:, None] * tilted_covariance[:, 0, [0, 1, 0]]
        gradient = -(tilt + rates.sum(axis=1))[:, None] * total_slope
        gradient[:, :2] += (
            unsampled[:, None] * tilted_mean - size[:, None] * mean - PRIOR_PRECISION * shape
        )

        # Exact at the saddlepoint, t = −Σ 1/(T + R_i), where the terms in T's curvature cancel.
        information = -np.einsum("g,gi,gj->gij", (rates**2).sum(axis=1), total_slope, total_slope)
        information[:, 2, 2] += total_slope[:, 2]
        information[:, :2, :2] += (
            size[:, None, None] * covariance
            - unsampled[:, None, None] * tilted_covariance
            + PRIOR_PRECISION * np.eye(2)
        )
        return _Fit(height, gradient, information, total_slope[:, 2])

    def _moments(self, shape: Floats) -> tuple[Floats, Floats, Floats]:
        """The log of f's normalising sum, and the mean and covariance of its two statistics."""
        logs = shape @ self.statistics.T
        peak = logs.max(axis=1)
        weights = np.exp(logs - peak[:, None])
        norm = weights.sum(axis=1)
        weights /= norm[:, None]
        mean = weights @ self.statistics
        centred = self.statistics - mean[:, None, :]
        return peak + np.log(norm), mean, (centred.mT * weights[:, None, :]) @ centred
