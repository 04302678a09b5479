"""One area's respondent-driven survey: its weights, shares and diagnostics."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.analysis.adapters.rds.characteristics import describe
from pse_lib.analysis.adapters.rds.records import Question, SurveyResult, Track
from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.floors import survey_name
from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.analysis.seeds import seed_for
from pse_lib.language import label
from pse_lib.methods import NoEstimate, rds_weights
from pse_lib.methods.arrays import Integers, Z
from pse_lib.methods.rds import diagnostics
from pse_lib.methods.rds.chains import UNKNOWN, YES, Chains
from pse_lib.methods.rds.shares import Estimator, RdsShare, rds_share
from pse_lib.records import Finding, Place
from pse_lib.study.settings.rds import RdsOptions
from pse_lib.study.surveys import HIV
from pse_lib.study.tables.rds.survey import Survey


def has_prevalence(survey: Survey) -> bool:
    """Not where it would tell of a few people's results, or of nearly everyone's being positive."""
    negative, positive = map(survey.answers.yes_no.get(HIV, ()).count, (0, 1))
    return negative >= FEWEST and not 0 < positive < FEWEST


def _in_large_steps(track: Track, group: Integers) -> Track:
    """Only the points between which lie several people with each answer."""
    yes = np.cumsum(group[group != UNKNOWN] == YES)

    def is_large(start: int, end: int) -> bool:
        positive = yes[end - 1] - (yes[start - 1] if start else 0)
        return bool(min(positive, end - start - positive) >= FEWEST)

    points, start = {}, 0
    for end, share in zip(track.answered, track.shares, strict=True):
        if end == len(yes) or (is_large(start, end) and is_large(end, len(yes))):
            points[end], start = share, end
    return Track(tuple(points), tuple(points.values()))


def _standard_error(fit: RdsShare) -> float:
    """The one that the interval implies, which allows for no finite population."""
    return (fit.share.upper - fit.share.lower) / (2 * Z)


class WeightedSurvey:
    def __init__(self, decisions: Decisions, rows: Survey) -> None:
        self.study, self.rows = decisions.study, rows
        self.options = self.study.settings.options(RdsOptions)
        self.findings: list[Finding] = []
        self.chains = Chains.of(rows.degrees, rows.recruiters)
        self.prior = decisions.prior_for(rows.where)
        self.estimator, self.assumed_size = self._weighting()
        self.weights = rds_weights(rows.degrees, population=self.assumed_size)
        self.questions = {
            column: self._question(column, name)
            for column, name in self._asked()
            if rows.answers.asked(column)
        }
        if len(self.chains.by_wave[0]) > len(self.chains) / 3:
            self._note("many-seeds", count=len(self.chains.by_wave[0]))
        if rows.answers.asked(HIV) and not has_prevalence(rows):
            self._note("hiv-withheld", few=FEWEST)
        elif HIV in self.questions and not self.questions[HIV].fit.yes:
            self._note("nobody-positive")

    def result(self) -> SurveyResult:
        traits = self.options.characteristics
        described = describe(self.rows, traits, self.weights, self._weighted_share)
        return SurveyResult(
            *self.rows.where,
            survey_name(self.study, self.rows.population),
            diagnostics.tree_shapes(self.chains),
            self.rows.untraced,
            self.estimator,
            self.assumed_size,
            self.questions,
            tuple(described),
        )

    def _note(self, code: str, place: Place | None = None, /, **values: object) -> None:
        self.findings.append(Finding(code, place or self.rows.place, values, *self.rows.where))

    def _weighting(self) -> tuple[Estimator, float | None]:
        wanted, n = self.options.estimator, len(self.chains)
        size = self.prior.size[0] if self.prior and self.prior.size[0] > n else None
        if self.prior and size is None:
            self._note("prior-below-sample", self.prior.place, prior=self.prior.size[0], count=n)
        if wanted == "gile-ss" and size is None:
            self._note("no-size-for-weights")
            return "rds-ii", None
        return wanted, size if wanted == "gile-ss" else None

    def _asked(self) -> Iterator[tuple[str, str]]:
        own = [entry for entry in self.study.multipliers if entry.where == self.rows.where]
        names = {entry.question: entry.source for entry in reversed(own)}
        yield from (item for item in reversed(names.items()) if item[0] != HIV)
        if has_prevalence(self.rows):
            yield HIV, label("rows.hiv")

    def _share(self, answers: ArrayLike, key: str, estimator: Estimator) -> RdsShare:
        options = self.options
        fits = options.bootstrap != "gile" or estimator == "gile-ss"
        return rds_share(
            answers,
            self.rows.degrees,
            self.rows.recruiters,
            estimator=estimator,
            population=self.assumed_size,
            bootstrap=options.bootstrap if fits else None,
            interval=options.interval,
            replicates=options.replicates,
            seed=seed_for(self.study, *self.rows.where, "rds", key),
        )

    def _weighted_share(self, answers: ArrayLike, key: str) -> RdsShare:
        """RDS-I weighs each question anew, so its shares of several categories miss 100%."""
        return self._share(answers, key, "rds-ii" if self.estimator == "rds-i" else self.estimator)

    def _question(self, column: str, name: str) -> Question:
        answers = self.rows.answers.yes_no[column]
        try:
            fit = self._share(answers, column, self.estimator)
        except NoEstimate:
            self._note("no-crossing", name=name)
            fit = self._weighted_share(answers, column)
        if fit.answered < len(answers) * 2 / 3:
            self._note("many-unanswered", name=name, part=1 - fit.answered / len(answers))
        group = self.chains.groups(answers)
        question = Question(name, fit, diagnostics.homophily(self.chains, group), None, ())
        if min(fit.yes, fit.answered - fit.yes) < FEWEST:  # a plot would show when each one came
            return question
        track = diagnostics.convergence(group, self.weights)
        if track.shares and (moved := diagnostics.drift(track, _standard_error(fit))):
            self._note("not-converged", name=name, points=100 * abs(moved))
        if column == HIV:  # a chain can be told by its size, and its members know each other
            track, chains = _in_large_steps(track, group), tuple[Track, ...]()
        else:
            chains = diagnostics.bottlenecks(self.chains, group, self.weights)
        shown = track if len(track.shares) > 1 else None
        return replace(question, convergence=shown, bottlenecks=chains)
