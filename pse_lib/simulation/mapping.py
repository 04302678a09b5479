"""The spots where a population of known size gathers, as a mapping team would count them."""

from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Integers

KINDS = {"street": 0.4, "bar": 0.25, "lodge": 0.15, "massage parlour": 0.12, "home": 0.08}
MOBILE, SPOTS_VISITED, HIDDEN = 0.25, 2, 0.35


@dataclass(frozen=True, eq=False)
class Spots:
    kind: list[str]
    lowest: Integers
    highest: Integers
    mobile: float  # these three are the truth
    spots_visited: int
    hidden: float


def simulate_spots(
    random: np.random.Generator,
    size: int,
    *,
    mobile: float = MOBILE,
    hidden: float = HIDDEN,
    per_spot: float = 9,
) -> Spots:
    """`mobile` is the share of those met at spots who also go elsewhere, as a team measures it.

    A mobile person is met more often, so their share of the people is smaller.
    """
    visible = random.binomial(size, 1 - hidden)
    movers = random.binomial(visible, mobile / (mobile + (1 - mobile) * SPOTS_VISITED))
    visits = visible + movers * (SPOTS_VISITED - 1)
    draw = random.dirichlet(np.full(max(round(visits / per_spot), 1), 3))
    present = random.multinomial(visits, draw)
    present = present[present > 0]
    said = present * random.lognormal(-0.02, 0.2, len(present))  # right on average
    margin = said * random.uniform(0.1, 0.35, len(present))
    kinds = random.choice(list(KINDS), len(present), p=list(KINDS.values())).tolist()
    lowest = np.floor(said - margin).astype(np.int64)
    highest = np.ceil(said + margin).astype(np.int64)
    return Spots(kinds, lowest, highest, mobile, SPOTS_VISITED, hidden)
