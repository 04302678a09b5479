"""The array types of the estimators, and the checks that they share."""

import math
from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Z = 1.96  # as in the papers, so that their bounds come out to the digit
LARGEST = 1e10  # more than the people on Earth, and far from overflow


def check_choice(name: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        raise ValueError(f'The {name} must be one of {", ".join(choices)}, not "{value}".')


def above_zero(value: float, subject: str) -> float:
    if not 0 < value < math.inf:
        raise ValueError(f"{subject} must be a finite number above 0, not {value}.")
    return value


def as_floats(values: ArrayLike, complaint: str) -> Floats:
    """None becomes NaN."""
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(complaint) from None


def column(values: ArrayLike, name: str, length: int | None = None) -> Floats:
    """One number for each respondent."""
    array = as_floats(values, f"The {name} must be numbers, with NaN or None for a gap.")
    if array.ndim != 1 or not len(array) or length not in (None, len(array)):
        raise ValueError(f"The {name} must be a list with one entry for each respondent.")
    return array


def positive(values: ArrayLike, name: str, length: int | None = None) -> Floats:
    array = column(values, name, length)
    if not np.all(np.isfinite(array) & (array > 0)):
        raise ValueError(f"The {name} must all be above 0, with none missing.")
    return array


def amounts(values: ArrayLike, name: str, length: int | None = None) -> Floats:
    """A list of numbers from 0 up. A single number counts as a list of one."""
    array = np.atleast_1d(as_floats(values, f"The {name} must be numbers."))
    if array.ndim != 1 or length not in (None, len(array)):
        wanted = "numbers" if length is None else f"length {length}"
        raise ValueError(f"The {name} must be a list of {wanted}.")
    if not np.all((array >= 0) & (array <= LARGEST)):
        raise ValueError(f"The {name} must be from 0 to {LARGEST:,.0f}, with none missing.")
    return array


def whole_numbers(values: ArrayLike, name: str, length: int | None = None) -> Floats:
    array = amounts(values, name, length)
    if np.any(array % 1):
        raise ValueError(f"The {name} must be whole numbers.")
    return array
