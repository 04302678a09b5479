"""A study as it was entered: frozen, checked, and with nothing computed yet."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from pse_lib.catalogue import label
from pse_lib.records import Finding, Font, Interval, Place
from pse_lib.study.folder import KeyPath, Reading, line_of
from pse_lib.study.forms import Form
from pse_lib.study.rows import Household, PanelAnswer, Spot, Survey
from pse_lib.study.settings import Settings
from pse_lib.study.text import Text

Bounds = tuple[float, float, float]  # value, lower, upper
FIELDWORK = ("offered", "refused", "misidentified")


@dataclass(frozen=True)
class Area:
    name: str
    kind: str
    total: float | None
    denominators: Mapping[str, float]
    place: Place
    province: str = ""

    @property
    def sizes(self) -> dict[str, float]:
        """The total, if there is one, and the denominators, by their columns."""
        return {**({"total": self.total} if self.total else {}), **self.denominators}


@dataclass(frozen=True)
class Entry:
    """A row about one population in one area."""

    population: str
    area: str
    place: Place

    @property
    def origin(self) -> tuple[str, str, Place]:
        return self.population, self.area, self.place


@dataclass(frozen=True)
class Reported(Entry):
    method: str
    source: str
    size: Bounds
    interval: Interval | None
    note: str
    year: str = ""


@dataclass(frozen=True)
class Counted(Entry):
    source: str
    count: float


@dataclass(frozen=True)
class Prevalence(Entry):
    percent: Bounds


@dataclass(frozen=True)
class EarlierRound(Entry):
    round: str
    size: Bounds


@dataclass(frozen=True)
class OtherPlace(Entry):
    year: str
    size: Bounds | None  # None stands for this study's own result
    base: float
    base_name: str
    source: str


@dataclass(frozen=True)
class Adjustment(Entry):
    factor: str
    ratio: Bounds


@dataclass(frozen=True)
class Detail(Entry):
    method: str
    source: str
    quantity: str
    value: float


@dataclass(frozen=True)
class Sample(Entry):
    """`population` is empty for a survey of the general population."""

    survey: str
    respondents: float
    seeds: float | None


@dataclass(frozen=True)
class Characteristic:
    survey: str
    area: str
    group: str
    name: str
    value: float
    is_percent: bool


@dataclass(frozen=True)
class NetworkSize:
    area: str
    among: str
    size: Bounds
    note: str


@dataclass(frozen=True)
class Multiplier(Entry):
    source: str
    count: float
    question: str  # the survey's column, or else
    percent: Bounds | None


@dataclass(frozen=True)
class Matches(Entry):
    source: str
    respondents: float
    contacts: float
    matches: float
    chance: float


@dataclass(frozen=True)
class KnownGroup:
    area: str
    place: Place
    question: str
    name: str
    size: float


@dataclass(frozen=True)
class CensusCell:
    area: str
    place: Place
    levels: Mapping[str, str]  # by variable
    count: float


@dataclass(frozen=True)
class Sums(Entry):
    source: str
    known: float
    degree: float
    design_effect: float | None


@dataclass(frozen=True)
class DirectCount(Entry):
    source: str
    yes: float
    respondents: float
    design_effect: float | None


@dataclass(frozen=True)
class Captures(Entry):
    source: str
    first: float
    second: float
    both: float
    fieldwork: Mapping[str, float] = field(hash=False)  # those of FIELDWORK that are known
    method = "crc"


@dataclass(frozen=True)
class Distributor(Entry):
    source: str
    recaptures: float
    approached: float | None


@dataclass(frozen=True)
class Lists(Entry):
    names: tuple[str, ...]
    histories: Mapping[tuple[int, ...], int]
    method = "loglinear"

    @property
    def source(self) -> str:
        return label("sources.lists")


@dataclass(frozen=True)
class Division:
    name: str
    area: str
    place: Place
    total: float
    stratum: str
    sampled: bool


@dataclass(frozen=True)
class MappingInputs(Entry):
    spots: float | None
    totals: tuple[float, float] | None  # of the lowest and the highest counts
    sampled: float | None  # the people in the divisions that those totals are for
    mobility: tuple[float, float] | None  # the share who visit several spots, and how many
    hidden: Bounds | None  # in percent
    note: str


@dataclass(frozen=True)
class GivenRange(Entry):
    method: str
    source: str
    lower: float
    upper: float
    in_percent: bool


@dataclass(frozen=True)
class Study:
    folder: Path
    settings: Settings
    lines: Mapping[KeyPath, int]
    areas: tuple[Area, ...]
    reported: tuple[Reported, ...]
    counted: tuple[Counted, ...]
    hiv: tuple[Prevalence, ...]
    rounds: tuple[EarlierRound, ...]
    comparison: tuple[OtherPlace, ...]
    samples: tuple[Sample, ...]
    characteristics: tuple[Characteristic, ...]
    networks: tuple[NetworkSize, ...]
    adjustments: tuple[Adjustment, ...]
    details: tuple[Detail, ...]
    texts: Mapping[str, Text]
    forms: tuple[Form, ...]
    references: str  # CSL JSON
    hashes: Mapping[str, str]
    findings: tuple[Finding, ...]
    rds: tuple[Survey, ...] = ()
    multipliers: tuple[Multiplier, ...] = ()
    matches: tuple[Matches, ...] = ()
    households: tuple[Household, ...] = ()
    known: tuple[KnownGroup, ...] = ()
    census: tuple[CensusCell, ...] = ()
    sums: tuple[Sums, ...] = ()
    direct: tuple[DirectCount, ...] = ()
    ranges: tuple[GivenRange, ...] = ()
    captures: tuple[Captures, ...] = ()
    distributors: tuple[Distributor, ...] = ()
    lists: tuple[Lists, ...] = ()
    divisions: tuple[Division, ...] = ()
    spots: tuple[Spot, ...] = ()
    mapping: tuple[MappingInputs, ...] = ()
    panel: tuple[PanelAnswer, ...] = ()
    fonts: tuple[Font, ...] = ()
    logo: str = ""  # a data: address
    nation: Area | None = None  # unless the study's one area is the country itself
    unread: frozenset[str] = frozenset()  # in a draft, the fields whose tables were refused
    reading: Reading = field(default_factory=Reading, compare=False)

    @property
    def places(self) -> tuple[Area, ...]:
        """The areas, then the nation."""
        return (*self.areas, self.nation) if self.nation else self.areas

    def without_rows(self) -> "Study":
        """With nothing about any one respondent, spot, division or panellist."""
        lists = tuple(replace(entry, histories={}) for entry in self.lists)
        return replace(self, rds=(), households=(), spots=(), divisions=(), panel=(), lists=lists)

    def setting(self, *path: str | int) -> Place:
        return Place("study.yml", line=line_of(self.lines, path))
