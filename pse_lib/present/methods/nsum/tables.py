"""Tables of the household survey."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import chain

from great_tables import GT

from pse_lib.analysis.adapters.nsum.records import HouseholdResult, KnownGroupCheck
from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.language import capital, label
from pse_lib.present.style import numbers
from pse_lib.present.style.numbers import DASH, or_dash
from pse_lib.present.style.table import (
    Column,
    Line,
    build,
    figures,
    words,
)


def _two_places(value: float) -> str:
    return numbers.fixed(value, 2)


def _sample_counts(survey: HouseholdResult) -> dict[str, float]:
    design = survey.design
    counts: dict[str, float] = {"respondents": design.respondents}
    if survey.clustered:
        counts["clusters"] = design.clusters
    if survey.weighted:
        counts["effective"] = design.effective_respondents
    return counts


def sizes(surveys: Sequence[HouseholdResult]) -> GT:
    """A row for each area, where there are too many for a column each."""
    counts = {survey.area: _sample_counts(survey) for survey in surveys}
    names = list(dict.fromkeys(name for own in counts.values() for name in own))
    lines = [Line([area, *(or_dash(own.get(n)) for n in names)]) for area, own in counts.items()]
    columns = [words("area"), *(Column(label(f"rows.{name}")) for name in names)]
    return build(columns, lines, [label("notes.effective")] if "effective" in names else [])


def profile(surveys: Sequence[HouseholdResult]) -> GT:
    """The sample after weighting and, in brackets, before."""
    cells: dict[tuple[str, str], dict[str, list[str]]] = {}
    for survey in surveys:
        for name, count in _sample_counts(survey).items():
            key = label("rows.sample"), label(f"rows.{name}")
            cells.setdefault(key, {})[survey.area] = [numbers.whole(count), ""]
        for item in survey.profile:
            name = re.sub(r"^(\d+)-(\d+)$", rf"\1{DASH}\2", item.name)  # as our own bands are
            line = cells.setdefault((item.group, name), {})
            if item.values:
                write = partial(numbers.percentage, places=1) if item.is_share else numbers.plain
                after, before = map(write, item.values)
                line[survey.area] = [after, f"({before})" if survey.weighted else ""]
    weighted = any(survey.weighted for survey in surveys)
    columns = []
    for survey in surveys:
        columns.append(Column(survey.area))
        if weighted:
            columns.append(Column(label("columns.unweighted"), "left", is_range=True))
    lines = []
    for (group, name), line in cells.items():
        pairs = [line.get(survey.area, [DASH, ""]) for survey in surveys]
        values = chain(*pairs) if weighted else (after for after, _ in pairs)
        lines.append(Line([name, *values], group))
    notes = [label("notes.no_weights")]
    if weighted:
        notes = [label("notes.profile"), label("notes.effective")]
    if any(DASH in line.cells for line in lines):
        notes.append(label("notes.withheld", few=FEWEST))
    return build([words("characteristic"), *columns], lines, [" ".join(notes)])


def degrees(surveys: Sequence[HouseholdResult], way: str) -> GT:
    """`way` is how the estimates' degrees were worked out."""
    lines, notes = [], [label("notes.errors")]
    for survey in surveys:
        if (checks := survey.checks) is None:
            continue
        found = {way: (checks.degrees, checks.known)}
        if both := checks.comparison:
            other = "summation" if way == "known-groups" else "known-groups"
            distribution = both.summation if other == "summation" else both.known_groups
            found[other] = distribution, checks.by_other_degree
        for name, (distribution, known) in found.items():
            errors = (known.mae, known.rmse) if known else (None, None)
            cells = [
                label(f"degrees.{name}"),
                *map(numbers.whole, (distribution.mean, distribution.median)),
                *(or_dash(error, lambda e: numbers.percent(e, 2)) for error in errors),
            ]
            lines.append(Line(cells, survey.area if len(surveys) > 1 else ""))
    columns = [words("degree_by"), *map(figures, ("average", "median", "mae", "rmse"))]
    return build(columns, lines, notes)


def known_groups(check: KnownGroupCheck) -> GT:
    lines = [
        Line(
            [
                capital(group.name),
                numbers.whole(group.size),
                or_dash(group.mean_known, _two_places),
                or_dash(group.estimated_size),
            ]
        )
        for group in sorted(check.groups, key=lambda group: -group.size)
    ]
    columns = [words("group"), *map(figures, ("true_size", "mean_known", "estimated"))]
    return build(columns, lines, [label("notes.known_groups")])
