"""Tables of a respondent-driven survey's shares, and of the steps from its data to an estimate."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from great_tables import GT

from pse_lib.analysis.general_results import ScaledUp
from pse_lib.analysis.results import AreaResult, Row
from pse_lib.analysis.workings import (
    CodeMatches,
    CountedMatches,
    Guesses,
    Multiplied,
    Posterior,
    SurveyResult,
)
from pse_lib.catalogue import label, named
from pse_lib.present import numbers
from pse_lib.present.table import Line, build, figures, pair, ranged, words

W = TypeVar("W")


def worked(rows: Sequence[Row], kind: type[W]) -> Iterator[tuple[Row, W]]:
    return ((row, row.working) for row in rows if isinstance(row.working, kind))


def from_the_survey(area: AreaResult) -> list[Row]:
    """The estimates in use that were computed from the area's respondent-driven survey."""

    def draws_on_it(found: object) -> bool:
        if isinstance(found, Multiplied):
            return found.answered is not None
        if isinstance(found, ScaledUp):
            return any(factor.from_game for factor in found.factors)
        return isinstance(found, CodeMatches | Guesses | Posterior)

    return [row for row in area.estimates if row.used and draws_on_it(row.working)]


def share_a_survey(areas: Sequence[AreaResult]) -> bool:
    return any(len(from_the_survey(area)) > 1 for area in areas)


def _area(area: str, rows: Sequence[Row | SurveyResult]) -> str:
    """An area heads its lines only where there are several."""
    return area if len({row.area for row in rows}) > 1 else ""


def _ratio(value: float | None) -> str:
    return numbers.or_dash(value, lambda ratio: numbers.fixed(ratio, 2))


def shares(surveys: Sequence[SurveyResult]) -> GT:
    lines = [
        Line(
            [
                question.name,
                numbers.whole(question.fit.answered),
                *pair(question.fit.share, numbers.prevalence, "%"),
                _ratio(question.fit.design_effect),
                _ratio(question.homophily),
            ],
            _area(survey.area, surveys),
        )
        for survey in surveys
        for question in survey.questions.values()
    ]
    fits = [question.fit for survey in surveys for question in survey.questions.values()]
    by = numbers.listing(label(f"estimators.{fit.estimator}") for fit in fits)
    columns = [words("question"), figures("answered"), *ranged("weighted")]
    notes = [label("notes.weighted", by=by), label("notes.diagnostics")]
    if any(numbers.DASH in line.cells for line in lines):
        notes.append(label("notes.undefined"))
    return build([*columns, figures("design_effect"), figures("homophily")], lines, notes)


def multipliers(rows: Sequence[Row]) -> GT:
    lines = [
        Line(
            [
                row.source,
                numbers.whole(inputs.count),
                *pair(inputs.share, numbers.prevalence, "%"),
                label("rows.given" if inputs.answered is None else "rows.survey"),
            ],
            _area(row.area, rows),
        )
        for row, inputs in worked(rows, Multiplied)
    ]
    columns = [words("source"), figures("counted"), *ranged("in_count"), figures("share_from")]
    return build(columns, lines, [label("notes.multiplier")])


def matches(rows: Sequence[Row]) -> GT:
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


def posteriors(rows: Sequence[Row]) -> GT:
    lines = [
        Line(
            [
                row.area,
                *pair(found.fit.prior, numbers.whole),
                *pair(row.size, numbers.whole),
                f"{numbers.percent(found.fit.overlap, 0)}%",
            ]
        )
        for row, found in worked(rows, Posterior)
    ]
    columns = [words("area"), *ranged("prior"), *ranged("posterior"), figures("overlap")]
    return build(columns, lines, [label("notes.posterior")])
