"""An online scale-up survey of Singapore's shape, in a made-up country whose truth is known."""

import itertools
from dataclasses import dataclass

import numpy as np

from pse_lib.simulation.nsum import HouseholdSurvey

TOTAL = 5_000_000
ADULTS = 0.8
KNOWN = {
    "new_mothers": 35_000,
    "newly_married": 50_000,
    "teachers": 32_000,
    "nurses": 38_000,
    "taxi_drivers": 45_000,
    "police": 12_000,
    "doctors": 13_000,
    "school_leavers": 40_000,
    "home_buyers": 22_000,
    "died": 19_000,
}
# Each level's share of the adults, and how readily it answers an online survey.
SEXES = {"female": (0.51, 1.15), "male": (0.49, 0.85)}
ETHNICITIES = {"Coastal": (0.72, 1.15), "Highland": (0.17, 0.55), "Island": (0.11, 0.75)}
AGE_BANDS = {
    "18-29": (0.20, 2.4),
    "30-39": (0.19, 1.2),
    "40-49": (0.19, 0.7),
    "50-59": (0.18, 0.5),
    "60-79": (0.24, 0.27),
}
MEDIAN_DEGREE, DEGREE_SD = 140, 0.65
IMPLAUSIBLE = 24
LOWEST, HIGHEST = 1, 10


@dataclass(frozen=True)
class OnlinePopulation:
    size: float
    slope: float  # v: the log of transmission falls by this for each point below the highest
    acceptance: float  # the mean score, as a share of the way up the scale
    peak_age: float  # of the respondents who know most members

    @property
    def leaning(self) -> tuple[float, float]:
        """The beta distribution of how accepting the respondents are."""
        return self.acceptance * 2, (1 - self.acceptance) * 2


HIDDEN = {
    "clients": OnlinePopulation(70_000, 0.15, 0.35, 52),
    "msm": OnlinePopulation(120_000, 0.20, 0.35, 28),
    "fsw": OnlinePopulation(8_000, 0.08, 0.35, 50),
    "pwid": OnlinePopulation(4_000, 0.08, 0.15, 24),
    "transgender": OnlinePopulation(16_000, 0.13, 0.50, 58),
}


def online_survey(*, respondents: int = 2802, seed: int = 0) -> HouseholdSurvey:
    """`respondents` who pass the screening, with `IMPLAUSIBLE` more among them who do not.

    A known group's column has its name; the others are know_*, accept_*, and two opposite ratings,
    trust and distrust. The sample has about Singapore's bias in age.
    """
    if respondents < 1:
        raise ValueError("A survey needs a respondent.")
    random = np.random.default_rng(seed)
    n = respondents + IMPLAUSIBLE

    # The country is a list of kinds of people, by sex, ethnicity and year of age.
    bands = {band: range(int(band[:2]), int(band[-2:]) + 1) for band in AGE_BANDS}
    kinds = [
        (sex, ethnicity, band, age)
        for sex, ethnicity, band in itertools.product(SEXES, ETHNICITIES, bands)
        for age in bands[band]
    ]
    sex, ethnicity, band, age = (np.array(values) for values in zip(*kinds, strict=True))
    cell = np.array([" ".join(kind[:3]) for kind in kinds])
    share, keen = np.prod([[SEXES[s], ETHNICITIES[e], AGE_BANDS[b]] for s, e, b, _ in kinds], 1).T
    share /= [len(bands[one]) for one in band]
    sampled = share * keen
    who = random.choice(len(kinds), n, p=sampled / sampled.sum())
    traits = {"age": age, "age_band": band, "sex": sex, "ethnicity": ethnicity, "cell": cell}
    columns = {name: values[who] for name, values in traits.items()}

    reach = MEDIAN_DEGREE / TOTAL * random.lognormal(0, DEGREE_SD, n)
    means = {name: reach * size for name, size in KNOWN.items()}
    for name, population in HIDDEN.items():
        contact = 0.6 + np.exp(-(((age - population.peak_age) / 14) ** 2))
        contact *= np.where(sex == "male", 1.4, 1) * np.where(ethnicity == "Highland", 1.3, 1)
        contact /= share @ contact
        # Scores do not depend on age: if they did, the model would mistake age for transmission.
        scores = LOWEST + random.binomial(HIGHEST - LOWEST, random.beta(*population.leaning, n))
        told = np.exp(population.slope * (scores - HIGHEST))
        means[f"know_{name}"] = reach * population.size * contact[who] * told
        columns[f"accept_{name}"] = scores
    columns |= {name: np.minimum(random.poisson(mean), 30) for name, mean in means.items()}
    columns["trust"] = random.integers(LOWEST, HIGHEST + 1, n)
    opposite = LOWEST + HIGHEST - columns["trust"] + random.integers(-2, 3, n)
    columns["distrust"] = np.clip(opposite, LOWEST, HIGHEST)

    boasting, agreeing = np.array_split(random.choice(n, IMPLAUSIBLE, replace=False), 2)
    for row in boasting:
        columns[random.choice(list(means))][row] = random.choice([50, 100, 200, 500])
    for name in ["trust", "distrust", *(f"accept_{name}" for name in HIDDEN)]:
        columns[name][agreeing] = HIGHEST

    census = {
        name: float(round(TOTAL * ADULTS * share[cell == name].sum()))
        for name in dict.fromkeys(cell.tolist())
    }
    return HouseholdSurvey(columns, census)
