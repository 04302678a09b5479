"""A size as a share of another denominator (Salganik and others 2011, part 7)."""

from pse_lib.methods.arrays import above_zero
from pse_lib.methods.undefined import NoEstimate
from pse_lib.records import Estimate


def restate(size: Estimate, *, denominator: float, part: float = 1.0) -> Estimate:
    """size × part / denominator, which takes every member to be inside the denominator.

    `part` is the share who meet another definition, such as drug users who inject.
    """
    above_zero(denominator, "The denominator")
    if not 0 < part <= 1:
        raise ValueError(f"The part must be a share above 0 and at most 1, not {part}.")
    share = size.times(part / denominator)
    if share.estimate >= 1:
        raise NoEstimate("above-denominator")
    return share.clipped(0, 1)
