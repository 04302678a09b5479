"""Check a survey's columns as they come in. NaN is a missing answer."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Floats, Integers, above_zero, as_floats

Columns = Mapping[str, ArrayLike]  # by question, each with one answer per respondent

TOP_CODE = 30


def column(values: ArrayLike, name: str, *, rows: int | None = None) -> Floats:
    """Numbers from 0 up, or NaN."""
    numbers = as_floats(values, f'"{name}" must hold numbers.')
    _one_each(numbers.shape, name, rows)
    if (numbers < 0).any():
        raise ValueError(f'"{name}" holds a negative number, {np.nanmin(numbers):g}.')
    if (numbers > 1e12).any():
        raise ValueError(f'"{name}" holds an impossibly large number, {np.nanmax(numbers):g}.')
    return numbers


def counts(answers: Columns, *, top_code: float | None, rows: int | None = None) -> Floats:
    """Respondents × questions, with any answer above `top_code` lowered to it."""
    if not answers:
        raise ValueError("At least one question is needed.")
    checked = []
    for name, values in answers.items():
        checked.append(column(values, name, rows=rows))
        rows = len(checked[0])
    table = np.column_stack(checked)
    return table if top_code is None else np.minimum(table, above_zero(top_code, "The top code"))


def group_sizes(known: Columns, sizes: Mapping[str, float], total: float) -> Floats:
    """The size of each known group, in the order of its questions."""
    above_zero(total, "The total population")
    for name in known:
        if name not in sizes:
            raise ValueError(f'The known group "{name}" has no size.')
        if above_zero(sizes[name], f'The size of the known group "{name}"') > total:
            raise ValueError(f'The known group "{name}" is larger than the total population.')
    return np.array([sizes[name] for name in known], dtype=float)


def labels(
    values: ArrayLike, name: str, *, rows: int | None = None
) -> tuple[tuple[str, ...], Integers]:
    """The distinct labels in sorted order, and each respondent's place among them."""
    given = np.asarray(values)
    _one_each(given.shape, name, rows)
    if any(value is None or value != value for value in given.tolist()):
        raise ValueError(f'"{name}" is missing for some respondents.')
    sortable = given.astype(str) if given.dtype == object else given
    levels, places = np.unique(sortable, return_inverse=True)
    return tuple(str(level) for level in levels), places


def relative_weights(weights: ArrayLike | None, rows: int) -> Floats:
    """Weights with a mean of 1."""
    if weights is None:
        return np.ones(rows)
    given = column(weights, "weights", rows=rows)
    if not (given > 0).all():
        raise ValueError("Every respondent needs a weight above 0.")
    return given / float(given.mean())


def _one_each(shape: tuple[int, ...], name: str, rows: int | None) -> None:
    if len(shape) != 1 or not shape[0]:
        raise ValueError(f'"{name}" must be a column with one value for each respondent.')
    if rows is not None and shape[0] != rows:
        raise ValueError(f'"{name}" has {shape[0]} values, but there are {rows} respondents.')
