"""A hidden population as a network of acquaintances, and recruitment along it."""

import heapq
from dataclasses import dataclass

import numpy as np

from pse_lib.links import SEED
from pse_lib.methods.arrays import Floats, Integers

COUPONS, SEEDS, MEAN_DEGREE = 3, 8, 12


@dataclass(frozen=True, eq=False)
class Network:
    degree: Integers
    circle: Integers  # 1 for those who go to venues, 0 for the rest
    ends: Integers  # everyone's contacts, one person after another
    first: Integers

    def contacts(self, person: int) -> Integers:
        return self.ends[self.first[person] : self.first[person] + self.degree[person]]

    def trait(
        self, random: np.random.Generator, share: float, *, circle: float = 1, degree: float = 0
    ) -> Floats:
        """1 for exactly this share of people: `circle` times as readily at venues, and in
        proportion to their degree to the power `degree`."""
        pull = circle**self.circle * np.maximum(self.degree, 1) ** float(degree)
        rank = np.argsort(np.argsort(random.exponential(1 / pull)))
        return (rank < round(share * len(rank))).astype(float)


@dataclass(frozen=True, eq=False)
class Recruitment:
    """In order of enrolment."""

    person: Integers
    recruiter: Integers  # a position in the sample
    day: Floats


def simulate_network(random: np.random.Generator, size: int, *, closeness: float = 0.3) -> Network:
    """`closeness` is the part of all ties that keeps within a circle. The rest fall anywhere."""
    circle = (random.random(size) < 0.4).astype(np.int64)
    mean = (MEAN_DEGREE - 3) * np.where(circle, 1.3, 0.8)
    stubs = np.repeat(np.arange(size), 3 + random.negative_binomial(3, 3 / (3 + mean)))
    stubs = random.permutation(stubs)
    pool = np.where(random.random(len(stubs)) < closeness, circle[stubs], 2)
    stubs = stubs[np.argsort(pool, kind="stable")]
    one, other = stubs[: len(stubs) // 2 * 2].reshape(-1, 2).T
    ties = np.unique(np.concatenate([one * size + other, other * size + one]))
    ties = ties[ties // size != ties % size]
    degree = np.bincount(ties // size, minlength=size)
    return Network(degree, circle, ties % size, np.cumsum(degree) - degree)


def recruit(
    random: np.random.Generator, network: Network, respondents: int, *, favour: Floats | None = None
) -> Recruitment:
    """Each coupon that is passed on goes to a contact who has not yet taken part.

    All are equally likely, or as likely as each person's `favour`.
    """
    taken = np.zeros(len(network.degree), dtype=bool)
    coupons = [(random.uniform(0, 3), SEED) for _ in range(SEEDS)]
    heapq.heapify(coupons)
    rows: list[tuple[int, int, float]] = []
    while len(rows) < respondents:
        day, recruiter = heapq.heappop(coupons) if coupons else (rows[-1][2], SEED)
        if recruiter == SEED:
            pull = network.degree * ~taken
            person = int(random.choice(len(pull), p=pull / pull.sum()))
        else:
            known = network.contacts(rows[recruiter][0])
            if not len(free := known[~taken[known]]):
                continue
            if favour is None:
                person = int(free[random.integers(len(free))])
            else:
                person = int(free[np.argmin(random.exponential(1 / favour[free]))])
        taken[person] = True
        for wait in random.gamma(3, 2.5, random.binomial(COUPONS, 0.48)):
            heapq.heappush(coupons, (day + 1 + wait, len(rows)))
        rows.append((person, recruiter, day))
    people, recruiters, days = map(np.array, zip(*rows, strict=True))
    return Recruitment(people, recruiters, days)
