"""The weighted shares of a respondent-driven survey."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.rds.records import SurveyResult
from pse_lib.analysis.results import AreaResult, ResultRow
from pse_lib.language import label
from pse_lib.present.estimate_names import area_heading
from pse_lib.present.figures.estimates import dot_charts
from pse_lib.present.methods.contract import own
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words
from pse_lib.registry import BY_ID


def from_the_survey(area: AreaResult) -> list[ResultRow]:
    """The estimates in use that were computed from the area's respondent-driven survey."""
    used = [row for row in area.estimates if row.used and row.working]
    return [row for row in used if own(row.method, "draws_on_rds", _draws_on_rds)(row)]


def _draws_on_rds(row: ResultRow) -> bool:
    return BY_ID[row.method].survey == "rds" and row.level == "rows"


def _ratio(value: float | None) -> str:
    return numbers.or_dash(value, lambda ratio: numbers.fixed(ratio, 2))


def table(surveys: Sequence[SurveyResult]) -> GT:
    lines = [
        Line(
            [
                question.name,
                numbers.whole(question.fit.answered),
                *pair(question.fit.share, numbers.prevalence, "%"),
                _ratio(question.fit.design_effect),
                _ratio(question.homophily),
            ],
            area_heading(survey.area, surveys),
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


def charts(surveys: Sequence[SurveyResult]) -> list[Chart]:
    """Each question across the areas."""
    dots: dict[str, list[Dot]] = {}
    for survey in surveys:
        for question in survey.questions.values():
            share = question.fit.share
            text = numbers.with_range(share, numbers.prevalence, "%")
            dots.setdefault(question.name, []).append(Dot(survey.area, share.times(100), text))
    return dot_charts(dots, label("figures.weighted_axis"), log=False)
