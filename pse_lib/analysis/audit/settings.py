"""Findings about the settings that were given and bear on no final figure."""

from collections.abc import Iterator, Sequence

from pse_lib.analysis.audit import lists
from pse_lib.analysis.decisions import TAKE_CONFIDENCE, TAKE_POINTS, Decisions
from pse_lib.analysis.national.rules import NAMED_RULES, rules_path
from pse_lib.analysis.results import CALIBRATED, PRIOR, PopulationResult, ResultRow
from pse_lib.language import label, method_name, method_words
from pse_lib.names import find, fold
from pse_lib.records import Finding
from pse_lib.study import Study
from pse_lib.study.files import KeyPath
from pse_lib.study.settings.network_crc import NetworkCrcOptions
from pse_lib.study.settings.ss_pse import SsPseOptions

Unused = Iterator[tuple[KeyPath, str]]  # a setting, and the key of the reason


def findings(
    decisions: Decisions,
    populations: Sequence[PopulationResult],
    totals: Sequence[PopulationResult],
) -> Iterator[Finding]:
    study, options = decisions.study, decisions.options
    method = method_words(options.method)
    rows = [row for p in populations for row in p.estimates]
    yield from _confidences(decisions, rows)
    yield from _kept_in_vain(decisions, rows)
    unused = (
        *_triangulation(decisions, populations),
        *_nation(study, populations),
        *_rough_degrees(study),
        *lists.unused_settings(study),
        *_breakdowns(study, [*populations, *totals]),
    )
    for path, reason in unused:
        values = {"key": path[-1], "because": label(f"unused.{reason}", method=method)}
        yield Finding("setting-not-used", study.setting(*path), values)


def _confidences(decisions: Decisions, rows: Sequence[ResultRow]) -> Iterator[Finding]:
    study, options = decisions.study, decisions.options
    weighed = list(filter(decisions.weighs_by_confidence, rows))
    rules = list(map(decisions.confidence_rule, weighed))
    places = [
        study.setting("triangulation", "confidence", i)
        for i, rule in enumerate(options.confidence)
        if not any(rule is other for other in rules)
    ]
    heeded = {decision.place for row in weighed if (decision := decisions.about(row))}
    given = (d.place for d in study.decisions if d.use and d.confidence not in (None, 1))
    places += (place.at("confidence") for place in dict.fromkeys(given) if place not in heeded)
    key = "not-weighed" if options.method in TAKE_CONFIDENCE else "method"
    because = label(f"unused.{key}", method=method_words(options.method))
    return (Finding("confidence-not-used", place, {"because": because}) for place in places)


def _kept_in_vain(decisions: Decisions, rows: Sequence[ResultRow]) -> Iterator[Finding]:
    """The table can only leave an estimate out. It cannot bring in one that is unfit for use."""
    pairs = [(row, decision) for row in rows if (decision := decisions.about(row))]
    heeded = {decision.place for row, decision in pairs if not row.is_left_out}
    for row, decision in pairs:
        if decision.use and decision.place not in heeded:
            values = {"name": method_name(row.method, row.source), "because": row.reason}
            yield Finding("decision-not-applied", decision.place.at("use"), values, *row.where)


def _triangulation(decisions: Decisions, populations: Sequence[PopulationResult]) -> Unused:
    options, given = decisions.options, decisions.options.model_fields_set
    rows = [row for p in populations for row in p.estimates]
    if "spread" in given and options.method != "consensus":
        yield ("triangulation", "spread"), "method"
    if options.without_range == "use" and options.method not in TAKE_POINTS:
        yield ("triangulation", "without_range"), "method"
    elif options.without_range == "use" and not any(map(decisions.uses_point_alone, rows)):
        yield ("triangulation", "without_range"), "all-have-ranges"
    if "anchor" in given and fold(options.anchor) != "none":
        if options.method == "median":
            yield ("triangulation", "anchor"), "method"
        # The Anchored Multiplier says so for each area.
        elif options.method != "anchored-multiplier" and not any(row.is_anchor for row in rows):
            yield ("triangulation", "anchor"), "no-estimate"
        # It would still keep a prior out.
        elif options.method == CALIBRATED and all(row.method != PRIOR for row in rows):
            yield ("triangulation", "anchor"), "like-any-other"
    if options.agreed and not any(area.agreed for p in populations for area in p.places):
        yield ("triangulation", "agreed"), "no-estimate"


def _breakdowns(study: Study, populations: Sequence[PopulationResult]) -> Unused:
    settings = study.settings
    if settings.living_with_hiv == "combined" and not any(p.hiv for p in populations):
        yield ("living_with_hiv",), "no-prevalence"
    made = {group.characteristic for p in populations for group in p.groups}
    for name in (name for name in settings.breakdowns if not find(name, made)):
        yield ("breakdowns", name), "no-percentages"
    methods = {row.method for p in populations for row in p.estimates}
    for method in (method for method in settings.review.evidence if not find(method, methods)):
        yield ("review", "evidence", method), "no-such-method"


def _rough_degrees(study: Study) -> Unused:
    sampling = study.settings.options(SsPseOptions)
    matching = study.settings.options(NetworkCrcOptions)
    has_prior = any(Decisions.of(study).prior_for(survey.where) for survey in study.rds)
    if sampling.visibility and not has_prior:
        yield ("methods", "ss-pse", "visibility"), "no-survey-with-prior"
    if "degree_error" in sampling.model_fields_set and not sampling.visibility:
        yield ("methods", "ss-pse", "degree_error"), "no-visibility"
    if matching.rough_degrees and not matching.allows_for_error:
        yield ("methods", "network-crc", "rough_degrees"), "uncorrected"
    elif matching.rough_degrees and not any(any(survey.contacts) for survey in study.rds):
        yield ("methods", "network-crc", "rough_degrees"), "no-codes"
    if "degree_error" in matching.model_fields_set and not matching.rough_degrees:
        yield ("methods", "network-crc", "degree_error"), "not-rough"


def _nation(study: Study, populations: Sequence[PopulationResult]) -> Unused:
    settings = study.settings
    by_path: dict[tuple[str, ...], list[PopulationResult]] = {("extrapolation",): []}
    for p in populations:
        by_path.setdefault(rules_path(study, p.key), []).append(p)
    for path, own in by_path.items():
        rules = settings.rules(own[0].key) if own else settings.extrapolation
        if rules and not any(p.summed for p in own):
            yield path, "one-area" if own else "own-rules"
            continue
        applied = {rule.kind for p in own for rule in p.rules}
        for kind, rule in rules.items():
            # A named rule for a class that is all surveyed still asks for the sum.
            if kind not in applied and not find(rule.take, NAMED_RULES):
                yield (*path, kind), "all-surveyed"
    rules_applied = (rule for p in populations for rule in p.rules if rule.is_modelled)
    modelled = [name for rule in rules_applied for name in rule.areas]
    if not modelled:
        given = sorted(settings.model.model_fields_set)
        yield from ((("model", key), "no-model") for key in given)
        return
    for name in (name for name in settings.model.places if not find(name, modelled)):
        yield ("model", "places", name), "not-modelled"
