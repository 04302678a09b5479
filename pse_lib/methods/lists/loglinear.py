"""Capture–recapture from three or more lists, by log-linear models."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, get_args

import numpy as np
import scipy
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, as_floats, check_choice, whole_numbers
from pse_lib.methods.lists.poisson_fits import fit, identified, predict, profile_bounds
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate

Interval = Literal["all-pairs", "across-models", "profile"]
Term = tuple[int, ...]  # the lists that interact, counted from 0
MOST_LISTS = 5  # they give 1,024 models, and six would give 32,768
CLOSE_AIC = 4


@dataclass(frozen=True)
class Model:
    name: str  # "[12,3]": lists 1 and 2 depend on each other, and list 3 on neither
    size: Estimate | None  # None where these data do not pin it down
    aic: float
    deviance: float
    degrees_of_freedom: int


@dataclass(frozen=True)
class SeveralLists:
    size: Estimate
    seen: int
    on_list: tuple[int, ...]
    best: Model
    spanned: tuple[Model, ...]  # those whose intervals make up the size's
    models: tuple[Model, ...]  # by AIC, the lowest first


def loglinear(
    histories: ArrayLike,
    counts: ArrayLike | None = None,
    *,
    models: Sequence[str] | None = None,
    interval: Interval = "all-pairs",
) -> SeveralLists:
    """`histories` has a column of 0 and 1 for each list, and a row for each person or count.

    The size is that of the model with the lowest AIC, among `models` or else all with up to two-way
    terms. "profile" is that model's interval. "all-pairs" also spans that of the model with every
    term, which holds whichever model is true. "across-models" spans those within 4 of the lowest
    AIC, and stands in where no model with every term gives a size.
    """
    check_choice("interval", interval, get_args(Interval))
    cells, table = cross_table(histories, counts)
    lists = cells.shape[1]
    chosen = two_way_models(lists) if models is None else stated_models(models, lists)
    on_list, shared = table @ cells, (table * (cells.sum(axis=1) > 1)) @ cells
    if not shared.all():
        raise NoEstimate("list-overlaps-no-other" if on_list.all() else "empty-list")
    fitted = sorted(fit_models(chosen, cells, table[1:]), key=lambda m: round(m.aic, 4))
    usable = [(model, model.size) for model in fitted if model.size]
    if not usable:
        raise NoEstimate("no-model-gives-a-size")
    best, size = usable[0]
    # One more term that explains nothing costs exactly 2, so rounding must not decide the edge.
    close = [pair for pair in usable if pair[0].aic <= best.aic + CLOSE_AIC + 1e-4]
    fullest = name_of(set().union(*chosen))
    if interval == "profile":
        close = usable[:1]
    elif interval == "all-pairs" and any(model.name == fullest for model, _ in usable):
        close = [pair for pair in usable if pair[0].name in (best.name, fullest)]
    spanned, sizes = zip(*close, strict=True)
    size = Estimate(size.estimate, min(s.lower for s in sizes), max(s.upper for s in sizes))
    seen = int(table.sum())
    return SeveralLists(size, seen, tuple(map(int, on_list)), best, spanned, tuple(fitted))


def cross_table(histories: ArrayLike, counts: ArrayLike | None) -> tuple[Floats, Floats]:
    """Every possible history, starting with that on no list, and the people who have it."""
    complaint = "The histories must be rows of 0 and 1, with a column for each list."
    rows = as_floats(histories, complaint)
    if rows.ndim != 2 or not np.isin(rows, (0, 1)).all():
        raise ValueError(complaint)
    lists = rows.shape[1]
    if not 3 <= lists <= MOST_LISTS:
        raise ValueError(f"Log-linear models take 3 to {MOST_LISTS} lists, not {lists}.")
    people = np.ones(len(rows)) if counts is None else whole_numbers(counts, "counts", len(rows))
    bits = 2 ** np.arange(lists)
    table = np.bincount((rows @ bits).astype(int), people, 2**lists).astype(float)
    if table[0]:
        raise ValueError("Everyone counted must be on at least one list.")
    return (np.arange(2**lists)[:, None] // bits % 2).astype(float), table


def two_way_models(lists: int) -> list[set[Term]]:
    pairs = list(combinations(range(lists), 2))
    choices = (some for n in range(len(pairs) + 1) for some in combinations(pairs, n))
    return [hierarchy(some, lists) for some in choices]


def stated_models(names: Sequence[str], lists: int) -> list[set[Term]]:
    if isinstance(names, str) or not names:
        raise ValueError('The models must be a list of names, such as ["[12,3]", "[1,2,3]"].')
    models = {}
    for name in names:
        parts = re.sub(r"[\[\] ]", "", str(name)).split(",")
        if not all(re.fullmatch(f"[1-{lists}]{{1,{lists - 1}}}", part) for part in parts):
            raise ValueError(
                f'A model must read like "[12,3]", with lists from 1 to {lists} and no term that '
                f'joins them all, not "{name}".'
            )
        terms = hierarchy([tuple(sorted({int(d) - 1 for d in part})) for part in parts], lists)
        models[name_of(terms)] = terms
    return list(models.values())


def hierarchy(terms: Sequence[Term], lists: int) -> set[Term]:
    """The terms, all those within them, the intercept and each list's own."""
    every = [*terms, *((i,) for i in range(lists))]
    return {part for term in every for n in range(len(term) + 1) for part in combinations(term, n)}


def name_of(terms: set[Term]) -> str:
    widest = [term for term in terms if not any(set(term) < set(other) for other in terms)]
    widest.sort(key=lambda term: (-len(term), term))
    return f"[{','.join(''.join(str(i + 1) for i in term) for term in widest)}]"


def fit_models(models: list[set[Term]], cells: Floats, counts: Floats) -> list[Model]:
    terms = sorted(set().union(*models))  # the intercept, which gives the people missed, is first
    columns = np.column_stack([cells[:, list(term)].prod(axis=1) for term in terms])
    design = columns * np.array([[term in model for term in terms] for model in models])[:, None]
    coefficients = fit(design[:, 1:], counts)
    log_mean = predict(design[:, 1:], coefficients)
    log_factorials = scipy.special.gammaln(counts + 1)
    misfit = 2 * np.sum(np.exp(log_mean) - counts * log_mean + log_factorials, axis=1)
    least = 2 * np.sum(counts - counts * np.log(np.maximum(counts, 1)) + log_factorials)
    known = identified(design, np.exp(log_mean))
    lower, upper = profile_bounds(design, counts)
    seen, results = float(counts.sum()), []
    for i, model in enumerate(models):
        size = None
        if known[i] and np.isfinite(upper[i]):
            missed = float(np.exp(coefficients[i, 0]))
            bounds = min(float(lower[i]), missed), max(float(upper[i]), missed, 1)
            size = Estimate(seen + missed, seen + bounds[0], seen + bounds[1])
        aic, deviance = float(misfit[i] + 2 * len(model)), max(float(misfit[i] - least), 0)
        results.append(Model(name_of(model), size, aic, deviance, len(counts) - len(model)))
    return results
