"""Where the range of the areas' sum comes from, and which further survey would narrow it most."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from pse_lib.analysis.national.modelled import ModelInputs, with_error
from pse_lib.analysis.results import NextSurvey, Uncertainty, UncertaintySource
from pse_lib.names import find
from pse_lib.synthesis import AreaModel, ModelArea
from pse_lib.synthesis.area_sums import DRAWS, SOURCES
from pse_lib.synthesis.calibrated import lone_error, relative_error

NEGLIGIBLE = 0.005  # a part that rounds to 0%
MOST_TRIED = 3  # of the sites, and of each class's other areas

Plan = tuple[str, Literal["first", "one-place", "another-method"], list[ModelArea]]


def uncertainty(inputs: ModelInputs, model: AreaModel) -> Uncertainty:
    withheld = inputs.decisions.study.settings.withhold
    groups = {source: [source] for source in SOURCES}
    if withheld:  # or that source's range would be the withheld sites' own
        groups["shared"] += groups.pop("given")
    alone = {name: model.nation(sources).size for name, sources in groups.items()}
    variances = {name: relative_error(size) ** 2 for name, size in alone.items()}
    whole = sum(variances.values()) or 1
    sources = (UncertaintySource(name, alone[name], variances[name] / whole) for name in alone)
    ranked = sorted((s for s in sources if s.part >= NEGLIGIBLE), key=lambda s: -s.part)

    # Against the figure, since a survey of the sites with the highest counts would move that too.
    def width(found: AreaModel) -> float:
        size = found.nation().size
        return (size.upper - size.lower) / size.estimate

    now, surveys = width(model), []
    for name, kind, instead in _plans(inputs, model) if ranked else ():
        areas = [*(area for area in inputs.areas if area.name != name), *instead]
        surveys.append(
            NextSurvey(name, kind, 1 - width(replace(inputs, areas=areas).model(DRAWS)) / now)
        )
    best = max(surveys, key=lambda survey: survey.narrowing, default=None)
    is_worth_naming = best and best.narrowing >= NEGLIGIBLE
    return Uncertainty(model.nation().size, tuple(ranked), best if is_worth_naming else None)


def _plans(inputs: ModelInputs, model: AreaModel) -> Iterator[Plan]:
    """Each adds one estimate of typical precision, which finds what the model expects."""
    error, withheld = (
        lone_error(inputs.decisions.calibration),
        inputs.decisions.study.settings.withhold,
    )
    alike: dict[str | None, list[ModelArea]] = {}
    for area in sorted(inputs.areas, key=lambda area: (-model.figures[area.name], area.name)):
        if area.informs and not find(area.name, withheld):
            alike.setdefault(None if area.size else area.kind, []).append(area)
    for area in (area for areas in alike.values() for area in areas[:MOST_TRIED]):
        size = model.figures[area.name]
        if area.size:
            both = (relative_error(area.size) ** -2 + error**-2) ** -0.5
            yield area.name, "another-method", [replace(area, size=with_error(size, both))]
        elif area.places < 2:
            yield area.name, "first", [replace(area, size=with_error(size, error))]
        else:
            people, one = area.denominator / area.places, with_error(size / area.places, error)
            site = ModelArea(f"{area.name}\n", people, one, area.kind, 1, area.covariates)
            rest = replace(area, denominator=area.denominator - people, places=area.places - 1)
            yield area.name, "one-place", [site, rest]
