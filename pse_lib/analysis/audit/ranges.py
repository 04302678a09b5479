"""Findings about a final figure that real studies make hard to believe."""

import math
from collections.abc import Iterator

from pse_lib.analysis.national.rules import rules_path
from pse_lib.analysis.privacy.withholding import withheld
from pse_lib.analysis.results import AreaResult, PopulationResult
from pse_lib.language import label, listing
from pse_lib.records import Estimate, Finding
from pse_lib.study import Study

MUCH_NARROWER, MUCH_WIDER = 0.7, 2  # times the calibrated range's width, in logs
HIGHEST_SHARE = 0.1  # 97% of the estimates that Stevens and others collated are lower
VAGUEST = 1.2  # the error at which a range spans a factor of over 110, more than the model's does
MOST_NAMED = 6


def findings(study: Study, p: PopulationResult) -> Iterator[Finding]:
    places = {area.name: area.place for area in study.places}
    base = study.settings.populations[p.key].denominator
    given = {rule.areas[0] for rule in p.rules if rule.rule == "given"}
    for area in p.places:
        if (area.estimates or area.name in given) and area.share.estimate > HIGHEST_SHARE:
            share = {"share": area.share.estimate, "base": p.denominator_name}
            yield Finding("share-implausible", places[area.name].at(base), share, p.key, area.name)
        if area.estimates and area.final.planning and area.error > VAGUEST:
            place = next(row.place for row in area.estimates if row.used) or places[area.name]
            yield Finding("figure-too-vague", place, {}, p.key, area.name)
    hidden = withheld(study)
    groups: dict[tuple[str, bool, bool], list[str]] = {}
    for area in p.places:
        if code := _against_calibrated(area):
            groups.setdefault((code, not area.estimates, area.name in hidden), []).append(area.name)
    # A group's findings have one message, and so they share one entry.
    for (code, is_sum, _), names in groups.items():
        path = rules_path(study, p.key) if is_sum else ("triangulation", "method")
        areas = (
            listing(names) if len(names) <= MOST_NAMED else label("words.areas", count=len(names))
        )
        values = {"areas": areas, "advice": label(f"advice.{'model' if is_sum else 'calibrated'}")}
        yield from (Finding(code, study.setting(*path), values, p.key, name) for name in names)


def _against_calibrated(area: AreaResult) -> str:
    if not area.calibrated or area.agreed or not area.size.has_range:
        return ""
    own, other = area.size, area.calibrated.size
    if _width(own) < MUCH_NARROWER * _width(other):
        return "range-too-narrow"
    is_wider = own.upper > other.upper and _width(own) > MUCH_WIDER * _width(other)
    return "range-too-wide" if is_wider else ""


def _width(size: Estimate) -> float:
    lower, upper = size.reach
    return math.log(max(upper, 1) / max(lower, 1))
