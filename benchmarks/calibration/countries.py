"""Test each country with priors that were fitted without it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from benchmarks.calibration import priors
from benchmarks.calibration.halves import SiteResult, try_site
from benchmarks.calibration.predictions import Prediction, try_set
from benchmarks.calibration.published import AreaSet
from benchmarks.calibration.splits import Sampling


@dataclass(frozen=True)
class Tested:
    sites: dict[str, list[SiteResult]]  # by triangulation
    areas: dict[tuple[str, str], list[Prediction]]  # by the choice of sites, and the rule


def countries(sets: Iterable[AreaSet]) -> list[str]:
    return sorted({study.country for study in sets if study.sites or study.has_many_areas})


def try_country(sets: Sequence[AreaSet], sampling: Sampling, country: str) -> Tested:
    own = [study for study in sets if study.country == country]
    large = [study for study in own if study.has_many_areas]
    fitted = priors.fit(sets, sampling, country) if large else priors.fit_methods(sets, country)
    sites = (try_site(site, fitted) for study in own for site in study.sites)
    return together(
        [
            *(Tested({name: [result] for name, result in site.items()}, {}) for site in sites),
            *(Tested({}, try_set(study, fitted, sampling)) for study in large),
        ]
    )


def together(parts: Iterable[Tested]) -> Tested:
    whole = Tested(defaultdict(list), defaultdict(list))
    for part in parts:
        for name, results in part.sites.items():
            whole.sites[name] += results
        for key, predictions in part.areas.items():
            whole.areas[key] += predictions
    return whole
