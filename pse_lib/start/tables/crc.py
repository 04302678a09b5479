"""Two captures."""

from pse_lib.simulation.crc import simulate_captures
from pse_lib.start.tables import Random, Rows, Site, who


def rows(random: Random, place: Site, methods: set[str]) -> Rows:
    met = simulate_captures(random, place.size, reach=(0.14, 0.16))
    counts = {"first": met.first, "second": met.second, "both": met.shown_or_recognised}
    yield "captures", who(place) | counts
