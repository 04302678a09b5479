"""Network capture–recapture from the codes of respondents and their contacts, with corrections."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.links import Links
from pse_lib.methods.arrays import Floats, Z, check_choice
from pse_lib.methods.intervals import symmetric
from pse_lib.methods.network_crc.counts import Interval, match_rate, network_crc, true_matches
from pse_lib.methods.rds.chains import Chains
from pse_lib.methods.rds.weights import successive_weights
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate

Code = tuple[Hashable, Hashable]  # the phone code, and the appearance


@dataclass(frozen=True)
class CodeMatches:
    size: Estimate
    respondents: int  # who have a code
    contacts: int
    matches: int
    ties: int  # contacts who are the respondent's own recruiter or recruit; each is a match
    chance: float  # that a contact's code matches some respondent's by accident
    corrected: bool
    capped: int  # outlying degrees that were lowered

    @property
    def true_matches(self) -> float:
        return true_matches(self.contacts - self.ties, self.matches - self.ties, self.chance)

    @property
    def steps(self) -> tuple[float, ...]:
        """The size uncorrected, then after recruitment ties, false matches and degree in turn."""
        if not self.corrected:
            return (self.size.estimate,)
        n, s, t = self.respondents, self.contacts - self.ties, self.matches - self.ties
        plain = n * self.contacts / self.matches
        return plain, n * s / t, n * s / self.true_matches, self.size.estimate


def network_crc_from_codes(
    codes: Iterable[Hashable],
    contacts: Iterable[Iterable[Hashable]],
    degrees: ArrayLike,
    recruiters: Links | ArrayLike,
    *,
    corrected: bool = True,
    interval: Interval = "exact",
) -> CodeMatches:
    """Each respondent's own code (or None), and the codes of the contacts whom they described.

    A code is one value or, better, a pair: the phone code, and the appearance.
    """
    check_choice("interval", interval, ("exact", "wald"))
    chains = Chains.of(degrees, recruiters)
    own = [_given(code) for code in codes]
    named = [[code for code in map(_given, theirs) if code is not None] for theirs in contacts]
    if not len(own) == len(named) == len(chains):
        raise ValueError("Each respondent needs one code, or None, and one list of contacts.")
    coded = np.array([code is not None for code in own])
    n, s = int(coded.sum()), sum(map(len, named))
    if n < 2 or not s:
        raise NoEstimate("no-codes")
    ties, t, mutual = _match(own, named, chains)
    if not corrected:
        size = network_crc(n, s, t + ties, interval=interval)
        return CodeMatches(size, n, s, t + ties, ties, 0.0, corrected, 0)

    chance, chance_error = _chance([_pair(code) for code in own if code is not None])
    # Two respondents who name each other are one piece of evidence, though two matches.
    rate = match_rate(s - ties, t, chance, repeats=1 + mutual / max(t, 1))
    degree = np.minimum(chains.degree, _fence(chains.degree))
    error = chance_error * (1 - rate.estimate) / (1 - chance) / rate.estimate
    size = _by_degree(rate, error, degree, degree[coded])
    if interval == "wald":
        size = symmetric(size.estimate, size.estimate * math.log(size.upper / size.lower) / (2 * Z))
    capped = int(sum(degree < chains.degree))
    return CodeMatches(size, n, s, t + ties, ties, chance, corrected, capped)


def _given(code: Hashable) -> Hashable:
    """None for a gap."""
    if isinstance(code, tuple):
        return code[0] if len(code) == 1 else code
    return None if code in (None, "") or code != code else code


def _pair(code: Hashable) -> Code:
    return (code[0], code[1:]) if isinstance(code, tuple) else (code, ())


def _match(
    own: Sequence[Hashable], named: Sequence[Sequence[Hashable]], chains: Chains
) -> tuple[int, int, int]:
    """Contacts who are recruitment ties, other matches, and those of them that are returned."""
    number = {code: i for i, code in enumerate(dict.fromkeys(own))}
    mine, kinds = np.array([number[code] for code in own]), len(number)
    by = np.repeat(np.arange(len(own)), [len(theirs) for theirs in named])
    met = np.array([number.get(code, -1) for theirs in named for code in theirs])
    # A respondent and a code make one key, so that pairs of them can be counted as numbers.
    keys, times = np.unique((by * kinds + met)[met >= 0], return_counts=True)
    by, met = np.divmod(keys, kinds)

    ends = chains.recruited, chains.recruiter[chains.recruited]
    near = np.sort(np.concatenate(ends) * kinds + mine[np.concatenate(ends[::-1])])
    links = np.searchsorted(near, keys, "right") - np.searchsorted(near, keys, "left")
    tied = np.minimum(times, links)
    others = np.bincount(mine)[met] - links - (met == mine[by])
    found = np.where(others > 0, times - tied, 0)
    returned = np.isin(met * kinds + mine[by], (mine[by] * kinds + met)[found > 0])
    return int(tied.sum()), int(found.sum()), int(found[returned].sum())


def _chance(codes: Sequence[Code]) -> tuple[float, float]:
    """With its standard error. Respondents are distinct, so any code is shared by accident.

    Whole codes collide too seldom to be counted well. Phone codes collide often, and have nothing
    to do with appearance, so the two parts' frequencies can be multiplied.
    """
    n = len(codes)
    phones, looks = (Counter(part) for part in zip(*codes, strict=True))
    collisions = sum(k * (k - 1) / 2 for k in phones.values())
    same_phone = collisions / (n * (n - 1) / 2)
    chance = float(sum(k / n * (1 - (1 - same_phone) ** (k - 1)) for k in looks.values()))
    return chance, chance / math.sqrt(max(collisions, 1))


def _fence(degree: Floats) -> float:
    """Two interquartile ranges above the upper quartile, in logs. One wild degree would
    otherwise carry the sum of all."""
    lower, upper = np.quantile(degree, [0.25, 0.75])
    return float(upper * max(upper / lower, 2) ** 2)


def _by_degree(rate: Estimate, error: float, degree: Floats, coded: Floats) -> Estimate:
    """After Khan and others (2018): the match rate is the respondents' share of all ties.

    Their mean degree is 1/degree-weighted. Ours uses successive sampling weights, which agree
    with it in a large population and stay right in one that the survey nearly exhausts.
    """
    spare = np.maximum(coded - 1, 0)  # each came in by one tie
    if not spare.any():
        raise NoEstimate("no-variation")
    # Beside the matches, the chance (`error`) and the mean degrees have sampling errors too.
    influence = spare / spare.mean() + (1 / coded) / np.mean(1 / coded)
    noise = Z * math.sqrt(error**2 + np.var(influence) / len(coded))
    below = math.hypot(math.log(rate.upper / rate.estimate), noise)
    above = math.hypot(math.log(rate.estimate / rate.lower), noise)
    ends = (spare.sum() / rate.estimate * math.exp(x) + len(degree) for x in (0, -below, above))
    size, lower, upper = (float(successive_weights(degree, degree, end).sum()) for end in ends)
    if lower == upper:
        raise NoEstimate("below-people-met")
    return Estimate(size, lower, upper)
