"""The figures that a study would have without its table of decisions."""

from pse_lib.analysis.results import AreaResult, PopulationResult, ResultRow, Results
from pse_lib.names import find
from pse_lib.study import Study


def rows_before(study: Study, p: PopulationResult, before: Results | None) -> tuple[ResultRow, ...]:
    """For each place that a decision is about, and for the nation."""
    keys = p.parts or [p.key]
    places = {one.area for one in study.decisions if find(one.population, keys)}
    if not (places and before):
        return ()
    places.add(study.settings.country)
    return tuple(area.final for area in places_before(p, before) if area.name in places)


def places_before(p: PopulationResult, before: Results) -> list[AreaResult]:
    """Without the sums that would give away the share of a withheld area."""
    everyone = (*before.populations, *before.totals)
    parts = (part for part in everyone if find(part.key, p.parts or [p.key]))
    # The published figures may take their share from such an area already.
    origins = {r.origin for part in parts for r in part.rules} - {rule.origin for rule in p.rules}
    is_telling = any(find(origin, before.study.settings.withhold) for origin in origins)
    places = (area for own in everyone if own.key == p.key for area in own.places)
    return [area for area in places if area.estimates or not is_telling]
