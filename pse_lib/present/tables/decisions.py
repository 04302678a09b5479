"""The working group's decisions, and the figures before and after them."""

from pse_lib.analysis.breakdowns.totals import part_keys
from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import ResultRow
from pse_lib.grouping import grouped_by
from pse_lib.language import capital, label, method_name, named
from pse_lib.present.style import numbers
from pse_lib.present.style.notes import dash_note, joined, range_note
from pse_lib.present.style.table import Line, Table, numeric, pair, ranged, words
from pse_lib.present.view import View
from pse_lib.records import Estimate
from pse_lib.study.tables.decisions import Decision


def in_words(decision: Decision) -> str:
    if decision.figure:
        figure = numbers.with_range(decision.figure, numbers.whole)
        return label(f"decisions.{'agreed' if decision.use else 'withdrawn'}", figure=figure)
    if decision.use and decision.confidence:
        return label("decisions.weighed", confidence=numbers.plain(decision.confidence))
    return label(f"decisions.{'used' if decision.use else 'left_out'}")


def change_between(before: Estimate | None, after: Estimate | None) -> str:
    if not (before and before.estimate and after):
        return numbers.DASH
    return numbers.change(after.estimate / before.estimate - 1)


def decisions(view: View) -> Table:
    """In the order of the populations and the areas, also where they were left with no figure."""
    populations, chosen = view.settings.populations, Decisions.of(view.study)
    rows = {key_of(row): row for p in view.results.populations for row in p.estimates}
    by_place, lines = grouped_by(view.decisions, lambda one: one.where), []
    for key, population in populations.items():
        name = population.name if len(populations) > 1 else ""
        for place in view.study.places:
            group = capital(name) if view.city else named(place.name, name)
            for one in by_place.get((key, place.name), ()):
                outcome = _outcome(chosen, one, rows.get(key_of(one)))
                lines.append(
                    Line([method_name(one.method, one.source), outcome, one.reason], group)
                )
    return Table([words("estimate"), words("decision"), words("reason")], lines)


def _outcome(chosen: Decisions, decision: Decision, row: ResultRow | None) -> str:
    """The decision in words, or what came of it where that is something else."""
    if not decision.use:
        return in_words(decision)
    if row is None or row.is_left_out:
        return label("decisions.unusable")
    if row.cause == "agreed":
        return label("decisions.beside_agreed")
    if (given := decision.confidence or 1) < 1 and not chosen.weighs_by_confidence(row):
        return label("decisions.not_weighed", confidence=numbers.plain(given))
    return in_words(decision)


def before_and_after(view: View) -> Table | None:
    """The nation is not in an appendix, since other areas' decisions move it too."""
    settings, results = view.settings, view.results
    before = {row.where: row.size for row in results.before}
    everyone = (*results.totals, *results.populations)
    after = {(p.key, name): area.size for p in everyone for name, area in p.by_place.items()}
    nation, several = view.study.nation, len(settings.people) > 1
    lines, ranges = [], list[tuple[str, Estimate]]()
    for key, people in {**settings.totals, **settings.populations}.items():
        keys = part_keys(view.study, key) if key in settings.totals else [key]
        decided = {one.area for one in view.decisions if one.population in keys}
        decided |= {nation.name} if decided and nation and not view.city else set()
        group = capital(people.name) if several else ""
        for place in (a for a in view.study.places if a.name in decided):
            sizes = before.get((key, place.name)), after.get((key, place.name))
            if any(sizes):
                cells = [cell for size in sizes for cell in pair(size, numbers.size)]
                change = change_between(*sizes)
                lines.append(Line([place.name, *cells, change], group, place is nation))
                ranges += _ranges(named(place.name, key if several else ""), *sizes)
    if not (before and lines):
        return None
    columns = [words("area"), *ranged("before"), *ranged("after"), numeric("change")]
    notes = [joined(label("decisions.note"), dash_note(lines, "no_figure_to_show"))]
    notes += [range_note(ranges), *([label("decisions.withheld")] if settings.withhold else [])]
    return Table(columns, lines, notes)


def _ranges(
    name: str, before: Estimate | None, after: Estimate | None
) -> list[tuple[str, Estimate]]:
    """For the note. A decision can change the kind of a row's range."""
    if before and after and numbers.interval_name(before) != numbers.interval_name(after):
        sizes = {"before": before, "after": after}
        return [(label(f"decisions.{when}", name=name), size) for when, size in sizes.items()]
    return [(name, size) for size in (before, after) if size]
