"""Time the model for unsurveyed areas on simulated countries, alone and within `combine`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from benchmarks.speed.timing import seconds
from benchmarks.validity.countries import Country, simulate_country
from benchmarks.validity.nations import MODEL, RULES, with_settings
from pse_lib.analysis import combine, estimate
from pse_lib.analysis.results import AreaResult
from pse_lib.synthesis import ModelArea, area_model

CASES = (
    (Country(towns=25, provinces=5), 0.1),
    (Country(towns=980, provinces=20, sites=10), 1),
)


def model(runs: int) -> Iterator[str]:
    print("| Areas | The model | Budget | The whole of `combine` |\n|---|---|---|---|")
    for country, budget in CASES:
        study, _ = simulate_country(np.random.default_rng(0), country)
        estimates = estimate(with_settings(study, {**RULES[MODEL], "extrapolation": "model"}))
        (population,) = combine(estimates).populations
        provinces = defaultdict[str, list[str]](list)
        for area in study.areas:
            provinces[area.province].append(area.name)
        alone = seconds(partial(_every_range, population.areas, list(provinces.values())), runs)
        whole = seconds(partial(combine, estimates), runs)
        name = f"{len(study.areas):,}, with {country.sites} surveyed, in {len(provinces)} provinces"
        print(f"| {name} | {alone:.3f} s | {budget} s | {whole:.2f} s |", flush=True)
        if alone > budget:
            yield f"The model for {len(study.areas):,} areas"


def _every_range(results: Sequence[AreaResult], provinces: Sequence[Sequence[str]]) -> None:
    areas = [
        ModelArea(a.name, a.final.denominator, a.size if a.estimates else None) for a in results
    ]
    fitted = area_model(areas)
    for names in (*([area.name] for area in areas if area.size is None), *provinces):
        fitted.total(names)
    fitted.nation()
