"""A new or empty folder: the examples, and the short form for a study of one's own."""

from datetime import date
from functools import cache

from pse_lib.language import method_name
from pse_lib.paths import EXAMPLES, examples
from pse_lib.registry import RDS_FIRST
from pse_lib.start import DEFAULT_METHODS, POPULATIONS
from pse_lib.start.outline import open_study


class Start:
    def __init__(self) -> None:
        self.examples = [(name, _title(name)) for name in examples()]
        self.year, self.populations = date.today().year, POPULATIONS
        self.methods = [(m.id, method_name(m.id), m.id in DEFAULT_METHODS) for m in RDS_FIRST]


@cache
def _title(example: str) -> str:
    return open_study(EXAMPLES / example)[1].title
