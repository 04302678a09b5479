"""Ids and coupons from which a spreadsheet took the leading zeros."""

from collections import defaultdict
from collections.abc import Collection


def unpadded(text: str) -> str:
    return (text.lstrip("0") or "0") if text.isdecimal() else text


def with_zeros(references: Collection[str], known: Collection[str]) -> dict[str, str]:
    """For references that match nothing, the one known code that differs only in its zeros.

    A spreadsheet strips a whole column. So a lone 7 among padded references is not 007.
    """
    taken, named = set(known), set(references)
    alike = defaultdict(list)
    for code in taken:
        alike[unpadded(code)].append(code)
    stripped = not any(unpadded(code) not in (code, "0") for code in named)
    return {
        code: own[0]
        for code in named - taken
        if unpadded(code) != "0"
        and len(own := alike[unpadded(code)]) == 1
        and own[0] not in named
        and (stripped or own[0] == unpadded(code))
    }
