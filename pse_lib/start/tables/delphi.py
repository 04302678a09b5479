"""A panel’s two rounds."""

from pse_lib.simulation.delphi import simulate_panel
from pse_lib.simulation.tables import records
from pse_lib.start.tables import Random, Rows, Site, who


def rows(random: Random, place: Site, methods: set[str]) -> Rows:
    panel = simulate_panel(random, place.size, panellists=6, rounds=2)
    yield from (("delphi", who(place) | row) for row in records(vars(panel)))
