"""How far the sum of the areas would move if any one choice had been made otherwise."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.rules import extrapolate, national_problems, sum_of
from pse_lib.analysis.results import PRIOR, AppliedRule, AreaResult, Variant
from pse_lib.errors import InputError
from pse_lib.names import fold
from pse_lib.records import Estimate
from pse_lib.study.settings import Rule


def sum_variants(
    decisions: Decisions, surveyed: Sequence[AreaResult], applied: Sequence[AppliedRule]
) -> Iterator[Variant]:
    """The surveyed areas come with their own variants."""
    study, key = decisions.study, surveyed[0].final.population
    rules = study.settings.rules(key)

    def total(areas: Sequence[AreaResult], rules: Mapping[str, Rule] = rules) -> Estimate | None:
        try:
            return sum_of("", extrapolate(decisions, areas, rules)[0]).size
        except InputError:
            return None

    def resized(sizes: Mapping[str, Estimate]) -> list[AreaResult]:
        return [
            replace(a, final=replace(a.final, size=sizes.get(a.name, a.size))) for a in surveyed
        ]

    by_method: dict[str, dict[str, Estimate]] = {}
    for area in surveyed:
        for variant in area.variants:
            if variant.kind == "method":
                by_method.setdefault(variant.choice, {})[area.name] = variant.size
            elif size := total(resized({area.name: variant.size})):
                yield replace(variant, size=size)
        # Without its only estimate, an area is extrapolated like the rest of its class.
        own = [row for row in area.estimates if row.in_use and row.method != PRIOR]
        if len(own) == 1 and all(variant.row is not own[0] for variant in area.variants):
            others = [other for other in surveyed if other is not area]
            refused = any(national_problems(study, {key: [other.name for other in others]}))
            if not refused and (size := total(others)):
                yield Variant("without", size, row=own[0])
    for method, sizes in by_method.items():
        everywhere = all(area.agreed or area.name in sizes for area in surveyed)
        if (everywhere or method == decisions.options.method) and (size := total(resized(sizes))):
            yield Variant("method", size, choice=method)

    highest = max(surveyed, key=lambda area: area.share.estimate).name
    choices = {"pooled": "pooled"}
    if len(surveyed) > 1:
        choices |= {"lowest": "lowest", "highest": highest}
    for rule in (rule for rule in applied if len(surveyed) > 1 or rule.rule == "given"):
        for choice, take in choices.items():
            same = rule.rule == choice or fold(rule.origin) == fold(take)
            if not same and (size := total(surveyed, {**rules, rule.kind: Rule(take=take)})):
                yield Variant("rule", size, choice=choice, area_kind=rule.kind)
