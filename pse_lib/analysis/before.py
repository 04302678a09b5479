"""The figures that a study would have without its table of decisions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pse_lib.analysis.privacy.withholding import gives_share_away
from pse_lib.analysis.results import AreaResult, PopulationResult, ResultRow, Results
from pse_lib.names import find
from pse_lib.study import Study


def rows_before(
    study: Study, after: Sequence[PopulationResult], before: Results
) -> Iterator[ResultRow]:
    """For each place that a decision is about, and for the nation."""
    by_key = {p.key: p for p in after}
    for own in (*before.populations, *before.totals):
        keys = own.parts or [own.key]
        if places := {one.area for one in study.decisions if find(one.population, keys)}:
            places.add(study.settings.country)
            p = by_key.get(own.key) or replace(own, rules=())  # the decisions left it no figure
            yield from (area.final for area in places_before(p, before) if area.name in places)


def places_before(p: PopulationResult, before: Results) -> list[AreaResult]:
    """Without the sums that would give away the share of a withheld area."""
    everyone = (*before.populations, *before.totals)
    parts = (part for part in everyone if find(part.key, p.parts or [p.key]))
    is_telling = gives_share_away(before.study, (r for part in parts for r in part.rules), p.rules)
    places = (area for own in everyone if own.key == p.key for area in own.by_place.values())
    return [area for area in places if area.estimates or not is_telling]
