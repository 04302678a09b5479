"""What a starter study is written from: its names, its populations and its methods."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date


@dataclass(frozen=True)
class Denominator:
    column: str
    noun: str
    sex: str = ""
    share: float = 1  # of a made-up place's adults


ADULTS = Denominator("adults", "adults")
_MEN, _WOMEN = (
    Denominator("men", "men", "male", 0.49),
    Denominator("women", "women", "female", 0.51),
)


@dataclass(frozen=True)
class People:
    key: str  # safe in a CSV file, where it cannot be marked as text
    name: str
    column: str  # how the household survey's columns about them end
    denominator: Denominator = ADULTS
    kind: str = ""
    scale: float = 1  # their made-up size, as a multiple of the place's
    definition: str = ""  # made up too


def _kind(key: str, name: str, denominator: Denominator, scale: float, definition: str) -> People:
    return People(key, name, key.lower(), denominator, key, scale, definition)


_KINDS = (
    _kind(
        "MSM",
        "men who have sex with men",
        _MEN,
        1.1,
        "Men aged 18 or over who had sex with a man in the past six months.",
    ),
    _kind(
        "FSW",
        "female sex workers",
        _WOMEN,
        0.8,
        "Women aged 18 or over who sold sex in the past six months.",
    ),
    _kind(
        "PWID",
        "people who inject drugs",
        ADULTS,
        1,
        "People aged 18 or over who injected a drug in the past six months.",
    ),
    _kind(
        "TGW",
        "transgender women",
        _MEN,  # a census mostly counts them there
        0.6,
        "Women aged 18 or over who were assigned male at birth.",
    ),
)
KINDS = {people.key: people for people in _KINDS}


@dataclass(frozen=True)
class Brief:
    country: str
    round: str
    populations: Sequence[People]
    methods: Sequence[str]
    simulated: bool
    workbook: bool
    fictional: bool = False  # the country and its populations are made up too

    @property
    def denominators(self) -> list[Denominator]:
        return list(dict.fromkeys(people.denominator for people in self.populations))


def lakeland(methods: Sequence[str], workbook: bool) -> Brief:
    """It has no `kind`, which would stay behind when the team puts in its own population."""
    people, year = replace(KINDS["PWID"], kind=""), str(date.today().year)
    return Brief("Lakeland", year, [people], methods, True, workbook, fictional=True)
