"""Tables of a survey of the general population, and of the steps from it to an estimate."""

import re
from collections.abc import Callable, Sequence

from great_tables import GT

from pse_lib.analysis.adapters.direct import Asked
from pse_lib.analysis.adapters.nsum.bayesian import Modelled
from pse_lib.analysis.adapters.nsum.records import HouseholdResult, KnownGroupCheck
from pse_lib.analysis.adapters.nsum.scale_up import ScaledUp
from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.analysis.results import PopulationResult, Restatement, ResultRow
from pse_lib.language import capital, label, method_name, named
from pse_lib.present.estimate_names import units
from pse_lib.present.style import numbers
from pse_lib.present.style.numbers import DASH, or_dash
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
from pse_lib.present.tables.inputs import factor_cells
from pse_lib.records import Estimate


def _percent(places: int) -> Callable[[float], str]:
    return lambda share: f"{numbers.percent(share, places)}%"


def _two_places(value: float) -> str:
    return numbers.fixed(value, 2)


def _sample_counts(survey: HouseholdResult) -> dict[str, float]:
    design = survey.design
    counts: dict[str, float] = {"respondents": design.respondents}
    counts |= {"clusters": design.clusters} if survey.clustered else {}
    return counts | ({"effective": design.effective_respondents} if survey.weighted else {})


def sizes(surveys: Sequence[HouseholdResult]) -> GT:
    """A row for each area, where there are too many for a column each."""
    counts = {survey.area: _sample_counts(survey) for survey in surveys}
    names = list(dict.fromkeys(name for own in counts.values() for name in own))
    lines = [Line([area, *(or_dash(own.get(n)) for n in names)]) for area, own in counts.items()]
    columns = [words("area"), *(Column(label(f"rows.{name}")) for name in names)]
    return build(columns, lines, [label("notes.effective")] * ("effective" in names))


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
                after, before = map(_percent(1) if item.is_share else numbers.plain, item.values)
                line[survey.area] = [after, f"({before})" if survey.weighted else ""]
    width = 2 if any(survey.weighted for survey in surveys) else 1
    before_weights = Column(label("columns.unweighted"), "left", is_range=True)
    columns = [c for s in surveys for c in [Column(s.area), before_weights][:width]]
    lines = [
        Line([name, *(c for s in surveys for c in line.get(s.area, [DASH, ""])[:width])], group)
        for (group, name), line in cells.items()
    ]
    notes = [label("notes.profile" if width == 2 else "notes.no_weights")]
    notes += [label("notes.effective")] * (width == 2)
    notes += [label("notes.withheld", few=FEWEST)] if any(DASH in x.cells for x in lines) else []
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
            spread = both.summation if other == "summation" else both.known_groups
            found[other] = spread, checks.by_other_degree
        for name, (spread, known) in found.items():
            errors = (known.mae, known.rmse) if known else (None, None)
            cells = [
                label(f"degrees.{name}"),
                *map(numbers.whole, (spread.mean, spread.median)),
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


def inputs(populations: Sequence[PopulationResult], rows: Sequence[ResultRow]) -> GT:
    """The figures behind one method's estimates, whichever of the four it is."""
    if isinstance(rows[0].working, Modelled):  # the adjusted fit says all that the other does
        rows = list({(row.population, row.area): row for row in rows}.values())
    title, places = units(populations, rows)
    lines, columns, notes = list[Line](), list[Column](), list[str]()
    several, repeated = len(set(places)) > 1, len(set(places)) < len(rows)
    for row, place in zip(rows, places, strict=True):
        name, group = (row.source, place * several) if repeated else (place, "")
        first = words("source" if repeated else title)
        match row.working:
            case ScaledUp(factors=()) as sums:
                how = "weighted_" * any(other.level == "rows" for other in rows)
                columns = [first, *map(figures, ("sum_known", "sum_degree", f"{how}ratio"))]
                counts = map(numbers.whole, (sums.known, sums.degree))
                lines.append(Line([name, *counts, _percent(2)(sums.classic / sums.total)], group))
                notes = [label(f"notes.{how}sums")]
            case ScaledUp(factors=factors):
                columns = [words("factor"), *ranged("estimate"), figures("taken_from")]
                lines += (
                    Line(
                        [
                            capital(label(f"factors.{factor.name}")),
                            *factor_cells(factor.name, factor.value),
                            label("rows.game" if factor.from_game else "rows.given"),
                        ],
                        named(place, row.source * repeated) * (len(rows) > 1),
                    )
                    for factor in factors
                )
                notes = [label("notes.factors")]
            case Modelled() as model:
                columns = [first, *ranged("median_degree"), figures("per_point")]
                gain = or_dash(model.per_point, _two_places)
                lines.append(Line([name, *pair(model.median_degree, numbers.whole), gain], group))
                notes = [label("notes.model")]
            case Asked() as asked:
                columns = [
                    first,
                    figures("answered"),
                    figures("weighted"),
                    figures("design_effect"),
                ]
                cells = numbers.plain(asked.answered), _percent(2)(asked.share.estimate)
                lines.append(Line([name, *cells, or_dash(asked.design_effect, _two_places)], group))
                notes = [label("notes.asked")]
                notes += [label("notes.missing")] * any(DASH in line.cells for line in lines)
    return build(columns, lines, [" ".join(notes)])


def restatement(found: Restatement) -> GT:
    ours = [
        Line([name, *pair(share, numbers.percent, "%")], label("rows.this_study"))
        for name, share in restated_shares(found)
    ]
    theirs = [
        Line([place, _percent(2)(share), ""], label("rows.elsewhere"))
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
