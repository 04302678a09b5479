"""Findings about a final figure that real studies make hard to believe."""

import math
from collections.abc import Iterator

from pse_lib.analysis.national.rules import rules_path
from pse_lib.analysis.results import PopulationResult
from pse_lib.records import Estimate, Finding
from pse_lib.study import Study

MUCH_NARROWER, MUCH_WIDER = 0.7, 2  # times the calibrated range's width, in logs
HIGHEST_SHARE = 0.1  # 97% of the estimates that Stevens and others collated are lower


def findings(study: Study, p: PopulationResult) -> Iterator[Finding]:
    places = {area.name: area.place for area in study.places}
    base = study.settings.populations[p.key].denominator
    given = {rule.areas[0] for rule in p.rules if rule.rule == "given"}
    for area in p.places:
        if (area.estimates or area.name in given) and area.share.estimate > HIGHEST_SHARE:
            share = {"share": area.share.estimate, "base": p.denominator_name}
            yield Finding("share-implausible", places[area.name].at(base), share, p.key, area.name)
        if area.calibrated and not area.agreed and area.size.has_range:
            own, other = area.size, area.calibrated.size
            values = {
                "lower": own.lower,
                "upper": own.upper,
                "low": other.lower,
                "high": other.upper,
            }
            path = ("triangulation", "method") if area.estimates else rules_path(study, p.key)
            if _width(own) < MUCH_NARROWER * _width(other):
                yield Finding("range-too-narrow", study.setting(*path), values, p.key, area.name)
            elif own.upper > other.upper and _width(own) > MUCH_WIDER * _width(other):
                yield Finding("range-too-wide", study.setting(*path), values, p.key, area.name)


def _width(size: Estimate) -> float:
    lower, upper = size.reach
    return math.log(max(upper, 1) / max(lower, 1))
