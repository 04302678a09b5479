"""Tables of the final figures, and of how each was reached."""

from collections.abc import Sequence

from pse_lib.analysis.results import PRIOR, AreaResult, PopulationResult, ResultRow
from pse_lib.language import capital, label, method_name, method_words
from pse_lib.present.estimate_names import leading_areas, row_name
from pse_lib.present.figures.sensitivity import change
from pse_lib.present.style import numbers, table
from pse_lib.present.style.notes import final_range_note, range_note, share_note
from pse_lib.present.style.table import Column, Line, Table, numeric, pair, ranged, words


def _final_line(area: AreaResult, group: str, *, bold: bool = False, name: str = "") -> Line:
    cells = [
        name or area.name,
        numbers.whole(area.final.denominator),
        *table.size_cells(area.final),
    ]
    return Line(cells, group, bold)


def summary(populations: Sequence[PopulationResult]) -> Table:
    """The surveyed areas, the others together, and the nation."""
    lines, shown = [], []
    one_place = len(populations) > 1 and len({a.name for p in populations for a in p.places}) == 1
    for p in populations:
        group = capital(p.name) if len(populations) > 1 and not one_place else ""
        areas = [area for area in (*leading_areas(p), p.withheld, p.rest, p.national) if area]
        name = capital(p.name) if one_place else ""
        lines += [_final_line(area, group, bold=area is p.national, name=name) for area in areas]
        shown += areas
    bases = {p.denominator_name for p in populations}
    base = Column(capital(bases.pop())) if len(bases) == 1 else numeric("denominator")
    rounded = label("notes.rounded") if any(p.summed for p in populations) else ""
    if own := [p.name for p in populations if p.areas and p.national is not p.summed]:
        rounded += f" {label('notes.own_national', names=numbers.listing(own))}"
    notes = [f"{share_note(populations)} {rounded}", final_range_note(populations, shown)]
    for p in populations:
        own_rows = (area for area in shown if area.final.population == p.key)
        if floored := [area.name for area in own_rows if area.met and area.size.lower == area.met]:
            names_of = numbers.area_names(floored)
            notes.append(label("notes.floored", population=p.name, names=names_of))
    columns = [words("population" if one_place else "area"), base, *table.size_columns()]
    return Table(columns, lines, notes)


def national(p: PopulationResult) -> Table:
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
    columns = [words("area"), Column(capital(p.denominator_name)), *table.size_columns()]
    kinds = final_range_note([p], [*p.areas, p.summed] if p.summed else p.areas)
    return Table(columns, lines, [f"{share_note([p])} {label('notes.rounded')}", kinds])


def triangulation(p: PopulationResult, area: AreaResult) -> Table:
    """An area's estimates, used and left out, and its result."""
    one_beside = area.agreed and not area.can_combine  # which is not weighed
    weighted = not one_beside and any(row.weight is not None for row in area.estimates)

    def line(row: ResultRow, name: str, group: str, *, bold: bool = False) -> Line:
        cells = [name, *table.size_cells(row, numbers.size if group == "result" else numbers.whole)]
        if weighted:
            cells.append("" if row.weight is None else numbers.percentage(row.weight, 0))
        return Line(cells, label(f"rows.{group}"), bold)

    agreed = [row for row in area.estimates if area.agreed and row.used]
    used = [row for row in area.estimates if row.in_use and row not in agreed]
    left_out = [row for row in area.estimates if not row.in_use]
    lines = [line(row, row_name(row, area), "beside" if area.agreed else "used") for row in used]
    lines += [line(row, row_name(row, area), "left_out") for row in left_out]
    chosen, *others = [*agreed, *area.triangulations]
    others = others if area.can_combine else []
    name = method_name("final" if chosen.method == "median" and area.is_lone else chosen.method)
    lines.append(line(area.final, name, "result", bold=True))
    for row in others:
        lines.append(line(row, label("rows.comparison", method=method_name(row.method)), "result"))
    rows = [*area.estimates, *others] if area.is_lone else [*area.estimates, chosen, *others]
    kinds = range_note(
        (row.source_name.lower() if row.is_summary else method_words(row.method), row.size)
        for row in rows
    )
    columns, weights = [words("method"), *table.size_columns()], ""
    if weighted:
        columns.append(numeric("weight"))
        weights = label("notes.weight", method=method_words(area.triangulations[0].method))
    return Table(columns, lines, [f"{share_note([p])} {weights} {area.final.note}", kinds])


def overview(p: PopulationResult) -> Table:
    """A row for each surveyed area, where there are too many for a section each."""
    lines = []
    for area in p.surveyed:
        own = [row for row in area.estimates if row.method != PRIOR and not row.is_summary]
        used = sorted(row.size.estimate for row in own if row.used or row.cause == "in-median")
        ends = dict.fromkeys(map(numbers.whole, used[:1] + used[-1:]))
        most = numbers.change(change(area, area.variants[0])) if area.variants else numbers.DASH
        cells = [numbers.whole(len(used)), numbers.DASH.join(ends), *pair(area.size, numbers.size)]
        lines.append(Line([area.name, *cells, most]))
    columns = [words("area"), numeric("used"), numeric("lowest_highest"), *ranged("final")]
    notes = [label("notes.overview"), final_range_note([p], p.surveyed)]
    return Table([*columns, numeric("most_change")], lines, notes)
