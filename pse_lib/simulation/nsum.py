"""A household scale-up survey and its game of contacts, in a city whose truth is known."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from pse_lib.methods.arrays import Floats

Table = dict[str, NDArray[Any]]

ADULTS = 0.65  # the share of the city that the survey stands for
SEXES = ("female", "male")
AGE_BANDS = {"18-29": (18, 30), "30-44": (30, 45), "45-64": (45, 65)}
# By sex and age band. Young men answer least and know most, so unweighted answers are biased.
CELL_SHARES = np.array([[0.15, 0.17, 0.20], [0.15, 0.16, 0.17]])
CELL_RESPONSE = np.array([[0.8, 1.0, 1.0], [0.5, 0.7, 0.9]])
CELL_CONTACT = np.array([[1.2, 0.9, 0.6], [1.6, 1.1, 0.8]])
RELATIONS = {"family": 0.15, "friends": 0.2, "work": 0.25, "neighbours": 0.15, "others": 0.25}
MEAN_DEGREE, DEGREE_SD = 180, 0.55  # every standard deviation here is of a logarithm


@dataclass(frozen=True, kw_only=True)
class HiddenPopulation:
    size: float
    transmission: float = 1.0
    popularity: float = 1.0
    disclosure: float = 0.3  # the share of members who say so when asked directly
    sex: Literal["female", "male"] | None = None

    def __post_init__(self) -> None:
        if not (self.size >= 0 and self.popularity > 0):
            raise ValueError("A population needs a size from 0 up, and a popularity above 0.")
        if not (0 < self.transmission <= 1 and 0 <= self.disclosure <= 1):
            raise ValueError("Transmission and disclosure are shares, and transmission is above 0.")

    @property
    def visible_size(self) -> float:
        """What classic scale-up estimates."""
        return self.size * self.transmission * self.popularity

    def direct_share(self, total: float) -> float:
        """Of the adults, who would say yes."""
        return self.size * self.disclosure / (total * ADULTS)


@dataclass(frozen=True, eq=False)
class HouseholdSurvey:
    columns: Table
    census: Mapping[str, float]  # by `columns["cell"]`


def household_survey(
    *,
    total: float,
    known: Mapping[str, float],
    hidden: Mapping[str, HiddenPopulation],
    strata: int = 5,
    clusters: int = 30,
    households: int = 10,
    interviewers: int = 10,
    mean_degree: float = MEAN_DEGREE,
    cluster_sd: float = 0.3,
    missing: float = 0.02,
    seed: int = 0,
) -> HouseholdSurvey:
    """`clusters` in each of the strata, and one adult from each of `households` in a cluster.

    A known group's column has its name; the others are know_*, is_* and relation_*.
    """
    if min(strata, clusters, households, interviewers) < 1 or not 0 <= missing < 1:
        raise ValueError("Counts must be 1 or more, and the share missing from 0 to under 1.")
    if not all(0 <= size < total for size in [*known.values(), *(h.size for h in hidden.values())]):
        raise ValueError("Every group must be smaller than the total population.")
    random = np.random.default_rng(seed)
    cluster = np.repeat(np.arange(strata * clusters), households)
    stratum, n = cluster // clusters, len(cluster)

    # Strata are sampled equally though they differ in size, and the small ones know fewer members.
    stratum_share = np.linspace(1, 3, strata) / np.linspace(1, 3, strata).sum()
    stratum_contact = np.linspace(0.7, 1.2, strata)
    responding = (CELL_SHARES * CELL_RESPONSE).ravel()
    cell = random.choice(CELL_SHARES.size, n, p=responding / responding.sum())
    sex, band = np.divmod(cell, len(AGE_BANDS))
    cells = [f"{one} {ages}" for one in SEXES for ages in AGE_BANDS]
    columns: Table = {
        "stratum": stratum + 1,
        "cluster": cluster + 1,
        "interviewer": cluster % interviewers + 1,
        "weight": total * ADULTS * stratum_share[stratum] / (clusters * households),
        "sex": np.array(SEXES)[sex],
        "age": random.integers(*np.array(list(AGE_BANDS.values()))[band].T),
        "age_band": np.array(list(AGE_BANDS))[band],
        "cell": np.array(cells)[cell],
    }

    def by_cluster(sd: float) -> Floats:
        return _around_one(random, sd, strata * clusters)[cluster]

    degree = mean_degree * _around_one(random, DEGREE_SD, n) * by_cluster(cluster_sd / 2)
    contact = stratum_contact[stratum] / (stratum_share @ stratum_contact)
    contact *= CELL_CONTACT[sex, band] / (CELL_SHARES * CELL_CONTACT).sum()

    answers: Table = {
        name: random.poisson(degree * size / total * _around_one(random, 0.3, n))
        for name, size in known.items()
    }
    for name, share in RELATIONS.items():
        answers[f"relation_{name}"] = random.poisson(degree * share * _around_one(random, 0.6, n))
    for name, population in hidden.items():
        barrier = contact * by_cluster(cluster_sd) * _around_one(random, 0.7, n)
        answers[f"know_{name}"] = random.poisson(degree * population.visible_size / total * barrier)
        eligible = np.array([population.sex in (None, one) for one in SEXES])
        chance = population.direct_share(total) * eligible[sex] / CELL_SHARES[eligible].sum()
        answers[f"is_{name}"] = random.random(n) < chance * by_cluster(cluster_sd)
    for name, values in answers.items():
        columns[name] = np.where(random.random(n) < missing, np.nan, values)

    census = dict(zip(cells, np.round(total * ADULTS * CELL_SHARES).ravel().tolist(), strict=True))
    return HouseholdSurvey(columns, census)


def game_of_contacts(
    members: int,
    population: HiddenPopulation,
    *,
    total: float,
    known: Mapping[str, float],
    seed: int = 0,
) -> Table:
    """Columns contacts_* and aware_* for each known group, from a random sample of members."""
    if members < 1:
        raise ValueError("The game of contacts needs at least one member.")
    random = np.random.default_rng([seed, 1])  # unrelated to a household survey of the same seed
    degree = MEAN_DEGREE * population.popularity * _around_one(random, DEGREE_SD, members)
    # Some members tell nearly everyone, and some nearly nobody.
    tau = population.transmission
    openness = random.beta(4 * tau, 4 * (1 - tau), members) if tau < 1 else np.ones(members)
    columns: Table = {}
    for name, size in known.items():
        contacts = random.poisson(degree * size / total * _around_one(random, 0.3, members))
        columns[f"contacts_{name}"] = contacts
        columns[f"aware_{name}"] = random.binomial(contacts, openness)
    return columns


def _around_one(random: np.random.Generator, sd: float, n: int) -> Floats:
    """Log-normal with a mean of 1, so that it leaves the truth where it is."""
    return random.lognormal(-(sd**2) / 2, sd, n)
