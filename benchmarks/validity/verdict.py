"""What the project promises, checked against the scores."""

import statistics
from collections.abc import Iterator, Mapping

import yaml

from benchmarks.validity.outcomes import DESIGNS, ESTIMATORS, TRIANGULATIONS, triangulated
from benchmarks.validity.scenarios import REAL
from benchmarks.validity.scores import Score
from pse_lib.start.starter import starter
from pse_lib.study.settings import Triangulation

Scores = Mapping[str, Mapping[str, Score]]  # by scenario, then by row

LOWEST, HIGHEST = 0.92, 0.98
MOST_FAILED = 0.02  # or an estimator could cover well by giving up on the hard studies


def miscalibrated(
    met: Mapping[str, Score], lowest: float = LOWEST, highest: float = HIGHEST
) -> Iterator[str]:
    """Of the estimators' default 95% intervals, with their assumptions met."""
    for name in ESTIMATORS:
        found = met[name]
        if found.failed > MOST_FAILED * found.studies:
            yield f"{name} gave no estimate in {found.failed} of {found.studies} studies."
        elif found.kind != "plausibility" and not lowest <= found.coverage <= highest:
            yield f"{name} covers in {found.coverage:.1%}, outside {lowest:.0%} to {highest:.0%}."


def everywhere(scores: Scores, method: str) -> list[Score]:
    return [own[triangulated(method, design)] for own in scores.values() for design in DESIGNS]


def ranking(scores: Scores) -> dict[str, float]:
    """The mean interval score, the best first. Every scenario and design counts alike."""
    means = {
        method: statistics.mean(found.interval_score for found in everywhere(scores, method))
        for method in TRIANGULATIONS
    }
    return dict(sorted(means.items(), key=lambda item: item[1]))


def wrong_starter(scores: Scores) -> Iterator[str]:
    """Only one scenario decides, since methods agree far better in the others than in the field."""
    written = yaml.safe_load(starter(["crc"], workbook=False)["study.yml"])["triangulation"]
    best = next(iter(ranking({REAL: scores[REAL]})))
    if Triangulation.model_validate(written) != Triangulation.model_validate(TRIANGULATIONS[best]):
        yield f"The best triangulation is {best}, but `pse init` writes {written}."
