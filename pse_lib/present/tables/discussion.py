"""Tables that set the result beside HIV prevalence, earlier rounds and other places."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.results import Burden, Compared, PopulationResult, Restatement, Trend
from pse_lib.language import capital, label, method_name
from pse_lib.present.style import numbers, table
from pse_lib.present.style.size_cells import final_range_note
from pse_lib.present.style.table import (
    Column,
    Line,
    build,
    figures,
    pair,
    ranged,
    shared_notes,
    words,
)
from pse_lib.records import Estimate


def hiv(burdens: Sequence[Burden]) -> GT:
    lines = []
    for burden in burdens:
        size, people = pair(burden.size, numbers.size), pair(burden.people, numbers.size)
        prevalence = pair(burden.prevalence, numbers.prevalence, "%")
        lines.append(Line([burden.area, *size, *prevalence, *people]))
    columns = [words("area"), *ranged("size"), *ranged("prevalence"), *ranged("with_hiv")]
    entered = [burden.area for burden in burdens if not burden.from_survey]
    origin = "mixed" if entered else "survey"
    if len(entered) == len(burdens):
        origin = "reported"
    note = label(f"notes.hiv_{origin}", names=numbers.listing(entered))
    return build(columns, lines, [f"{note} {label('notes.hiv')}"])


def rounds(trends: Sequence[Trend]) -> GT:
    lines = [
        Line([name, *pair(size, numbers.size)], trend.area if len(trends) > 1 else "")
        for trend in trends
        for name, size in trend.rounds
    ]
    kinds = table.range_note(entry for trend in trends for entry in trend.rounds)
    return build([words("round"), *ranged("size")], lines, [kinds])


def moved_apart(trends: Sequence[Trend]) -> list[str]:
    """The areas whose last two rounds both have ranges, and ranges that do not overlap."""
    last_two = ((trend.area, trend.rounds[-2][1], trend.rounds[-1][1]) for trend in trends)
    return [area for area, before, now in last_two if before.has_range and not now.overlaps(before)]


def changes(p: PopulationResult) -> GT:
    """Each area's earlier figures beside this round's."""
    earlier = list(dict.fromkeys(name for trend in p.trends for name, _ in trend.rounds[:-1]))
    lines = []
    for trend in p.trends:
        area, latest = p.area(trend.area), trend.rounds[-1][1]
        name = trend.area
        if area in p.extrapolated:
            name = label("figures.extrapolated", name=name)
        for year, before in trend.rounds[:-1]:
            change = numbers.DASH
            if before.estimate:
                change = numbers.change(latest.estimate / before.estimate - 1, 0)
            cells = [name, *pair(before, numbers.size), *pair(latest, numbers.size), change]
            group = label("round", round=year) if len(earlier) > 1 else ""
            lines.append(Line(cells, group, bold=area is p.national))
    then = Column(earlier[0]) if len(earlier) == 1 else figures("earlier")
    now = p.trends[0].rounds[-1][0]
    kinds = {
        then.title: table.range_note((t.area, size) for t in p.trends for _, size in t.rounds[:-1]),
        now: final_range_note([p], [p.area(trend.area) for trend in p.trends]),
    }
    bounds = table.range_column()
    columns = [words("area"), then, bounds, Column(now), bounds, figures("change")]
    notes = [label("notes.in_column", column=title, note=note) for title, note in kinds.items()]
    return build(columns, lines, notes)


def comparison(places: Sequence[Compared]) -> GT:
    lines = []
    for place in places:
        write = numbers.size if place.own else numbers.whole
        size, share = write(place.size.estimate), f"{numbers.percent(place.share.estimate)}%"
        cells = [place.place, place.year, numbers.whole(place.base), size, share]
        lines.append(Line(cells, bold=place.own))
    base = Column(capital(places[0].base_name))
    columns = [words("place"), figures("year"), base, figures("size"), figures("share")]
    own = label("notes.own") if any(place.own for place in places) else ""
    sources = table.shared_notes(((place.place, place.source) for place in places), "notes.source")
    return build(columns, lines, [own, *sources])


def restated(found: Restatement) -> GT:
    ours = [
        Line([name, *pair(share, numbers.percent, "%")], label("rows.this_study"))
        for name, share in restated_shares(found)
    ]
    theirs = [
        Line([place, numbers.percentage(share), ""], label("rows.elsewhere"))
        for place, share, _ in found.benchmarks
    ]
    sources = shared_notes(
        ((place, source) for place, _, source in found.benchmarks), "notes.source"
    )
    note = label("notes.share", denominator=found.denominator_name)
    return build([words("estimate"), *ranged("share")], ours + theirs, [note, *sources])


def restated_shares(found: Restatement) -> list[tuple[str, Estimate]]:
    methods = [method for method, _ in found.shares]
    return [
        (method_name(method, source if methods.count(method) > 1 else ""), share)
        for (method, source), share in found.shares.items()
    ]
