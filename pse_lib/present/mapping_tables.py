"""Tables of mapping and of a Delphi panel. No spot, division or panellist is named."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.count_results import Delphi, Mapped, Spread
from pse_lib.analysis.results import Row
from pse_lib.catalogue import capital, label, named
from pse_lib.present import numbers
from pse_lib.present.survey_tables import worked
from pse_lib.present.table import Line, build, figures, pair, ranged, words
from pse_lib.records import Estimate
from pse_lib.study import Study
from pse_lib.study.model import Counted


def steps_of(found: Mapped) -> list[tuple[str, Estimate]]:
    taken = _adjustments(found)
    if spread := found.spread:
        ways = sorted(spread.nation, key=lambda way: way == spread.chosen)
        taken += ((label(f"steps.{way}"), spread.nation[way]) for way in ways)
    return taken


def _adjustments(found: Mapped) -> list[tuple[str, Estimate]]:
    """The count, and each adjustment that was made, with its inputs."""
    if (steps := found.steps) is None:
        return []
    taken = [
        (label(f"steps.{'spots' if found.spots else 'counted'}", count=found.spots), steps.counted)
    ]
    if steps.after_mobility != steps.counted:
        mobile, visited = found.mobility or (0, 0)
        spots = numbers.plain(round(visited, 2))
        how = label("steps.mobile", share=numbers.prevalence(mobile), spots=spots)
        taken.append((named(label("steps.mobility"), how * bool(mobile)), steps.after_mobility))
    if found.hidden:
        share = f"{numbers.prevalence(found.hidden.estimate)}%"
        if found.hidden.has_range:
            share = label(
                "steps.ranged", share=share, span=numbers.span(found.hidden, numbers.prevalence)
            )
        taken.append((named(label("steps.hidden"), share), steps.size))
    return taken


def steps(rows: Sequence[Row]) -> GT:
    lines: list[Line] = []
    for row, found in worked(rows, Mapped):
        taken = steps_of(found)
        lines += (
            Line(
                [name, *pair(size, numbers.whole)],
                row.area * (len(rows) > 1),
                bold=name == taken[-1][0],
            )
            for name, size in taken
        )
    return build([words("step"), *ranged("size")], lines, [label("notes.steps")])


def kinds(rows: Sequence[Row]) -> GT | None:
    lines = [
        Line(
            [
                capital(kind),
                numbers.whole(spots),
                f"{numbers.prevalence(spots / (found.spots or 1))}%",
                numbers.whole(people),
            ],
            row.area * (len(rows) > 1),
        )
        for row, found in worked(rows, Mapped)
        for kind, (spots, people) in found.kinds.items()
    ]
    columns = [words("kind"), *map(figures, ("spots", "of_spots", "people"))]
    return build(columns, lines, [label("notes.kinds")]) if lines else None


def spread(study: Study, found: Spread, met: Sequence[Counted] = ()) -> GT:
    """Each area under its province, then the nation."""
    lines = []

    def add(name: str, total: float, size: Estimate, group: str, *, bold: bool = False) -> None:
        lines.append(Line([name, numbers.whole(total), *pair(size, numbers.size)], group, bold))

    for province in dict.fromkeys(area.province for area in study.areas):
        own = [a for a in study.areas if a.province == province and a.name in found.areas]
        group = province or label("rows.no_province") * bool(found.provinces)
        for area in own:
            add(area.name, area.total or 0, found.areas[area.name], group)
        if province in found.provinces and len(own) > 1:
            total = sum(area.total or 0 for area in own)
            add(label("rows.province"), total, found.provinces[province], group, bold=True)
    total = sum(area.total or 0 for area in study.areas)
    group = label("rows.country") * bool(found.provinces)
    add(study.settings.country, total, found.nation[found.chosen], group, bold=True)
    notes = [f"{label('notes.spread')} {label('notes.rounded')}"]
    low = [c.area for c in met if c.area in found.areas and found.areas[c.area].estimate < c.count]
    notes += [label("notes.below_met", names=numbers.area_names(low))] * bool(low)
    return build([words("area"), figures("total"), *ranged("size")], lines, notes)


def rounds(rows: Sequence[Row]) -> GT:
    lines = [
        Line(
            [
                numbers.whole(one.number),
                numbers.whole(one.panellists),
                *pair(one.size, numbers.whole),
            ],
            row.area * (len(rows) > 1),
        )
        for row, found in worked(rows, Delphi)
        for one in found.rounds
    ]
    columns = [words("round"), figures("panellists"), *ranged("median")]
    return build(columns, lines, [label("notes.rounds")])
