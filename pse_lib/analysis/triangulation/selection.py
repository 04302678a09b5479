"""Which estimates feed a triangulation, and why the others do not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import key_of, matches
from pse_lib.analysis.results import PART_CAUSES, PRIOR, ResultRow
from pse_lib.language import label
from pse_lib.methods.lists.multi_model import multi_model
from pse_lib.registry import LIST_MODELS, MULTI_MODEL
from pse_lib.study.settings.multiplier import MultiplierOptions
from pse_lib.synthesis.medians import median_of_known

MEDIAN_SOURCE = "Median of the multipliers"


def has_estimate(rows: Iterable[ResultRow]) -> bool:
    return any(row.used and row.method != PRIOR for row in rows)


def selected(decisions: Decisions, rows: Sequence[ResultRow]) -> list[ResultRow]:
    """One area's rows, each marked as used or with the reason why not."""
    return _with_multi_model(decisions, _with_median(decisions, list(_marked(decisions, rows))))


def _with_median(decisions: Decisions, rows: list[ResultRow]) -> list[ResultRow]:
    parts = [row for row in rows if row.used and row.method == "multiplier"]
    if decisions.study.settings.options(MultiplierOptions).combine == "each" or len(parts) < 2:
        return rows
    size = median_of_known([row.size for row in parts])
    middle = replace(parts[0], source=MEDIAN_SOURCE, size=size, note="")
    return _summed_up(decisions, rows, parts, middle)


def _with_multi_model(decisions: Decisions, rows: list[ResultRow]) -> list[ResultRow]:
    parts = [row for row in rows if row.used and is_list_model(row)]
    if decisions.options.lists != MULTI_MODEL or not parts:
        return rows
    whole = replace(parts[0], method=MULTI_MODEL, size=multi_model([row.size for row in parts]))
    note = "" if len(parts) > 1 else label("notes.one_model")
    whole = replace(whole, is_anchor=decisions.is_anchor(whole), note=note)
    return _summed_up(decisions, rows, parts, whole)


def _summed_up(
    decisions: Decisions, rows: list[ResultRow], parts: list[ResultRow], whole: ResultRow
) -> list[ResultRow]:
    """`whole` follows its parts, and is used in their place."""
    if excluded := decisions.why_excluded(whole):
        whole = _unused(whole, excluded, "")
    cause = PART_CAUSES[whole.method] if whole.used else "with-its-whole"
    why = whole.reason or label(f"left_out.{cause}")
    marked = [_unused(row, why, cause) if row in parts else row for row in rows]
    whole = replace(whole, basis="computed", level="estimates", working=None)
    marked.insert(rows.index(parts[-1]) + 1, whole)
    return marked


def _unused(row: ResultRow, reason: str, cause: str) -> ResultRow:
    return replace(row, used=False, is_anchor=False, reason=reason, cause=cause)


def is_list_model(row: ResultRow) -> bool:
    """One that was made elsewhere may be of other lists, and stands by itself."""
    return row.method in LIST_MODELS and row.basis == "computed"


def _is_passed_over(decisions: Decisions, row: ResultRow) -> bool:
    """Even where the chosen model fails or is excluded: nobody chose this one."""
    return is_list_model(row) and decisions.options.lists not in (row.method, MULTI_MODEL)


def _why_excluded(decisions: Decisions, row: ResultRow) -> str:
    """A rule that matches the multi-model estimate is applied to that, and not to its parts."""
    options = decisions.options
    if options.lists == MULTI_MODEL and is_list_model(row):
        whole = replace(row, method=MULTI_MODEL)
        own = tuple(rule for rule in options.exclude if not matches(rule, whole))
        decisions = replace(decisions, options=options.model_copy(update={"exclude": own}))
    return decisions.why_excluded(row)


def _marked(decisions: Decisions, rows: Sequence[ResultRow]) -> Iterator[ResultRow]:
    computed = {
        key_of(r) for r in rows if r.basis != "reported" and not _is_passed_over(decisions, r)
    }
    usable = [
        r for r in rows if not (_why_excluded(decisions, r) or _cause(decisions, r, computed))
    ]
    best = max((row.rank or 0 for row in usable), default=0)
    agreed_range = any(decisions.is_agreed(row) and row.size.has_range for row in usable)
    for row in rows:
        reason = _why_excluded(decisions, row)
        cause = "" if reason else _cause(decisions, row, computed)
        if not (reason or cause) and row.rank is not None and row.rank < best:
            cause = "superseded"
        if not reason and agreed_range and decisions.is_agreed(row) and not row.size.has_range:
            cause = cause or "no-range"
        reason = reason or (cause and label(f"left_out.{cause}"))
        anchors = decisions.is_anchor(row) and not reason
        yield replace(row, used=not reason, reason=reason, cause=cause, is_anchor=anchors)


def _cause(decisions: Decisions, row: ResultRow, computed: set[tuple[str, ...]]) -> str:
    if row.method == PRIOR:
        if not decisions.is_anchor(row):
            return "prior"
        surveys = (survey for survey in decisions.study.rds if survey.where == row.where)
        if any(row.size.estimate <= len(survey.degrees) for survey in surveys):
            return "prior-too-low"
    if _is_passed_over(decisions, row):
        return "other-model"
    met = decisions.floors.of(*row.where)
    if row.basis == "computed" and met and row.size.estimate < met.count:
        return "below-met"
    if row.basis == "reported" and key_of(row) in computed:
        return "recomputed"
    return "no-range" if not row.size.has_range and decisions.needs_range(row) else ""
