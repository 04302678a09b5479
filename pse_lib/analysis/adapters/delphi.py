"""A Delphi panel's rounds."""

from collections.abc import Iterator, Sequence
from functools import partial

from pse_lib.analysis.adapters.workbench import Found, Plan, Workbench
from pse_lib.methods import delphi
from pse_lib.methods.delphi import Delphi as Delphi
from pse_lib.records import Place
from pse_lib.study import Study
from pse_lib.study.tables import grouped
from pse_lib.study.tables.delphi import PanelAnswer


def plans(study: Study) -> Iterator[Plan]:
    for where, own in grouped(study.panel).items():
        place, run = Place(own[0].place.file), partial(_run, own)
        yield Plan(*where, place, "delphi", "Panel", "rows", run)


def _run(answers: Sequence[PanelAnswer], bench: Workbench) -> Found:
    rows = [(a.round, a.best, a.lowest, a.highest) for a in answers]
    fit = delphi(*zip(*rows, strict=True))
    return Found(fit.size, fit, as_it_stands=True)
