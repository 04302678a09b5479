"""Bootstraps that follow the recruitment chains. Each draws all its replicates as one array."""

from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Floats, Integers
from pse_lib.methods.rds.chains import Chains


@dataclass(frozen=True, eq=False)
class Tally:
    """All that an estimator needs of a sample. Axes: replicate, group (and the recruit's group)."""

    people: Floats
    weight: Floats
    crossings: Floats

    @classmethod
    def of(cls, chains: Chains, group: Integers, weight: Floats, times: Floats) -> "Tally":
        """`times` says how often each replicate holds each respondent, with their recruitment."""
        member = np.eye(3)[group]
        link = np.zeros((len(chains), 9))
        later = chains.recruited
        link[later, 3 * group[chains.recruiter[later]] + group[later]] = 1
        crossings = (times @ link).reshape(-1, 3, 3)
        return cls(times @ member, times @ (member * weight[:, None]), crossings)


def tree_resamples(chains: Chains, replicates: int, random: np.random.Generator) -> Floats:
    """Baraff and others (2016): resample the seeds, then each drawn person's recruits, and so on.

    Gives how often each replicate (rows) holds each respondent (columns).
    """
    times = np.zeros((len(chains) + 1, replicates), dtype=np.int64)
    times[-1] = 1  # the team, as the seeds' recruiter
    for members in chains.by_wave:
        parent = chains.recruiter[members]
        order = np.argsort(parent, kind="stable")
        parents, first, size = np.unique(parent[order], return_index=True, return_counts=True)
        for k in np.unique(size):
            siblings = members[order][first[size == k, None] + np.arange(k)]
            drawn = random.multinomial(k * times[parents[size == k]], np.full(k, 1 / k))
            times[siblings] = drawn.transpose(0, 2, 1)
    return times[:-1].T.astype(float)


def sibling_resamples(chains: Chains, replicates: int, random: np.random.Generator) -> Floats:
    """The same for any statistic, without the tree's excess: each recruiter's recruits are drawn
    together, as a cluster."""
    recruiter = np.where(chains.recruiter < 0, -1 - np.arange(len(chains)), chains.recruiter)
    clusters, cluster = np.unique(recruiter, return_inverse=True)
    k = len(clusters)
    return random.multinomial(k, np.full(k, 1 / k), replicates)[:, cluster].astype(float)


def tree(
    chains: Chains, group: Integers, weight: Floats, replicates: int, random: np.random.Generator
) -> Tally:
    return Tally.of(chains, group, weight, tree_resamples(chains, replicates, random))


def salganik(
    chains: Chains, group: Integers, weight: Floats, replicates: int, random: np.random.Generator
) -> Tally:
    """Salganik (2006): one long chain, each link drawn from the recruits of the last's group."""
    later = chains.recruited
    pools = [later[group[chains.recruiter[later]] == g] for g in range(3)]
    pools = [pool if len(pool) else np.arange(len(chains)) for pool in pools]
    size = np.array([len(pool) for pool in pools])
    pooled, start = np.concatenate(pools), np.cumsum(size) - size

    drawn = np.empty((len(chains), replicates), dtype=np.int64)
    drawn[0] = random.integers(len(chains), size=replicates)
    for step in range(1, len(chains)):
        last = group[drawn[step - 1]]
        drawn[step] = pooled[start[last] + (random.random(replicates) * size[last]).astype(int)]
    path, row = group[drawn], np.arange(replicates)
    cells = (3 * row + path).ravel()
    pairs = (9 * row + 3 * path[:-1] + path[1:]).ravel()
    return Tally(
        np.bincount(cells, minlength=3 * replicates).reshape(-1, 3).astype(float),
        np.bincount(cells, weight[drawn].ravel(), 3 * replicates).reshape(-1, 3).astype(float),
        np.bincount(pairs, minlength=9 * replicates).reshape(-1, 3, 3).astype(float),
    )


def gile(
    chains: Chains, group: Integers, weight: Floats, replicates: int, random: np.random.Generator
) -> Tally:
    """Gile (2011): recruit again, without replacement, from the population that the weights imply.

    Within a group, people arrive at a rate equal to their degree. So a replicate needs only the
    group of each recruit, and then who in that group had arrived by the time that it filled.
    """
    pools = [_Pool(chains.degree[group == g], weight[group == g]) for g in range(3)]
    mass = np.array([pool.mass for pool in pools])
    mixing = chains.crossings(group) + mass / mass.sum()  # one more recruit, so no row is empty
    ties = mixing / mixing.sum(axis=1, keepdims=True) * mass[:, None]
    ties = (ties + ties.T) / 2 + 1e-12 * mass

    row = np.arange(replicates)
    path = np.empty((len(chains), replicates), dtype=np.int64)
    people, crossings = np.zeros((replicates, 3)), np.zeros(9 * replicates)
    for members in chains.by_wave:
        left = np.column_stack([pool.left(people[:, g]) for g, pool in enumerate(pools)])
        seeds = members is chains.by_wave[0]
        odds = np.cumsum((np.tile(mass, (3, 1)) if seeds else ties) * left[:, None, :], axis=2)
        limits = odds[..., :2] / odds[..., 2:]
        parent = np.zeros_like(path[members]) if seeds else path[chains.recruiter[members]]
        chance = random.random(parent.shape)
        drawn = (chance >= limits[row, parent, 0]).astype(int) + (chance >= limits[row, parent, 1])
        path[members] = drawn
        people += np.bincount((3 * row + drawn).ravel(), minlength=people.size).reshape(-1, 3)
        if not seeds:
            crossings += np.bincount((9 * row + 3 * parent + drawn).ravel(), None, crossings.size)
    sums = [pool.weight_of(people[:, g], random) for g, pool in enumerate(pools)]
    return Tally(people, np.column_stack(sums), crossings.reshape(-1, 3, 3))


class _Pool:
    """The people of one group in the implied population, by degree."""

    def __init__(self, degree: Floats, weight: Floats) -> None:
        self.degree, first, count = np.unique(degree, return_index=True, return_counts=True)
        self.weight = weight[first]
        # Rounding the running sum keeps the group's total.
        self.size = np.diff(np.round(np.cumsum(self.weight * count)), prepend=0).astype(np.int64)
        self.mass = float(self.size @ self.degree)
        low, high = (self.degree[0], self.mass) if len(degree) else (1, 1)
        self.times = np.append(0, np.geomspace(0.1 / high, 10 / low, 300))
        arrived = -np.expm1(-np.outer(self.times, self.degree)) * self.size
        self.arrived = arrived.sum(axis=1)
        self.unspent = 1 - arrived @ self.degree / max(self.mass, 1)

    def left(self, people: Floats) -> Floats:
        """The part of the group's ties that its first `people` leave free."""
        return np.asarray(np.interp(people, self.arrived, self.unspent))

    def weight_of(self, people: Floats, random: np.random.Generator) -> Floats:
        if not self.mass:
            return np.zeros_like(people)
        time = np.interp(np.maximum(people, 1), self.arrived, self.times)
        chance = -np.expm1(-np.outer(time, self.degree))
        drawn = random.binomial(self.size, chance).astype(float)
        drawn += 1e-9 * self.size * chance  # the expected mix, should nobody be drawn
        total: Floats = people * (drawn @ self.weight) / drawn.sum(axis=1)
        return total


BOOTSTRAPS = {"salganik": salganik, "gile": gile, "tree": tree}
