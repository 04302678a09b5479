"""The fictional country of data/demo: its true sizes, and what its surveys found."""

from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Floats
from pse_lib.simulation.answers import Code, guess, name_contacts, simulate_codes
from pse_lib.simulation.rds import Recruitment, recruit, simulate_network

POPULATION = "MSM"


@dataclass(frozen=True)
class Town:
    name: str
    kind: str
    total: int
    men: int
    size: int  # the truth
    respondents: int = 0
    hiv: float = 0
    prior: int = 0

    @property
    def province(self) -> str:
        return "Coast" if self.name in ("Port Amber", "Saltmarsh") else "Interior"


PLACES = (
    Town("Port Amber", "urban", 1_150_000, 310_000, 5200, respondents=400, hiv=0.14, prior=4100),
    Town("Highfield", "urban", 480_000, 128_000, 1800, respondents=320, hiv=0.09, prior=2300),
    Town("Saltmarsh", "urban", 210_000, 56_000, 650, respondents=280, hiv=0.07, prior=900),
    Town("Other towns", "urban", 640_000, 170_000, 2500),
    Town("Rural districts", "rural", 1_320_000, 335_000, 3600),
)
SOURCES = {"clinic": "Clinic", "keyring": "Key ring", "app": "Dating app"}


@dataclass(frozen=True, eq=False)
class Fieldwork:
    """One city's survey in order of enrolment, and the counts that go with it."""

    place: Town
    sample: Recruitment
    answers: dict[str, Floats]
    codes: list[Code]
    contacts: list[list[Code]]
    counts: dict[str, int]


def simulate_fieldwork(random: np.random.Generator, place: Town) -> Fieldwork:
    """Every method's assumptions hold, but for rounded degrees and a crowd that guesses low."""
    network = simulate_network(random, place.size)
    age = 18 + random.gamma(2.2, np.where(network.circle, 4.2, 6.0))
    everyone = {
        "clinic": network.trait(random, 0.24, circle=1.6, degree=0.3),
        "keyring": network.trait(random, 0.15, circle=2, degree=0.5),
        "app": network.trait(random, 0.42, circle=1.3),
        "hiv": network.trait(random, place.hiv, circle=1.5, degree=0.3),
        "married": network.trait(random, 0.18, circle=0.4),
        "age": np.floor(np.minimum(age, 70)),
        "education": random.choice([1.0, 2, 3], place.size, p=[0.17, 0.51, 0.32]),
    }
    codes = simulate_codes(random, place.size)
    sample = recruit(random, network, place.respondents)
    degree = network.degree[sample.person]
    answers = {name: values[sample.person] for name, values in everyone.items()}
    answers["degree"] = np.where(degree > 20, 5 * np.round(degree / 5), degree)
    answers["best"], answers["lowest"], answers["highest"] = guess(random, place.size, degree)
    named = name_contacts(random, network, sample.person)
    own = [codes[person] for person in sample.person]
    contacts = [[codes[person] for person in theirs] for theirs in named]
    counts = {source: int(everyone[source].sum()) for source in SOURCES}
    return Fieldwork(place, sample, answers, own, contacts, counts)
