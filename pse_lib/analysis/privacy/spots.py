"""The groups of spots that may be shown: none is small, alone or as the rest of a total."""

from collections import Counter
from collections.abc import Sequence

from pse_lib.analysis.privacy.small_groups import FEWEST
from pse_lib.names import fold
from pse_lib.study.tables.mapping.spots import Spot

OTHER_KINDS = "other kinds"  # an id: the report prints its label


def kinds(spots: Sequence[Spot]) -> dict[str, tuple[int, float]]:
    """The spots of each kind, and the people at them. Small kinds are merged."""
    times = Counter(fold(spot.kind) for spot in spots)
    shown = [key for key, n in times.most_common() if n >= FEWEST and key not in ("", OTHER_KINDS)]
    if shown and 0 < len(spots) - sum(times[key] for key in shown) < FEWEST:
        shown.pop()
    if not shown:
        return {}
    names = {fold(spot.kind): spot.kind for spot in reversed(spots) if fold(spot.kind) in shown}
    people: dict[str, list[float]] = {names[key]: [] for key in shown}
    for spot in spots:
        kind = names.get(fold(spot.kind), OTHER_KINDS)
        people.setdefault(kind, []).append((spot.lowest + spot.highest) / 2)
    return {kind: (len(counts), sum(counts)) for kind, counts in people.items()}


def withheld_divisions(spots: Sequence[Spot]) -> set[str]:
    """Those with few spots, and enough others that the total and the line do not give them away."""
    times = Counter(spot.division for spot in spots)
    small = sum(n < FEWEST for n in times.values())
    return set(sorted(times, key=times.__getitem__)[: small and max(small, FEWEST)])
