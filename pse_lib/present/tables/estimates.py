"""The table of one method's estimates, with what each was made from."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.results import PopulationResult, ResultRow
from pse_lib.language import catalogue, label, method_name, named
from pse_lib.present.estimate_names import units
from pse_lib.present.methods.contract import level_of
from pse_lib.present.style import numbers
from pse_lib.present.style.size_cells import share_note, size_cells, size_columns
from pse_lib.present.style.table import (
    Column,
    Line,
    build,
    figures,
    range_note,
    shared_notes,
    words,
)


def method(populations: Sequence[PopulationResult], rows: Sequence[ResultRow]) -> GT:
    """One method's estimates, by area or population and, where one has several, by source."""
    title, places = units(populations, rows)
    by_source = len(set(places)) < len(rows)
    lines, names = [], []
    for row, place in zip(rows, places, strict=True):
        cells = [*size_cells(row, numbers.whole), label("rows.yes" if row.used else "rows.no")]
        if by_source:
            group = place if len(set(places)) > 1 else ""
            lines.append(Line([row.source_name or method_name(row.method), *cells], group))
        else:
            lines.append(Line([place, *cells]))
        names.append(named(place, row.source_name if by_source else ""))
    kinds = range_note(zip(names, (row.size for row in rows), strict=True))
    notes = [f"{share_note(populations)} {kinds} {label('notes.used_column')}"]
    ours = catalogue()["sources"]  # the note on levels says what these would
    theirs = [row.source_name for row in rows if row.source and row.source not in ours]
    if theirs and not by_source:
        notes.append(label("notes.data", sources=numbers.listing(theirs)))
    notes += _levels(rows, names) + _notes(rows, names, [row.note for row in rows])
    columns = [words("source" if by_source else title), *size_columns(), figures("used")]
    return build(columns, lines, notes)


def line_names(
    populations: Sequence[PopulationResult], rows: Sequence[ResultRow]
) -> tuple[Column, list[tuple[str, str]]]:
    """A table's first column, and each row's name and group. A place's several go by source."""
    title, places = units(populations, rows)
    if len(set(places)) == len(rows):
        return words(title), [(place, "") for place in places]
    groups = places if len(set(places)) > 1 else [""] * len(rows)
    names = [row.source_name or method_name(row.method) for row in rows]
    return words("source"), list(zip(names, groups, strict=True))


def _levels(rows: Sequence[ResultRow], names: Sequence[str]) -> list[str]:
    """What each estimate was made from. The methods chapter speaks for a table of reported ones."""
    levels = [label(f"levels.{level_of(row)}") for row in rows]
    if len(set(levels)) == 1:
        return [] if rows[0].level == "reported" else levels[:1]
    usual = max(levels, key=levels.count)
    others = _notes(rows, names, ["" if level == usual else level for level in levels])
    return [*others, label("notes.for", names=label("notes.others"), note=usual)]


def _notes(rows: Sequence[ResultRow], names: Sequence[str], notes: Sequence[str]) -> list[str]:
    """A note on every row names none, and one on all of a source's rows names the source."""
    if len(set(notes)) == 1:
        return list(notes[:1])
    by_source: dict[str, list[str]] = {}
    for row, note in zip(rows, notes, strict=True):
        by_source.setdefault(row.source, []).append(note)
    whole = {s for s, own in by_source.items() if s and len(own) > 3 and len(set(own)) == 1}
    return shared_notes(
        (row.source_name if row.source in whole and row.source_name in name else name, note)
        for row, name, note in zip(rows, names, notes, strict=True)
    )
