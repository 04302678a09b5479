"""Tables that set the result beside HIV prevalence, earlier rounds and other places."""

from collections.abc import Sequence
from dataclasses import replace

from great_tables import GT

from pse_lib.analysis.results import (
    Burden,
    Compared,
    PopulationResult,
    Trend,
)
from pse_lib.language import capital, label
from pse_lib.present.style import numbers
from pse_lib.present.style.size_cells import final_range_note
from pse_lib.present.style.table import (
    Column,
    Line,
    build,
    figures,
    pair,
    range_column,
    range_note,
    ranged,
    shared_notes,
    words,
)


def hiv(burdens: Sequence[Burden]) -> GT:
    lines = [
        Line(
            [
                burden.area,
                *pair(burden.size, numbers.size),
                *pair(burden.prevalence, numbers.prevalence, "%"),
                *pair(burden.people, numbers.size),
            ]
        )
        for burden in burdens
    ]
    columns = [words("area"), *ranged("size"), *ranged("prevalence"), *ranged("with_hiv")]
    entered = [burden.area for burden in burdens if not burden.from_survey]
    origin = "reported" if len(entered) == len(burdens) else "mixed" if entered else "survey"
    note = label(f"notes.hiv_{origin}", names=numbers.listing(entered))
    return build(columns, lines, [f"{note} {label('notes.hiv')}"])


def rounds(trends: Sequence[Trend]) -> GT:
    lines = [
        Line([name, *pair(size, numbers.size)], trend.area if len(trends) > 1 else "")
        for trend in trends
        for name, size in trend.rounds
    ]
    kinds = range_note(entry for trend in trends for entry in trend.rounds)
    return build([words("round"), *ranged("size")], lines, [kinds])


def moved_apart(trends: Sequence[Trend]) -> list[str]:
    """The areas whose last two rounds both have ranges, and ranges that do not overlap."""
    last_two = ((trend.area, trend.rounds[-2][1], trend.rounds[-1][1]) for trend in trends)
    return [area for area, before, now in last_two if before.has_range and not now.overlaps(before)]


def changes(p: PopulationResult) -> GT:
    """Each area's earlier figures beside this round's."""
    lines = [
        Line(
            [
                trend.area
                if p.area(trend.area) not in p.extrapolated
                else label("figures.extrapolated", name=trend.area),
                *pair(before, numbers.size),
                *pair(trend.rounds[-1][1], numbers.size),
                numbers.change(trend.rounds[-1][1].estimate / before.estimate - 1, 0)
                if before.estimate
                else numbers.DASH,
            ],
            name,
            bold=p.area(trend.area) is p.national,
        )
        for trend in p.trends
        for name, before in trend.rounds[:-1]
    ]
    earlier = list(dict.fromkeys(line.group for line in lines))
    if len(earlier) == 1:
        then = Column(earlier[0])
        lines = [replace(line, group="") for line in lines]
    else:
        then = figures("earlier")
        lines = [replace(x, group=label("round", round=x.group)) for x in lines]
    now = p.trends[0].rounds[-1][0]
    kinds = {
        then.title: range_note((t.area, size) for t in p.trends for _, size in t.rounds[:-1]),
        now: final_range_note([p], [p.area(trend.area) for trend in p.trends]),
    }
    columns = [words("area"), then, range_column(), Column(now), range_column(), figures("change")]
    notes = [label("notes.in_column", column=title, note=note) for title, note in kinds.items()]
    return build(columns, lines, notes)


def comparison(places: Sequence[Compared]) -> GT:
    lines = [
        Line(
            [
                place.place,
                place.year,
                numbers.whole(place.base),
                (numbers.size if place.own else numbers.whole)(place.size.estimate),
                f"{numbers.percent(place.share.estimate)}%",
            ],
            bold=place.own,
        )
        for place in places
    ]
    base = Column(capital(places[0].base_name))
    return build(
        [words("place"), figures("year"), base, figures("size"), figures("share")],
        lines,
        [
            label("notes.own") if any(place.own for place in places) else "",
            *shared_notes(((place.place, place.source) for place in places), "notes.source"),
        ],
    )
