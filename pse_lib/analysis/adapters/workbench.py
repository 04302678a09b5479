"""What every method's adapter works with: the study, its findings, seeds and weighted surveys."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module

from pse_lib.analysis.adapters.nsum.household import WeightedHousehold
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import Level
from pse_lib.language import method_name
from pse_lib.records import Estimate, Finding, Place
from pse_lib.registry import METHODS
from pse_lib.study import Study
from pse_lib.study.tables.areas import Area
from pse_lib.study.tables.entry import Entry
from pse_lib.study.tables.reported import GivenRange


@dataclass(frozen=True, eq=False)
class Workbench:
    study: Study
    findings: list[Finding]
    surveys: Mapping[tuple[str, str], WeightedSurvey]
    households: Mapping[str, WeightedHousehold]

    def survey(self, entry: Entry) -> WeightedSurvey:
        return self.surveys[entry.population, entry.area]

    def area(self, entry: Entry) -> Area:
        return next(area for area in self.study.places if area.name == entry.area)

    def denominator(self, entry: Entry) -> float:
        base = self.study.settings.populations[entry.population].denominator
        return self.area(entry).denominators[base]

    def given_range(self, plan: "Plan") -> GivenRange | None:
        given = (entry for entry in self.study.ranges if key_of(entry) == key_of(plan))
        return None if plan.level == "reported" else next(given, None)

    def note(
        self, code: str, plan: "Plan", place: Place | None = None, /, **values: object
    ) -> None:
        values["name"] = method_name(plan.method, plan.source)
        self.findings.append(Finding(code, place or plan.place, values, plan.population, plan.area))


@dataclass(frozen=True)
class Found:
    size: Estimate
    working: object = None
    as_it_stands: bool = False  # reported, guessed, or a paper's variant: never raised to a floor
    note: str = ""
    extrapolated: bool = False


@dataclass(frozen=True)
class Plan(Entry):
    """An estimate that the study has the data for. `run` may raise `NoEstimate`."""

    method: str
    source: str
    level: Level
    run: Callable[[Workbench, "Plan"], Found] = field(compare=False)
    has_range: bool = True
    rank: int | None = None  # of an area's scale-up estimates, only the highest are used


def all_plans(study: Study) -> list[Plan]:
    """Nothing is computed yet, so this is safe on a draft."""
    adapters = [import_module("pse_lib.analysis.adapters.reported")]
    adapters += dict.fromkeys(method.code_in("analysis.adapters") for method in METHODS)
    return [plan for adapter in adapters for plan in adapter.plans(study)]
