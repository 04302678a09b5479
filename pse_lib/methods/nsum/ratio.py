"""Classic and generalized network scale-up (Salganik and others 2011, equations 5 and 8)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, above_zero, check_choice
from pse_lib.methods.intervals import wilson
from pse_lib.methods.nsum import game
from pse_lib.methods.nsum.bootstrap import Bootstrap, bootstrap_interval, replicate_totals
from pse_lib.methods.nsum.columns import TOP_CODE, Columns, column, counts
from pse_lib.methods.nsum.design import Design, DesignSummary, design_for
from pse_lib.methods.nsum.freedom import Freedom, effective_freedom
from pse_lib.methods.nsum.game import GameOfContacts
from pse_lib.methods.nsum.sums import paired, ratio
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate

Factor = Estimate | GameOfContacts


@dataclass(frozen=True)
class ScaleUp:
    """One hidden population. Sizes count people; the two sums are unweighted."""

    known: float
    degree: float
    classic: Estimate
    generalized: Estimate | None = None
    transmission: Estimate | None = None
    popularity: Estimate | None = None


@dataclass(frozen=True)
class SurveyScaleUp:
    populations: Mapping[str, ScaleUp]
    no_estimate: Mapping[str, str]  # why a population, or only its generalized size, is absent
    mean_degree: Estimate | None  # None if it is the same in every replicate
    design: DesignSummary


def scale_up(
    hidden: Columns,
    degree: ArrayLike,
    *,
    total: float,
    design: Design | None = None,
    transmission: Mapping[str, Factor] | None = None,
    popularity: Mapping[str, Factor] | None = None,
    top_code: float | None = TOP_CODE,
    replicates: int = 10_000,
    variant: Bootstrap = "rescaled",
    freedom: Freedom = "effective",
    seed: int = 0,
) -> SurveyScaleUp:
    """Σ known in each hidden population / Σ degree × total, on one set of replicates.

    A population with either factor also gets a generalized size; the other is then taken as 1.
    `freedom` is for the sizes' t intervals under "rescaled": "nominal" is clusters less strata.
    """
    check_choice("freedom", freedom, get_args(Freedom))
    above_zero(total, "The total population")
    degrees = column(degree, "degree")
    answers = counts(hidden, top_code=top_code, rows=len(degrees))
    design = design_for(len(degrees), design)
    transmission, popularity = transmission or {}, popularity or {}
    if unasked := sorted({*transmission, *popularity} - {*hidden}):
        raise ValueError(f'"{unasked[0]}" has a factor, but the survey has no question on it.')

    pairs = {("known", name): paired(answers[:, j], degrees) for j, name in enumerate(hidden)}
    pairs["degree", ""] = paired(degrees, np.ones(len(degrees)))
    for name, factor in popularity.items():
        if isinstance(factor, GameOfContacts):
            pairs["household", name] = game.household_contacts(factor, top_code, len(degrees))
    columns = np.hstack(list(pairs.values()))
    totals = replicate_totals(columns, design, replicates, variant, seed)
    ratios = dict(zip(pairs, ratio(totals[:, ::2], totals[:, 1::2]).T, strict=True))

    def interval(name: str, sizes: Floats) -> Estimate:
        own = effective_freedom(pairs["known", name], design) if freedom == "effective" else None
        return bootstrap_interval(sizes, design, variant, own)

    def generalized(name: str, result: ScaleUp, sizes: Floats) -> ScaleUp:
        # A game's factor divides each replicate, which keeps covariances. A given one comes after.
        tau, delta = transmission.get(name), popularity.get(name)
        given_tau, given_delta = (f if isinstance(f, Estimate) else None for f in (tau, delta))
        if isinstance(tau, GameOfContacts):
            tau, rates = game.replicate_transmission(tau, top_code, replicates, seed)
            sizes = ratio(sizes, rates)
        if isinstance(delta, GameOfContacts):
            members = game.replicate_contacts(delta, top_code, replicates, seed)
            relative = ratio(members, ratios["household", name])
            if not relative[0] > 0:
                raise NoEstimate("no-contacts")
            delta, sizes = bootstrap_interval(relative, design, variant), ratio(sizes, relative)
        size = interval(name, sizes)
        size = generalize(size, total=total, transmission=given_tau, popularity=given_delta)
        return replace(result, generalized=size, transmission=tau, popularity=delta)

    populations, causes = {}, {}
    for name in hidden:
        known, network = (float(value) for value in pairs["known", name].sum(axis=0))
        sizes = ratios["known", name] * total
        try:
            if np.isnan(column(hidden[name], name)).all():
                raise NoEstimate("question-unanswered")
            _need_both(known, network)
            classic = _within(interval(name, sizes), total)
            populations[name] = ScaleUp(known, network, classic)
            if name in transmission or name in popularity:
                populations[name] = generalized(name, populations[name], sizes)
        except NoEstimate as undefined:
            causes[name] = undefined.cause
    if not populations:
        raise NoEstimate(next(iter(causes.values())))
    try:
        mean_degree = bootstrap_interval(ratios["degree", ""], design, variant)
    except NoEstimate:
        mean_degree = None
    return SurveyScaleUp(populations, causes, mean_degree, design.summary)


def scale_up_from_sums(
    known: float,
    degree: float,
    *,
    total: float,
    design_effect: float = 1.0,
    transmission: Estimate | None = None,
    popularity: Estimate | None = None,
) -> ScaleUp:
    """The interval is binomial in Σ degree (equation 7): too narrow without a design effect."""
    above_zero(total, "The total population")
    above_zero(design_effect, "The design effect")
    if not (0 <= known < math.inf and 0 <= degree < math.inf):
        raise ValueError(f"The sums must be finite numbers from 0 up, not {known} and {degree}.")
    if known > degree:
        raise ValueError(f"Of {degree:g} people known, {known:g} cannot be in the population.")
    _need_both(known, degree)
    classic = wilson(known / degree, degree / design_effect).times(total)
    if transmission is None and popularity is None:
        return ScaleUp(known, degree, classic)
    size = generalize(classic, total=total, transmission=transmission, popularity=popularity)
    return ScaleUp(known, degree, classic, size, transmission, popularity)


def generalize(
    classic: Estimate,
    *,
    total: float,
    transmission: Estimate | None = None,
    popularity: Estimate | None = None,
) -> Estimate:
    """classic / transmission / popularity, taking the three as independent.

    On the log scale the distances to the bounds add in squares, each side on its own, so that a
    skewed interval stays skewed.
    """
    above_zero(total, "The total population")
    factors = [factor for factor in (transmission, popularity) if factor]
    if any(factor.lower == 0 for factor in factors):
        raise ValueError("A transmission rate or popularity ratio needs a lower bound above 0.")
    if transmission and transmission.upper > 1:
        raise ValueError("A transmission rate is a share, and cannot exceed 1.")
    if classic.estimate == 0:
        raise NoEstimate("nobody-known")
    size = classic.estimate / math.prod(factor.estimate for factor in factors)
    down = math.hypot(
        math.log(classic.estimate / classic.lower) if classic.lower else math.inf,
        *(math.log(factor.upper / factor.estimate) for factor in factors),
    )
    up = math.hypot(
        math.log(classic.upper / classic.estimate),
        *(math.log(factor.estimate / factor.lower) for factor in factors),
    )
    if down == up == 0:
        raise NoEstimate("no-variation")
    return _within(Estimate(size, size * math.exp(-down), size * math.exp(up)), total)


def _need_both(known: float, degree: float) -> None:
    if degree == 0:
        raise NoEstimate("no-network")
    if known == 0:
        raise NoEstimate("nobody-known")


def _within(size: Estimate, total: float) -> Estimate:
    if size.estimate >= total:
        raise NoEstimate("above-total")
    return size.clipped(0, total)
