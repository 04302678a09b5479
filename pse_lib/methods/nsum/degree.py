"""How many people each respondent knows. These columns feed estimators, and are not results."""

from collections.abc import Mapping

import numpy as np

from pse_lib.methods.arrays import Floats
from pse_lib.methods.nsum.columns import TOP_CODE, Columns, counts, group_sizes
from pse_lib.methods.nsum.sums import ratio
from pse_lib.methods.undefined import NoEstimate


def known_group_degree(
    known: Columns, sizes: Mapping[str, float], *, total: float, top_code: float | None = TOP_CODE
) -> Floats:
    """Σ answers / Σ group sizes × total (Salganik and others 2011, equation 1)."""
    return per_answered(counts(known, top_code=top_code), group_sizes(known, sizes, total)) * total


def summation_degree(relations: Columns, *, top_code: float | None = None) -> Floats:
    """Σ answers over kinds of relation (equation 2), scaled up for any that were skipped.

    There is no top code unless one is given: more than 30 colleagues is an ordinary answer.
    """
    answers = counts(relations, top_code=top_code)
    if np.isnan(answers).all(axis=0).any():
        raise NoEstimate("question-unanswered")
    means = np.nanmean(answers, axis=0)
    sums: Floats = answers.sum(axis=1)
    skipped = np.isnan(sums)
    sums[skipped] = per_answered(answers[skipped], means) * means.sum()
    return sums


def per_answered(answers: Floats, sizes: Floats) -> Floats:
    """A skipped question leaves both sums, where a 0 would bias down. NaN if all were skipped."""
    return ratio(np.nansum(answers, axis=1), ~np.isnan(answers) @ sizes)
