"""A multiplier's question, where study.yml and the form describe its source differently."""

import re
from collections import Counter
from collections.abc import Mapping

from pse_lib.study.forms.blocks import MULTIPLIER
from pse_lib.study.forms.exported import Column, Fit, plain
from pse_lib.study.forms.outline import Outline
from pse_lib.study.forms.standard import standard_modules


def reworded(fit: Fit, outline: Outline, unknown: Mapping[int, str]) -> dict[int, Column]:
    """The headings that are a standard question with a source's name in it, if they pair off."""
    found = {column.name for column in fit.found.values()}
    lacking = {column.name: column for column in fit.columns if column.name not in found}
    pairs = {
        (i, name)
        for _, source, name in outline.sources
        for i, label in unknown.items()
        if name in lacking and _asks_about(label, source)
    }
    times = Counter(part for pair in pairs for part in pair)
    return {i: lacking[name] for i, name in sorted(pairs) if times[i] == times[name] == 1}


def _asks_about(label: str, source: str) -> bool:
    items = (item for module in standard_modules() for item in module.items)
    for item in (item for item in items if item.name in MULTIPLIER and "[source]" in item.label):
        words = plain(item.label).partition("[period]")[2].partition("[source]")[0]
        about = plain(label).partition(words)[2]
        if re.search(rf"(?<!\w){re.escape(plain(source))}(?!\w)", about):
            return True
    return False
