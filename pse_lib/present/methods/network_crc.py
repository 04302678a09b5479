"""Network capture–recapture in the report."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.network_crc import CodeMatches, CountedMatches
from pse_lib.analysis.results import ResultRow
from pse_lib.language import label, named
from pse_lib.present.style import numbers
from pse_lib.present.style.table import Line, build, figures, words


def matches(rows: Sequence[ResultRow]) -> GT:
    lines, twice = [], len({row.area for row in rows}) < len(rows)
    for row in rows:
        if isinstance(found := row.working, CodeMatches | CountedMatches):
            counts = map(numbers.whole, (found.respondents, found.contacts, found.matches))
            ties = numbers.whole(found.ties) if isinstance(found, CodeMatches) else numbers.DASH
            chance = f"{numbers.prevalence(found.chance)}%" if found.chance else numbers.DASH
            lines.append(
                Line([named(row.area, row.source if twice else ""), *counts, ties, chance])
            )
    names = ("coded", "contacts", "matches", "ties", "chance")
    dashes = (
        label("notes.not_corrected") if any(numbers.DASH in line.cells for line in lines) else ""
    )
    return build(
        [words("area"), *map(figures, names)], lines, [f"{label('notes.matches')} {dashes}"]
    )
