"""What STROBE-RDS asks a report to show of the recruitment."""

from dataclasses import dataclass

import numpy as np

from pse_lib.methods.arrays import Floats, Integers
from pse_lib.methods.rds.chains import UNKNOWN, YES, Chains

# A running share that moved with each respondent would give away each one's answer.
SMALLEST_STEP = 20
MOST_STEPS = 20


@dataclass(frozen=True)
class Track:
    """A weighted share as the sample grew."""

    answered: tuple[int, ...]
    shares: tuple[float, ...]


def homophily(chains: Chains, group: Integers) -> float | None:
    """Recruitments between people with the same answer, over the number expected by chance."""
    table = chains.crossings(group)[:UNKNOWN, :UNKNOWN]
    by, of = table.sum(axis=1), table.sum(axis=0)
    return float(np.trace(table) * table.sum() / (by @ of)) if by.all() and of.all() else None


def convergence(group: Integers, weight: Floats) -> Track:
    """In order of enrolment. Empty for fewer answers than one step."""
    yes, weight = group[group != UNKNOWN] == YES, weight[group != UNKNOWN]
    steps = min(len(yes) // SMALLEST_STEP, MOST_STEPS)
    ends = np.linspace(0, len(yes), steps + 1)[1:].astype(int)
    shares = (np.cumsum(weight * yes) / np.cumsum(weight))[ends - 1]
    return Track(tuple(ends.tolist()), tuple(shares.tolist()))


def bottlenecks(chains: Chains, group: Integers, weight: Floats) -> tuple[Track, ...]:
    """The same for each seed's chain, the longest first. Short chains are left out."""
    long = np.flatnonzero(np.bincount(chains.seed) >= SMALLEST_STEP)
    tracks = (convergence(group[chains.seed == s], weight[chains.seed == s]) for s in long)
    shown = sorted((t for t in tracks if t.shares), key=lambda t: -t.answered[-1])
    # Set against the whole sample, the chains would give away the answers of a small remainder.
    rest = np.sum(group != UNKNOWN) - sum(track.answered[-1] for track in shown)
    return tuple(shown[:-1] if 0 < rest < SMALLEST_STEP else shown)


def tree_shapes(chains: Chains) -> tuple[tuple[int, ...], ...]:
    """Each chain's waves, depth first. The order comes from the shape alone, so that nothing of
    the rows' order is left in it."""
    below: list[list[tuple[int, ...]]] = [[] for _ in range(len(chains) + 1)]
    for wave, members in reversed(list(enumerate(chains.by_wave))):
        for person in members.tolist():
            branches = sorted(below[person], key=lambda shape: (-len(shape), shape))
            below[person] = []
            below[chains.recruiter[person]].append(sum(branches, (wave,)))
    return tuple(sorted(below[-1], key=lambda shape: (-len(shape), shape)))


def drift(track: Track, standard_error: float) -> float:
    """How far the share moved over the last quarter of the sample, if that is more than both two
    points and three times what chance would give. Otherwise 0."""
    early = (i for i, n in enumerate(track.answered) if n <= 0.75 * track.answered[-1])
    before = max(early, default=0)
    moved = track.shares[-1] - track.shares[before]
    by_chance = standard_error * (track.answered[-1] / track.answered[before] - 1) ** 0.5
    return moved if abs(moved) > max(0.02, 3 * by_chance) else 0.0
