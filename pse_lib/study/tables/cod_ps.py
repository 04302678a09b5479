"""The headings of COD-PS, OCHA's tables of population by area, sex and age."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from pse_lib.study.files import heading
from pse_lib.study.settings import Denominator

# As in ADM1_EN, ADM1_NAME, admin1Name_fr and Admin1_Name.
_NAME = re.compile(r"adm(?:in)?_?(\d)(?:_?name)?(?:_(?!id)[a-z]{2})?")
# As in F_TL, F_15_19, F15_19, Female 15-19 and F_80Plus.
_BAND = re.compile(
    r"(?=([mft]))(?:[mft]|(?:fe)?males?|total)(?:_|(?=\d\d\D))"
    r"(?:tl|(\d{1,3})(?:[-–_](\d{1,3})|_?(plus|\+))?)"
)
_SEXES = {"male": "m", "female": "f", "both": "t"}


@dataclass(frozen=True)
class Band:
    column: str
    sex: str  # m, f, or t for both
    first: float
    last: float

    def overlaps(self, other: "Band") -> bool:
        shares_sex = self.sex == other.sex or "t" in (self.sex, other.sex)
        return shares_sex and self.first <= other.last and other.first <= self.last


def is_heading(name: str) -> bool:
    return bool(_NAME.fullmatch(name) or _BAND.fullmatch(name))


def bands(header: Iterable[str]) -> list[Band]:
    found = ((column, _BAND.fullmatch(heading(column))) for column in header)
    return [
        Band(column, m[1], int(m[2] or 0), math.inf if m[4] or not m[2] else int(m[3] or m[2]))
        for column, m in found
        if m
    ]


def levels(header: Iterable[str]) -> list[str]:
    """The columns of names, from the lowest level up. The country's counts only by itself."""
    names: dict[int, str] = {}
    for column in header:
        if found := _NAME.fullmatch(heading(column)):
            names.setdefault(int(found[1]), column)  # of several languages, the first
    return [names[level] for level in sorted(names, reverse=True) if level or len(names) == 1]


def overlapping(columns: Sequence[str]) -> tuple[str, str] | None:
    pairs = combinations(bands(columns), 2)
    return next(((one.column, other.column) for one, other in pairs if one.overlaps(other)), None)


def covering(header: Sequence[str], sex: str, ages: str) -> list[str]:
    """The columns that hold exactly these people, each of them once, if there are such."""
    first, last = _span(ages)
    # By the age that comes next, the fewest columns that lead up to it.
    reached: dict[float, list[str]] = {first: []}
    for band in sorted(bands(header), key=lambda band: band.first):
        if band.sex == _SEXES[sex] and band.first in reached and band.first <= band.last:
            columns = [*reached[band.first], band.column]
            reached[band.last + 1] = min(reached.get(band.last + 1, columns), columns, key=len)
    if sex == "both" and last + 1 not in reached:
        men, women = (covering(header, one, ages) for one in ("male", "female"))
        return men + women if men and women else []
    return reached.get(last + 1, [])


def example(header: Sequence[str], column: str, base: Denominator) -> list[str]:
    """Columns to show in a message. They go by the denominator's name, so they are never used."""
    words = f"{column} {base.name}".lower().replace("_", " ")
    women = re.search(r"\b(wom[ae]n|females?|femmes|mujeres|mulheres|женщин)", words)
    men = re.search(r"\b(m[ae]n|males?|hommes|hombres|homens|мужчин\w*)\b", words)
    sex = _SEXES[base.sex or ("both" if bool(men) == bool(women) else "male" if men else "female")]
    first, last = _span(ages_of(base) or "15–49")
    every = bands(header)
    sexes = sex if any(band.sex == sex for band in every) else "mf"
    chosen: list[Band] = []
    for band in sorted(every, key=lambda band: (band.sex, band.first, band.last)):
        is_within = band.sex in sexes and first <= band.first and band.last <= last
        if is_within and not any(map(band.overlaps, chosen)):
            chosen.append(band)
    return [band.column for band in chosen]


def ages_of(base: Denominator) -> str:
    """As stated, or else as its name has them."""
    found = re.search(r"\b(\d\d?)(?: ?(?:[-–]|to|à|a) ?(\d\d)\b|\+)", base.name)
    return base.ages or ((f"{found[1]}–{found[2]}" if found[2] else found[0]) if found else "")


def _span(ages: str) -> tuple[float, float]:
    first, _, last = ages.removesuffix("+").partition("–")
    return int(first), int(last) if last else math.inf
