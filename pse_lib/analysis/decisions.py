"""Which estimates count and how they are combined: as the study chose, or with a choice changed."""

from dataclasses import dataclass
from functools import cached_property

from pse_lib.analysis.floors import Floors
from pse_lib.analysis.matching import Named, key_of, matches
from pse_lib.analysis.results import PRIOR
from pse_lib.names import fold
from pse_lib.study import Study
from pse_lib.study.settings import Triangulation
from pse_lib.study.tables.reported import Reported


@dataclass(frozen=True)
class Decisions:
    study: Study
    options: Triangulation
    put_back: Named | None = None  # an estimate that no exclusion applies to

    @classmethod
    def of(cls, study: Study) -> "Decisions":
        return cls(study, study.settings.triangulation)

    @cached_property
    def floors(self) -> Floors:
        return Floors(self.study, lambda entry: not self.why_excluded(entry))

    def why_excluded(self, entry: Named) -> str:
        """Empty for an estimate that is not."""
        if self.put_back and key_of(entry) == key_of(self.put_back):
            return ""
        rules = (rule for rule in self.options.exclude if matches(rule, entry))
        return " ".join(dict.fromkeys(rule.reason for rule in rules))

    def is_anchor(self, entry: Named) -> bool:
        return self.options.method != "median" and fold(entry.method) == fold(self.options.anchor)

    def prior_for(self, where: tuple[str, str]) -> Reported | None:
        """Of several, the first that is not excluded. A lone prior serves even if it is."""
        priors = (r for r in self.study.reported if r.where == where and fold(r.method) == PRIOR)
        return min(priors, key=lambda prior: bool(self.why_excluded(prior)), default=None)
