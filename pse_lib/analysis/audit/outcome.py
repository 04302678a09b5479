"""Findings about a population's result, against the last round and published benchmarks."""

import re
from collections.abc import Iterator

from pse_lib.analysis.adapters.mapping import Mapped
from pse_lib.analysis.results import PRIOR, PopulationResult
from pse_lib.language import benchmarks
from pse_lib.names import find, fold
from pse_lib.records import Finding
from pse_lib.study import Study
from pse_lib.study.settings import Settings

LARGE_JUMP = 0.5  # where a figure has no range to overlap
YOUNGEST, OLDEST = (14, 20), 44  # adults start at one of these ages, and reach at least that one


def findings(study: Study, p: PopulationResult) -> Iterator[Finding]:
    for trend in p.trends:
        (name, before), (_, now) = trend.rounds[-2:]
        have_ranges = before.has_range and now.has_range
        if not now.overlaps(before) and (have_ranges or abs(trend.change) > LARGE_JUMP):
            rows = (r for r in study.rounds if r.where == (p.key, trend.area) and r.round == name)
            values = {"round": name, "before": before.estimate, "now": now.estimate}
            yield Finding("jump-from-last-round", next(rows).place, values, p.key, trend.area)
    if (part := _extrapolated(study, p)) > 0.5:
        place = study.setting("extrapolation" if p.national is p.summed else "populations")
        yield Finding("mostly-extrapolated", place, {"part": part}, p.key, study.settings.country)
    yield from _against_benchmarks(study, p)


def _extrapolated(study: Study, p: PopulationResult) -> float:
    """The part that the national range takes for granted, which under the model is none."""
    of_classes = (rule for rule in p.rules if rule.rule != "outside")
    if p.national is p.summed and p.is_modelled and all(rule.is_modelled for rule in of_classes):
        return 0
    if p.national is None or p.national is p.summed:
        return p.extrapolated_share if p.summed else 0
    used = [row.working for row in p.national.estimates if row.used and row.method != PRIOR]
    wholes = [found.from_divisions if isinstance(found, Mapped) else None for found in used]
    if wholes and wholes[0] and all(wholes):
        return 1 - wholes[0].sampled / sum(area.total or 0 for area in study.areas)
    return 0


def _against_benchmarks(study: Study, p: PopulationResult) -> Iterator[Finding]:
    settings = study.settings
    whole = find(settings.country, (area.name for area in p.places))
    if whole is None:
        return
    percent, kind = 100 * p.area(whole).share.estimate, settings.populations[p.key].kind or p.key
    for benchmark in benchmarks()["benchmarks"]:
        applies = (
            find(kind, benchmark["populations"])
            and benchmark.get("region", settings.region) == settings.region
            and _could_be_adults(
                settings, settings.populations[p.key].denominator, benchmark["sex"]
            )
        )
        if applies and not benchmark["lower"] <= percent <= benchmark.get("upper", 100):
            values = {"percent": percent, "base": p.denominator_name, **benchmark}
            del values["populations"]
            place = study.setting("populations", p.key)
            yield Finding("outside-benchmark", place, values, p.key, whole)


def _could_be_adults(settings: Settings, column: str, sex: str) -> bool:
    """Unless the denominator states, or its name says, that it is some other group."""
    base = settings.bases[column]
    youngest, *oldest = map(int, re.findall(r"\d+", base.ages or "15"))
    if not YOUNGEST[0] <= youngest <= YOUNGEST[1] or min(oldest, default=OLDEST) < OLDEST:
        return False
    if base.sex:
        return base.sex == sex
    words = set(re.findall(r"\w+", fold(base.name)))
    named = {group for group, own in benchmarks()["words"].items() if words & set(map(fold, own))}
    if sexes := named - {"both"}:
        return sexes == {sex}
    return not named and column != "total"
