"""The demo's second population, counted by mapping, three lists and a Delphi panel."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass

import numpy as np

from pse_lib.methods.intervals import exact_share
from pse_lib.simulation.country import PLACES, Town
from pse_lib.simulation.delphi import simulate_panel
from pse_lib.simulation.lists import simulate_lists
from pse_lib.simulation.mapping import HIDDEN, MOBILE, SPOTS_VISITED, simulate_spots
from pse_lib.simulation.tables import Record, Writer, records

POPULATION = "FSW"
LISTS = ("clinic", "outreach", "peer_network")
# Each stratum's share of residents who are members, and how many of its divisions are mapped.
STRATA = {"dense": (0.0032, 14), "medium": (0.0018, 9), "sparse": (0.0007, 6)}


@dataclass(frozen=True)
class Division:
    division: str
    area: str
    stratum: str
    total: int
    size: int  # the truth


def _divisions(random: np.random.Generator, place: Town) -> Iterator[Division]:
    count = place.total // 40_000
    totals = random.multinomial(place.total, random.dirichlet(np.full(count, 5)))
    odds = [0.5, 0.35, 0.15] if place.kind == "urban" else [0, 0.15, 0.85]
    strata = random.choice(list(STRATA), count, p=odds)
    for i, (total, stratum) in enumerate(zip(totals, strata, strict=True), 1):
        size = round(total * STRATA[stratum][0] * random.lognormal(0, 0.25))
        yield Division(f"{place.name} {i}", place.name, str(stratum), int(total), size)


def write_second_population(write: Writer, random: np.random.Generator) -> dict[str, int]:
    """Gives each area's true size."""
    divisions = [division for place in PLACES for division in _divisions(random, place)]
    sampled: list[Division] = []
    for stratum, (_, mapped) in STRATA.items():
        own = [division for division in divisions if division.stratum == stratum]
        sampled += (own[i] for i in sorted(random.choice(len(own), mapped, replace=False)))
    rows = [asdict(d) | {"sampled": "yes" if d in sampled else "no"} for d in divisions]
    for row in rows:
        del row["size"]
    write("divisions.csv", rows)
    write("survey/spots.csv", (row for division in sampled for row in _spots(random, division)))
    hidden = exact_share(random.binomial(600, HIDDEN) / 600, 600).times(100)
    shares = {"hidden": hidden.estimate, "lower": hidden.lower, "upper": hidden.upper}
    national: Record = {"population": POPULATION, "area": "Verdania"}
    mobility = {"mobile": round(100 * MOBILE), "spots_visited": SPOTS_VISITED}
    write("mapping.csv", [national | mobility | {k: round(v, 1) for k, v in shares.items()}])

    sizes = {p.name: sum(d.size for d in divisions if d.area == p.name) for p in PLACES}
    listed: list[Record] = []
    for city in (place for place in PLACES if place.respondents):
        for person in simulate_lists(random, sizes[city.name], reach=(0.2, 0.18, 0.22)).tolist():
            listed.append({"area": city.name} | dict(zip(LISTS, person, strict=True)))
    write("survey/lists.csv", listed)
    panel = records(asdict(simulate_panel(random, sum(sizes.values()))))
    write("delphi.csv", (national | answer for answer in panel))
    return sizes


def _spots(random: np.random.Generator, division: Division) -> Iterator[Record]:
    """With the name and position that a team would record, and that no report may show."""
    spots = simulate_spots(random, division.size)
    for i, kind in enumerate(spots.kind):
        yield {
            "division": division.division,
            "name": f"Made-up corner {i + 1}",
            "grid_reference": f"VG{random.integers(100_000, 999_999)}",
            "kind": kind,
            "lowest": spots.lowest[i],
            "highest": spots.highest[i],
        }
