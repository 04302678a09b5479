"""Transmission and popularity from a survey of the hidden population (Salganik and others 2011)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats
from pse_lib.methods.intervals import wilson
from pse_lib.methods.nsum.bootstrap import effective_size, replicate_totals
from pse_lib.methods.nsum.columns import TOP_CODE, Columns, counts, relative_weights
from pse_lib.methods.nsum.degree import summation_degree
from pse_lib.methods.nsum.design import survey_design
from pse_lib.methods.nsum.sums import paired, ratio
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


@dataclass(frozen=True, eq=False, kw_only=True)
class GameOfContacts:
    """An input to estimators: the members' answers, by known group."""

    contacts: Columns  # how many each member knows
    aware: Columns  # how many of those know that the member is one
    general: Columns | None = None  # the household survey's answers, which popularity needs
    weights: ArrayLike | None = None
    # Whole weights, replicates × members. Without them, members are resampled as independent.
    replicate_weights: ArrayLike | None = None


def transmission_rate(
    game: GameOfContacts,
    *,
    top_code: float | None = TOP_CODE,
    replicates: int = 10_000,
    seed: int = 0,
) -> Estimate:
    """The weighted share of the members' contacts who know that they are members."""
    return replicate_transmission(game, top_code, replicates, seed)[0]


def replicate_transmission(
    game: GameOfContacts, top_code: float | None, replicates: int, seed: int
) -> tuple[Estimate, Floats]:
    """Σ aware / Σ contacts (equation 9); and its value in the sample, then in each replicate."""
    if set(game.aware) != set(game.contacts):
        raise ValueError("The game of contacts needs both of its answers for the same groups.")
    told = counts(game.contacts, top_code=None)
    in_same_order = {name: game.aware[name] for name in game.contacts}
    aware = counts(in_same_order, top_code=None, rows=len(told))
    for k, name in enumerate(game.contacts):
        if (aware[:, k] > told[:, k]).any():
            raise ValueError(f'In "{name}", a respondent has more aware contacts than contacts.')
    contacts = np.where(np.isnan(aware), np.nan, counts(game.contacts, top_code=top_code))
    aware = contacts * ratio(aware, told)  # top-coding keeps each answer's share
    columns = np.column_stack([np.nansum(aware, axis=1), np.nansum(contacts, axis=1)])
    if not columns[:, 0].any():
        raise NoEstimate("nobody-aware" if columns.any() else "no-contacts")
    rates = np.minimum(ratio(*_totals(columns, game, replicates, seed).T), 1)
    return wilson(float(rates[0]), effective_size(rates, float(columns[:, 1].sum()))), rates


def replicate_contacts(
    game: GameOfContacts, top_code: float | None, replicates: int, seed: int
) -> Floats:
    """The members' mean number of contacts: popularity's numerator (equation 10)."""
    return ratio(*_totals(_for_mean(game.contacts, top_code), game, replicates, seed).T)


def household_contacts(game: GameOfContacts, top_code: float | None, rows: int) -> Floats:
    """The two columns whose ratio is popularity's denominator, for the household survey to sum."""
    if game.general is None or not set(game.contacts) <= set(game.general):
        raise ValueError("Popularity needs the general survey's answers for the game's groups.")
    answers = {name: game.general[name] for name in game.contacts}
    counts(answers, top_code=None, rows=rows)  # only to check them
    return _for_mean(answers, top_code)


def _for_mean(answers: Columns, top_code: float | None) -> Floats:
    try:
        known = summation_degree(answers, top_code=top_code)
    except NoEstimate:  # a group that nobody answered leaves no mean to compare
        known = np.full(len(counts(answers, top_code=None)), np.nan)
    return paired(known, np.ones(len(known)))


def _totals(columns: Floats, game: GameOfContacts, replicates: int, seed: int) -> Floats:
    """One seed gives both factors the same replicates, so that their covariance is kept."""
    members = len(columns)
    if game.replicate_weights is None:
        design = survey_design(members, weights=game.weights)
        # Not the household survey's seed, as the two samples are independent.
        return replicate_totals(columns, design, replicates, "rescaled", seed + 1)
    given = np.asarray(game.replicate_weights, dtype=float)
    if given.ndim != 2 or len(given) < 2 or given.shape[1] != members:
        raise ValueError(f"Replicate weights need two rows or more, and {members} columns.")
    if not (np.isfinite(given) & (given >= 0)).all():
        raise ValueError("Replicate weights must be finite numbers from 0 up.")
    reused = (given @ columns)[np.arange(replicates) % len(given)]
    return np.vstack([relative_weights(game.weights, members) @ columns, reused])
