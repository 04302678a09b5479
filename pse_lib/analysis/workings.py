"""What lies behind the estimates. All of it is aggregate: no respondent's row gets this far."""

from collections.abc import Mapping
from dataclasses import dataclass

from pse_lib.analysis.count_results import Captured, Delphi, Listed, Mapped
from pse_lib.analysis.general_results import Asked, Modelled, ScaledUp
from pse_lib.methods.contact_codes import CodeMatches as CodeMatches
from pse_lib.methods.rds import RdsShare
from pse_lib.methods.rds_diagnostics import SMALLEST_STEP as SMALLEST_STEP
from pse_lib.methods.rds_diagnostics import Track as Track
from pse_lib.methods.successive import SsPse as SsPse
from pse_lib.records import Estimate

FEWEST = 5  # the smallest group of respondents that is described


@dataclass(frozen=True)
class Question:
    """A yes-or-no question's share, and how recruitment bore on it."""

    name: str
    fit: RdsShare
    homophily: float | None
    convergence: Track | None
    bottlenecks: tuple[Track, ...]


@dataclass(frozen=True)
class Described:
    """One line of a survey's characteristics: a share, a median, or neither where withheld."""

    group: str
    name: str
    share: Estimate | None = None
    median: float | None = None


@dataclass(frozen=True)
class SurveyResult:
    population: str
    area: str
    name: str
    trees: tuple[tuple[int, ...], ...]  # each chain's waves, depth first
    untraced: int  # of the chains, those that start from a link that was cut
    estimator: str
    assumed_size: float | None
    questions: Mapping[str, Question]  # by column
    described: tuple[Described, ...]

    @property
    def respondents(self) -> int:
        return sum(map(len, self.trees))

    @property
    def seeds(self) -> int:
        return len(self.trees) - self.untraced

    @property
    def waves(self) -> int:
        return max(map(max, self.trees))


@dataclass(frozen=True)
class Multiplied:
    count: float
    share: Estimate
    answered: int | None  # None for a share that the study gave


@dataclass(frozen=True)
class CountedMatches:
    respondents: float
    contacts: float
    matches: float
    chance: float


@dataclass(frozen=True)
class Guesses:
    people: int
    middle_halves: Mapping[str, Estimate]  # each guess's median and quartiles


@dataclass(frozen=True)
class Posterior:
    fit: SsPse
    hardly_moved: bool


Working = (
    Captured
    | Listed
    | Mapped
    | Delphi
    | ScaledUp
    | Modelled
    | Asked
    | Multiplied
    | CountedMatches
    | CodeMatches
    | Guesses
    | Posterior
)
