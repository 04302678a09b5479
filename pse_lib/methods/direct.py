"""The direct estimate: the share of a household survey who say that they are members."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pse_lib.methods.arrays import Z, above_zero
from pse_lib.methods.intervals import wilson
from pse_lib.methods.nsum import bootstrap
from pse_lib.methods.nsum.columns import column
from pse_lib.methods.nsum.design import Design, design_for
from pse_lib.methods.nsum.sums import paired, ratio
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


@dataclass(frozen=True)
class Direct:
    share: Estimate  # of the people whom the survey stands for
    standard_error: float
    design_effect: float
    yes: float
    respondents: float


def direct_from_counts(
    yes: float,
    respondents: float,
    *,
    design_effect: float = 1.0,
    variant: Literal["wilson", "wald"] = "wilson",
) -> Direct:
    """Wald's interval is Curitiba's (Salganik and others 2011, equation 16), and stops at 0."""
    n = above_zero(respondents, "The sample size") / above_zero(design_effect, "The design effect")
    if not 0 <= yes <= respondents:
        raise ValueError(f"Of {respondents:g} respondents, {yes:g} cannot have said yes.")
    if variant not in ("wilson", "wald"):
        raise ValueError(f'The interval is "wilson" or "wald", not "{variant}".')
    if yes == 0:
        raise NoEstimate("nobody-said-yes")
    p = yes / respondents
    error = math.sqrt(p * (1 - p) / n)
    share = wilson(p, n)
    if variant == "wald":
        share = Estimate(p, max(p - Z * error, 0.0), min(p + Z * error, 1.0))
    if not share.has_range:
        raise NoEstimate("no-variation")
    return Direct(share, error, design_effect, yes, respondents)


def direct_from_rows(
    answers: ArrayLike,
    *,
    design: Design | None = None,
    replicates: int = 10_000,
    variant: bootstrap.Bootstrap = "rescaled",
    seed: int = 0,
) -> Direct:
    """Answers are 1, 0 or NaN. The default is Wilson's interval at the design's effective size."""
    said = column(answers, "answers")
    given = said[~np.isnan(said)]
    if not np.isin(given, (0, 1)).all():
        raise ValueError("An answer to the direct question is 1 for yes, 0 for no, or missing.")
    design = design_for(len(said), design)
    if not given.any():
        raise NoEstimate("nobody-said-yes" if len(given) else "question-unanswered")
    columns = paired(said, np.ones(len(said)))
    totals = bootstrap.replicate_totals(columns, design, replicates, variant, seed)
    shares = np.minimum(ratio(*totals.T), 1)
    p, n = float(shares[0]), bootstrap.effective_size(shares, len(given))
    if variant == "two-stage":
        share = bootstrap.bootstrap_interval(shares, design, variant)
    else:
        share = wilson(p, n, bootstrap.critical_t(design.degrees_of_freedom))
    return Direct(share, math.sqrt(p * (1 - p) / n), len(given) / n, float(given.sum()), len(given))
