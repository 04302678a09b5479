"""Which estimates feed a triangulation, and why the others do not."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import PRIOR, ResultRow
from pse_lib.language import label
from pse_lib.study.settings.multiplier import MultiplierOptions
from pse_lib.synthesis.medians import median_of_known


def has_estimate(rows: Iterable[ResultRow]) -> bool:
    return any(row.used and row.method != PRIOR for row in rows)


def selected(decisions: Decisions, rows: Sequence[ResultRow]) -> list[ResultRow]:
    """One area's rows, each marked as used or with the reason why not."""
    marked = list(_marked(decisions, rows))
    parts = [row for row in marked if row.used and row.method == "multiplier"]
    if decisions.study.settings.options(MultiplierOptions).combine == "each" or len(parts) < 2:
        return marked
    middle = replace(
        parts[0],
        source="Median of the multipliers",
        size=median_of_known([row.size for row in parts]),
        basis="computed",
        level="estimates",
        note="",
        working=None,
    )
    marked.insert(marked.index(parts[-1]) + 1, middle)
    why = label("left_out.in-median")
    return [
        replace(row, used=False, is_anchor=False, reason=why, cause="in-median")
        if row in parts
        else row
        for row in marked
    ]


def _marked(decisions: Decisions, rows: Sequence[ResultRow]) -> Iterator[ResultRow]:
    computed = {key_of(row) for row in rows if row.basis != "reported"}
    usable = [r for r in rows if not (decisions.why_excluded(r) or _cause(decisions, r, computed))]
    best = max((row.rank or 0 for row in usable), default=0)
    agreed_range = any(decisions.is_agreed(row) and row.size.has_range for row in usable)
    for row in rows:
        reason = decisions.why_excluded(row)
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
    met = decisions.floors.of(*row.where)
    if row.basis == "computed" and met and row.size.estimate < met.count:
        return "below-met"
    if row.basis == "reported" and key_of(row) in computed:
        return "recomputed"
    return "no-range" if not row.size.has_range and decisions.needs_range(row) else ""
