"""The weighted shares of a respondent-driven survey."""

from collections.abc import Sequence

from great_tables import GT

from pse_lib.analysis.adapters.crowd import Guesses
from pse_lib.analysis.adapters.multiplier import Multiplied
from pse_lib.analysis.adapters.network_crc import CodeMatches
from pse_lib.analysis.adapters.nsum.scale_up import ScaledUp
from pse_lib.analysis.adapters.rds.records import SurveyResult
from pse_lib.analysis.adapters.ss_pse import Posterior
from pse_lib.analysis.results import AreaResult, ResultRow
from pse_lib.language import label
from pse_lib.present.figures.estimates import dot_charts
from pse_lib.present.style import numbers
from pse_lib.present.style.chart import Chart
from pse_lib.present.style.dot_plot import Dot
from pse_lib.present.style.table import Line, build, figures, pair, ranged, words


def from_the_survey(area: AreaResult) -> list[ResultRow]:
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


def area_heading(area: str, rows: Sequence[ResultRow | SurveyResult]) -> str:
    """An area heads its lines only where there are several."""
    return area if len({row.area for row in rows}) > 1 else ""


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
