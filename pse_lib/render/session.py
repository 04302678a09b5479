"""How a document gets its `doc`, under either engine or a plain `quarto render`."""

import os
import pickle
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pse_lib.analysis import Results
from pse_lib.analysis.reuse import analyse_or_reuse
from pse_lib.cache import open_cache
from pse_lib.render.job import FORMATS, HANDOVER

if TYPE_CHECKING:
    from pse_lib.present.document import Document


def open_report(study: object) -> "Document":
    """Takes any object, since Quarto turns `-P study:2018` into a number."""
    return _open(str(study), None)


def open_appendix(study: object, city: object = "") -> "Document":
    """Without a city, the first surveyed one."""
    return _open(str(study), str(city))


def _open(study: str, city: str | None) -> "Document":
    from pse_lib.present.document import Document  # only a kernel needs pandas and matplotlib

    results: Results
    formats: Sequence[str]
    written: dict[str, str] = {}  # Quarto by itself does not say what else it writes
    if handover := os.environ.get(HANDOVER):
        results, formats, written, cache = pickle.loads(Path(handover).read_bytes())
    else:
        results, formats = analyse_or_reuse(study, cities=[city] if city else []), FORMATS
        cache = open_cache(results.study.folder)
    if city is not None:
        city = results.city(city) if city else results.cities[0]
    return Document(results, formats, city or "", written, cache)
