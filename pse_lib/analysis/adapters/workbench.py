"""What every method's adapter works with: its plans, the study, and the weighted surveys."""

from collections.abc import Callable
from dataclasses import dataclass, field

from pse_lib.analysis.adapters.nsum.household import WeightedHousehold
from pse_lib.analysis.adapters.rds.survey import WeightedSurvey
from pse_lib.analysis.decisions import Decisions
from pse_lib.analysis.matching import key_of
from pse_lib.analysis.results import Level
from pse_lib.language import method_name
from pse_lib.records import Estimate, Finding, Place
from pse_lib.study import Study
from pse_lib.study.tables import Entry


class Weighted:
    """A study with its surveys weighted, which all its methods share."""

    def __init__(self, study: Study) -> None:
        self.study, decisions = study, Decisions.of(study)
        surveys = (s for area in study.areas for s in study.rds if s.area == area.name)
        self.surveys = {s.where: WeightedSurvey(decisions, s) for s in surveys}
        households = (h for area in study.areas for h in study.households if h.area == area.name)
        self.households = {rows.area: WeightedHousehold(study, rows) for rows in households}
        self.findings = [f for survey in self.surveys.values() for f in survey.findings]
        self.findings += [f for survey in self.households.values() for f in survey.findings]


class Workbench:
    """For one estimate: what it may draw on, and the findings about it."""

    def __init__(self, weighted: Weighted, plan: "Plan", floor: float) -> None:
        self.weighted, self.study, self.plan = weighted, weighted.study, plan
        self.floor = floor  # the people who were met
        self.area = next(area for area in self.study.places if area.name == plan.area)
        self.options = self.study.settings.options
        self.base = self.study.settings.populations[plan.population].denominator
        self.denominator = self.area.denominators[self.base]
        ranges = (given for given in self.study.ranges if key_of(given) == key_of(plan))
        self.given_range = None if plan.level == "reported" else next(ranges, None)
        self.findings: list[Finding] = []

    @property
    def survey(self) -> WeightedSurvey:
        return self.weighted.surveys[self.plan.where]

    @property
    def household(self) -> WeightedHousehold:
        return self.weighted.households[self.plan.area]

    def note(self, code: str, place: Place | None = None, /, **values: object) -> None:
        values["name"] = method_name(self.plan.method, self.plan.source)
        self.findings.append(Finding(code, place or self.plan.place, values, *self.plan.where))


@dataclass(frozen=True)
class Found:
    size: Estimate
    working: object = None  # the adapter's own record of how it was reached, for the report
    as_it_stands: bool = False  # reported, guessed, or a paper's variant: never raised to a floor
    note: str = ""
    extrapolated: bool = False


@dataclass(frozen=True)
class Plan(Entry):
    """An estimate that the study has the data for. `run` may raise `NoEstimate`."""

    method: str
    source: str
    level: Level
    run: Callable[[Workbench], Found] = field(compare=False)
    has_range: bool = True
    rank: int | None = None  # of an area's scale-up estimates, only the highest are used
