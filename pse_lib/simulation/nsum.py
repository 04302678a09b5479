"""A household scale-up survey and its game of contacts, in a city whose truth is known."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from pse_lib.methods.nsum.design import Design, survey_design

Table = dict[str, NDArray[Any]]

ADULTS = 0.65  # the share of the city that the survey stands for
SEXES = ("female", "male")
AGE_BANDS = {"18-29": (18, 30), "30-44": (30, 45), "45-64": (45, 65)}
# By sex and age band. Young men answer least and know most, so unweighted answers are biased.
CELL_SHARES = np.array([[0.15, 0.17, 0.20], [0.15, 0.16, 0.17]])
CELL_RESPONSE = np.array([[0.8, 1.0, 1.0], [0.5, 0.7, 0.9]])
CELL_CONTACT = np.array([[1.2, 0.9, 0.6], [1.6, 1.1, 0.8]])
RELATIONS = {"family": 0.15, "friends": 0.2, "work": 0.25, "neighbours": 0.15, "others": 0.25}
DEGREE_SPREAD = 0.55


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


@dataclass(frozen=True)
class HouseholdTruth:
    sizes: Mapping[str, float]
    visible_sizes: Mapping[str, float]  # size × transmission × popularity: what classic estimates
    direct_shares: Mapping[str, float]  # of the adults, who would say yes
    mean_degree: float


@dataclass(frozen=True, eq=False)
class HouseholdSurvey:
    columns: Table
    census: Mapping[str, float]  # by `columns["cell"]`
    truth: HouseholdTruth

    def design(self) -> Design:
        rows = self.columns
        return survey_design(
            len(rows["weight"]),
            weights=rows["weight"],
            strata=rows["stratum"],
            clusters=rows["cluster"],
            cells=rows["cell"],
            census=self.census,
        )


def household_survey(
    *,
    total: float,
    known: Mapping[str, float],
    hidden: Mapping[str, HiddenPopulation],
    strata: int = 5,
    clusters: int = 30,
    households: int = 10,
    interviewers: int = 10,
    mean_degree: float = 180,
    cluster_spread: float = 0.3,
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
    rng = np.random.default_rng(seed)
    cluster = np.repeat(np.arange(strata * clusters), households)
    stratum, n = cluster // clusters, len(cluster)

    # Strata are sampled equally though they differ in size, and the small ones know fewer members.
    stratum_share = np.linspace(1, 3, strata) / np.linspace(1, 3, strata).sum()
    stratum_contact = np.linspace(0.7, 1.2, strata)
    responding = (CELL_SHARES * CELL_RESPONSE).ravel()
    cell = rng.choice(CELL_SHARES.size, n, p=responding / responding.sum())
    sex, band = np.divmod(cell, len(AGE_BANDS))
    cells = [f"{one} {ages}" for one in SEXES for ages in AGE_BANDS]
    columns: Table = {
        "stratum": stratum + 1,
        "cluster": cluster + 1,
        "interviewer": cluster % interviewers + 1,
        "weight": total * ADULTS * stratum_share[stratum] / (clusters * households),
        "sex": np.array(SEXES)[sex],
        "age": rng.integers(*np.array(list(AGE_BANDS.values()))[band].T),
        "age_band": np.array(list(AGE_BANDS))[band],
        "cell": np.array(cells)[cell],
    }

    def by_cluster(spread: float) -> NDArray[np.float64]:
        return _around_one(rng, spread, strata * clusters)[cluster]

    degree = mean_degree * _around_one(rng, DEGREE_SPREAD, n) * by_cluster(cluster_spread / 2)
    contact = stratum_contact[stratum] / (stratum_share @ stratum_contact)
    contact *= CELL_CONTACT[sex, band] / (CELL_SHARES * CELL_CONTACT).sum()
    visible = {name: h.size * h.transmission * h.popularity for name, h in hidden.items()}
    direct = {name: h.size * h.disclosure / (total * ADULTS) for name, h in hidden.items()}

    answers: Table = {
        name: rng.poisson(degree * size / total * _around_one(rng, 0.3, n))
        for name, size in known.items()
    }
    for name, share in RELATIONS.items():
        answers[f"relation_{name}"] = rng.poisson(degree * share * _around_one(rng, 0.6, n))
    for name, population in hidden.items():
        barrier = contact * by_cluster(cluster_spread) * _around_one(rng, 0.7, n)
        answers[f"know_{name}"] = rng.poisson(degree * visible[name] / total * barrier)
        eligible = np.array([population.sex in (None, one) for one in SEXES])
        chance = direct[name] * eligible[sex] / CELL_SHARES[eligible].sum()
        answers[f"is_{name}"] = rng.random(n) < chance * by_cluster(cluster_spread)
    for name, values in answers.items():
        columns[name] = np.where(rng.random(n) < missing, np.nan, values)

    census = dict(zip(cells, np.round(total * ADULTS * CELL_SHARES).ravel().tolist(), strict=True))
    sizes = {name: population.size for name, population in hidden.items()}
    return HouseholdSurvey(columns, census, HouseholdTruth(sizes, visible, direct, mean_degree))


def game_of_contacts(
    members: int,
    population: HiddenPopulation,
    *,
    total: float,
    known: Mapping[str, float],
    mean_degree: float = 180,
    seed: int = 0,
) -> Table:
    """Columns contacts_* and aware_* for each known group, from a random sample of members."""
    if members < 1:
        raise ValueError("The game of contacts needs at least one member.")
    rng = np.random.default_rng([seed, 1])  # unrelated to a household survey of the same seed
    degree = mean_degree * population.popularity * _around_one(rng, DEGREE_SPREAD, members)
    # Some members tell nearly everyone, and some nearly nobody.
    tau = population.transmission
    openness = rng.beta(4 * tau, 4 * (1 - tau), members) if tau < 1 else np.ones(members)
    columns: Table = {}
    for name, size in known.items():
        contacts = rng.poisson(degree * size / total * _around_one(rng, 0.3, members))
        columns[f"contacts_{name}"] = contacts
        columns[f"aware_{name}"] = rng.binomial(contacts, openness)
    return columns


def _around_one(rng: np.random.Generator, spread: float, n: int) -> NDArray[np.float64]:
    """Log-normal with a mean of 1, so that it leaves the truth where it is."""
    return rng.lognormal(-(spread**2) / 2, spread, n)
