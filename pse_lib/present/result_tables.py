"""Tables of what was estimated."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from great_tables import GT

from pse_lib.analysis.count_results import Listed
from pse_lib.analysis.results import (
    PRIOR,
    AreaResult,
    Burden,
    Compared,
    PopulationResult,
    Row,
    Trend,
)
from pse_lib.catalogue import capital, catalogue, label, method_name, method_words, named
from pse_lib.present import numbers
from pse_lib.present.names import leading_areas, row_name, units
from pse_lib.present.sensitivity import change
from pse_lib.present.table import (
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


def _size_columns() -> list[Column]:
    return [*ranged("size"), *ranged("share")]


def _size_cells(row: Row, write: Callable[[float], str] = numbers.size) -> list[str]:
    return [*pair(row.size, write), *pair(row.share, numbers.percent, "%")]


def _final_line(area: AreaResult, group: str, *, bold: bool = False, name: str = "") -> Line:
    cells = [name or area.name, numbers.whole(area.final.denominator), *_size_cells(area.final)]
    return Line(cells, group, bold)


def _share_note(populations: Iterable[PopulationResult]) -> str:
    names = {p.name: p.denominator_name for p in populations}
    if len(set(names.values())) > 1:
        first, *more = (label("notes.base_for", base=b, name=n) for n, b in names.items())
        bases = first + "".join(label("notes.next_base", base=base) for base in more)
        return label("notes.share", denominator=bases)
    return label("notes.share", denominator=numbers.listing(names.values()))


def _final_range_note(populations: Sequence[PopulationResult], areas: Sequence[AreaResult]) -> str:
    """By kind of row, unless rows of one kind differ."""
    nations = [p.national for p in populations]

    def kind(area: AreaResult) -> str:
        own = "nation" if area in nations else "surveyed_areas"
        return label(f"notes.{own if area.estimates else 'other_rows'}")

    def name(area: AreaResult) -> str:
        alike = {other.size.interval for other in areas if kind(other) == kind(area)}
        several = len(populations) > 1
        return kind(area) if len(alike) == 1 else named(area.name, area.final.population * several)

    return range_note((name(area), area.size) for area in areas)


def summary(populations: Sequence[PopulationResult]) -> GT:
    """The surveyed areas, the others together, and the nation."""
    lines, shown = [], []
    one_place = len(populations) > 1 and len({a.name for p in populations for a in p.places}) == 1
    for p in populations:
        group = capital(p.name) if len(populations) > 1 and not one_place else ""
        areas = [area for area in (*leading_areas(p), p.withheld, p.rest, p.national) if area]
        names = (capital(p.name) if one_place else area.name for area in areas)
        lines += [
            _final_line(a, group, bold=a is p.national, name=n)
            for a, n in zip(areas, names, strict=True)
        ]
        shown += areas
    bases = {p.denominator_name for p in populations}
    base = Column(capital(bases.pop())) if len(bases) == 1 else figures("denominator")
    rounded = label("notes.rounded") if any(p.summed for p in populations) else ""
    if own := [p.name for p in populations if p.areas and p.national is not p.summed]:
        rounded += f" {label('notes.own_national', names=numbers.listing(own))}"
    notes = [f"{_share_note(populations)} {rounded}", _final_range_note(populations, shown)]
    for p in populations:
        own_rows = (area for area in shown if area.final.population == p.key)
        if floored := [area.name for area in own_rows if area.met and area.size.lower == area.met]:
            names_of = numbers.area_names(floored)
            notes.append(label("notes.floored", population=p.name, names=names_of))
    return build(
        [words("population" if one_place else "area"), base, *_size_columns()], lines, notes
    )


def national(p: PopulationResult) -> GT:
    """Every area, grouped by how it got its figure."""
    lines = [_final_line(area, group=label("rows.surveyed")) for area in p.surveyed]
    for rule in p.rules:
        how = label(f"rules.{rule.rule}", origin=rule.origin)
        group = label("rows.rule", kind=rule.kind, rule=how)
        lines += [_final_line(p.area(name), group=group) for name in rule.areas]
    if p.withheld:
        lines.append(_final_line(p.withheld, group=label("rows.not_named")))
    if p.summed:
        name = "" if p.summed is p.national else label("rows.sum")
        lines.append(_final_line(p.summed, group=label("rows.country"), bold=True, name=name))
    return build(
        [words("area"), Column(capital(p.denominator_name)), *_size_columns()],
        lines,
        [
            f"{_share_note([p])} {label('notes.rounded')}",
            _final_range_note([p], [*p.areas, *filter(None, [p.summed])]),
        ],
    )


def method(populations: Sequence[PopulationResult], rows: Sequence[Row]) -> GT:
    """One method's estimates, by area or population and, where one has several, by source."""
    title, places = units(populations, rows)
    by_source = len(set(places)) < len(rows)
    lines = [
        Line(
            [
                (row.source or method_name(row.method)) if by_source else place,
                *_size_cells(row, numbers.whole),
                label("rows.yes" if row.used else "rows.no"),
            ],
            place if by_source and len(set(places)) > 1 else "",
        )
        for row, place in zip(rows, places, strict=True)
    ]
    names = [named(p, row.source if by_source else "") for row, p in zip(rows, places, strict=True)]
    ours = catalogue()["sources"].values()  # the note on levels says what these would
    theirs = (row.source for row in rows if row.source and row.source not in ours)
    sources = "" if by_source else numbers.listing(theirs)
    kinds = range_note(zip(names, (row.size for row in rows), strict=True))
    return build(
        [words("source" if by_source else title), *_size_columns(), figures("used")],
        lines,
        [
            f"{_share_note(populations)} {kinds} {label('notes.used_column')}",
            label("notes.data", sources=sources) if sources else "",
            *_levels(rows, names),
            *_notes(rows, names, [row.note for row in rows]),
        ],
    )


def _levels(rows: Sequence[Row], names: Sequence[str]) -> list[str]:
    """What each estimate was made from. The methods chapter speaks for a table of reported ones."""
    levels = [label(f"levels.{level_of(row)}") for row in rows]
    if len(set(levels)) == 1:
        return [] if rows[0].level == "reported" else levels[:1]
    usual = max(levels, key=levels.count)
    others = _notes(rows, names, [level * (level != usual) for level in levels])
    return [*others, label("notes.for", names=label("notes.others"), note=usual)]


def level_of(row: Row) -> str:
    """Lists count as summary figures, though they may have come with a row for each person."""
    if row.cause == "spread":
        return "spread"
    return "lists" if isinstance(row.working, Listed) else str(row.level)


def _notes(rows: Sequence[Row], names: Sequence[str], notes: Sequence[str]) -> list[str]:
    """A note on every row names none, and one on all of a source's rows names the source."""
    if len(set(notes)) == 1:
        return list(notes[:1])
    by_source: dict[str, list[str]] = {}
    for row, note in zip(rows, notes, strict=True):
        by_source.setdefault(row.source, []).append(note)
    whole = {s for s, own in by_source.items() if s and len(own) > 3 and len(set(own)) == 1}
    return shared_notes(
        (row.source if row.source in whole and row.source in name else name, note)
        for row, name, note in zip(rows, names, notes, strict=True)
    )


def triangulation(p: PopulationResult, area: AreaResult) -> GT:
    """An area's estimates, used and left out, and its result."""
    weighted = any(row.weight is not None for row in area.estimates)
    weighted &= area.can_combine or not area.agreed  # one estimate beside it is not weighed

    def line(row: Row, name: str, group: str, *, bold: bool = False) -> Line:
        cells = [name, *_size_cells(row, numbers.size if group == "result" else numbers.whole)]
        if weighted:
            cells.append("" if row.weight is None else f"{numbers.percent(row.weight, 0)}%")
        return Line(cells, label(f"rows.{group}"), bold)

    lines = [
        line(row, row_name(row, area), "beside" if area.agreed else "used")
        for row in area.estimates
        if row.counts and not (area.agreed and row.used)
    ]
    lines += [
        line(row, row_name(row, area), "left_out") for row in area.estimates if not row.counts
    ]
    chosen, *others = [*(r for r in area.estimates if area.agreed and r.used), *area.triangulations]
    others = others if area.can_combine else []
    name = method_name("final" if chosen.method == "median" and area.is_lone else chosen.method)
    lines.append(line(area.final, name, "result", bold=True))
    lines += [
        line(row, label("rows.comparison", method=method_name(row.method)), "result")
        for row in others
    ]
    rows = (*area.estimates, *([chosen] if not area.is_lone else []), *others)
    kinds = ((r.source.lower() if r.is_summary else method_words(r.method), r.size) for r in rows)
    own = method_words(area.triangulations[0].method) if weighted else ""
    weights = label("notes.weight", method=own) if weighted else ""
    shares = f"{_share_note([p])} {weights} {area.final.note}"
    return build(
        [words("method"), *_size_columns(), *([figures("weight")] if weighted else [])],
        lines,
        [shares, range_note(kinds)],
    )


def overview(p: PopulationResult) -> GT:
    """A row for each surveyed area, where there are too many for a section each."""
    lines = []
    for area in p.surveyed:
        own = [row for row in area.estimates if row.method != PRIOR and not row.is_summary]
        used = sorted(row.size.estimate for row in own if row.used or row.cause == "in-median")
        ends = dict.fromkeys(map(numbers.whole, used[:1] + used[-1:]))
        most = numbers.change(change(area, area.variants[0])) if area.variants else numbers.DASH
        cells = [numbers.whole(len(used)), numbers.DASH.join(ends), *pair(area.size, numbers.size)]
        lines.append(Line([area.name, *cells, most]))
    columns = [words("area"), figures("used"), figures("spread"), *ranged("final")]
    notes = [label("notes.overview"), _final_range_note([p], p.surveyed)]
    return build([*columns, figures("most_change")], lines, notes)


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
        lines = [replace(x, group=label("sources.round", round=x.group)) for x in lines]
    now = p.trends[0].rounds[-1][0]
    kinds = {
        then.title: range_note((t.area, size) for t in p.trends for _, size in t.rounds[:-1]),
        now: _final_range_note([p], [p.area(trend.area) for trend in p.trends]),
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
