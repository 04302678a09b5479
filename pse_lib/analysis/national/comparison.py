"""What the calibrated consensus and the model give, for a study that keeps other methods."""

from collections.abc import Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.national.rules import pooled, rule_key
from pse_lib.analysis.national.summation import Summation
from pse_lib.analysis.results import CALIBRATED, AppliedRule, AreaResult
from pse_lib.errors import InputError
from pse_lib.names import find
from pse_lib.study.settings import Rule
from pse_lib.study.settings.extrapolation import MODEL

# The ratio is the default of the UNAIDS key population workbook. The range is our assumption.
RURAL = Rule(ratio=0.6, lower=0.3, upper=0.9)


def calibrated_sum(
    decisions: Decisions, surveyed: Sequence[AreaResult], applied: Sequence[AppliedRule]
) -> Summation | None:
    """None if that is the study's own sum already, or if the model has no site to start from."""
    settings = decisions.study.settings
    own = settings.rules(surveyed[0].final.population)
    rules = {kind: rule if rule.is_modelled else Rule(take=MODEL) for kind, rule in own.items()}
    for rule in (rule for rule in applied if rule.kind in own and not rule.is_modelled):
        is_surveyed = any(rule_key(area.kind, own) == rule.kind for area in surveyed)
        is_lower = rule.rule == "lowest" or rule.share.estimate < pooled(surveyed).estimate
        if rule.rule == "given" and rule.share.has_range:  # the study's own knowledge
            rules[rule.kind] = own[rule.kind]
        elif is_lower and not is_surveyed:
            rules[rule.kind] = RURAL
    if not any(rule.is_modelled for rule in rules.values()):
        rules = {"": Rule(take=MODEL), **rules}  # for no area, but it gives the sum its range

    def calibrated(area: AreaResult) -> AreaResult:
        # A second sum of the withheld areas would be a second equation for their figures.
        if not area.calibrated or area.agreed or find(area.name, settings.withhold):
            return area
        found = next((v for v in area.variants if v.choice == CALIBRATED), None)
        final = replace(area.final, size=area.calibrated.size)
        return replace(area, final=final, error=found.error if found else area.error)

    areas = list(map(calibrated, surveyed))
    changed = any(rules[rule.kind] != own[rule.kind] for rule in applied if rule.kind in own)
    is_same = not changed and any(r.is_modelled for r in own.values())
    if is_same and all(new is old for new, old in zip(areas, surveyed, strict=True)):
        return None
    try:
        return Summation(replace(decisions, without_covariates=not is_same), areas, rules)
    except InputError:
        return None
