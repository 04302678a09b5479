"""Where the range of the areas' sum comes from, and which further survey would narrow it most."""

import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from pse_lib.analysis.national.modelled import ModelInputs, with_error
from pse_lib.analysis.results import NextSurvey, Uncertainty, UncertaintySource
from pse_lib.methods.arrays import Z
from pse_lib.names import find
from pse_lib.synthesis import AreaModel, ModelArea
from pse_lib.synthesis.area_sums import DRAWS, SOURCES
from pse_lib.synthesis.calibrated import lone_error, relative_error

NEGLIGIBLE = 0.005  # a part that rounds to 0%

Plan = tuple[str, Literal["first", "one-place", "another-method"], list[ModelArea]]


def uncertainty(inputs: ModelInputs, model: AreaModel, agreed: Sequence[str]) -> Uncertainty:
    """No further survey is proposed for an area that is withheld, or whose figure was `agreed`."""
    alone = {source: model.nation([source]).size for source in SOURCES}
    variances = {name: relative_error(size) ** 2 for name, size in alone.items()}
    whole = sum(variances.values()) or 1
    sources = (UncertaintySource(name, alone[name], variances[name] / whole) for name in alone)
    ranked = sorted((s for s in sources if s.part >= NEGLIGIBLE), key=lambda s: -s.part)

    passed_over = [*agreed, *inputs.decisions.study.settings.withhold]
    best = max(
        _surveys(inputs, model, passed_over), key=lambda survey: survey.narrowing, default=None
    )
    is_worth_naming = best and best.narrowing >= NEGLIGIBLE
    return Uncertainty(model.nation().size, tuple(ranked), best if is_worth_naming else None)


def _surveys(
    inputs: ModelInputs, model: AreaModel, passed_over: Sequence[str]
) -> Iterator[NextSurvey]:
    if now := _width(model):
        for name, kind, instead in _plans(inputs, model, passed_over):
            areas = [*(area for area in inputs.areas if area.name != name), *instead]
            after = _width(replace(inputs, areas=areas).model(DRAWS))
            yield NextSurvey(name, kind, 1 - after / now)


def _width(model: AreaModel) -> float:
    """Of the 95% range, over the figure. The draws give their variance more exactly than a tail."""
    return 2 * math.sinh(Z * np.log(model.draws(model.figures, with_outside=True)).std())


def _plans(inputs: ModelInputs, model: AreaModel, passed_over: Sequence[str]) -> Iterator[Plan]:
    """Each finds what the model expects. Of areas that are alike, only the largest is tried."""
    figures = model.figures
    errors = {site.name: relative_error(site.size) for site in model.fit.sites if site.size}
    named = (site for site in model.fit.sites if not find(site.name, passed_over))
    if site := max(named, key=lambda site: figures[site.name] * errors[site.name], default=None):
        both = (errors[site.name] ** -2 + lone_error(inputs.decisions.calibration) ** -2) ** -0.5
        surer = replace(site, size=with_error(figures[site.name], both))
        yield site.name, "another-method", [surer]

    usual = statistics.median(errors.values())
    unsurveyed = (a for a in inputs.areas if a.size is None and not find(a.name, passed_over))
    by_size = sorted(unsurveyed, key=lambda area: (figures[area.name] / area.places, area.name))
    for area in {area.kind: area for area in by_size}.values():
        found = with_error(figures[area.name] / area.places, usual)
        if area.places == 1:
            yield area.name, "first", [replace(area, size=found)]
        else:  # both parts keep the row's `places`, so that neither takes a covariate
            people = area.denominator / area.places
            one = replace(area, name=f"{area.name}\n", denominator=people, size=found, at_least=0)
            rest = replace(area, denominator=area.denominator - people)
            yield area.name, "one-place", [one, rest]
