"""What every view has: the header, and the rules for what may be shown on a projector."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from pse_lib.analysis.privacy.withholding import names_any
from pse_lib.errors import Problem
from pse_lib.language import label
from pse_lib.names import find
from pse_lib.registry import TABLES
from pse_lib.serve.meeting import Meeting
from pse_lib.study import Study
from pse_lib.study.tables.decisions import Decision

# In the other tables, no row is about one person, spot or division.
_OF_PERSONS = {"distributors", "divisions", *(t.name for t in TABLES if t.form is not None)}
_QUOTED = re.compile(r'"(.*?)"(?!\w)')
# But not a row's number, the limits in "from 0 to 100", or what follows for many rows.
_NUMBER = re.compile(r"[\d,]+ rows have this fault.*|(?:[Rr]ow|from|to) \d+|(\b\d[\d,.]*\b)")


@dataclass(frozen=True)
class ShownProblem:
    place: str
    message: str
    remedy: str
    is_masked: bool = False


class Page:
    def __init__(
        self, meeting: Meeting, name: str, query: Mapping[str, str], about: Decision | None
    ) -> None:
        self.meeting, self.name, self.query = meeting, name, dict(query)
        snapshot, draft = meeting.snapshot, meeting.draft
        self._study = study = snapshot.study if snapshot else None
        self.title = f"{study.settings.country}, {study.settings.round}" if study else ""
        self.source = study.settings.source if study else ""  # it says if the data are made up
        self.folder, self.is_new = meeting.folder, meeting.is_new
        self.is_reading = meeting.is_reading or not (snapshot or meeting.is_new)
        self.problem_count = len(snapshot.problems) if snapshot else 0
        self.change_count, self.can_undo = len(draft.changes), draft.can_undo
        self.stamp = meeting.stamp
        self.withholds = bool(study and study.settings.withhold)
        self.shows_withheld = query.get("withheld") == "show"
        self.hidden = study.settings.withhold if study and not self.shows_withheld else ()
        if about and not self.hides(about.area):
            self.query |= {"population": about.population, "area": about.area}
        if self.hides(self.query.get("area", "")):  # the address is on the projector too
            del self.query["area"]
        self.link = f"?{urlencode(self.query)}" if self.query else ""

    def hides(self, area: str) -> bool:
        return bool(find(area, self.hidden))

    def shown_problems(self, problems: Iterable[Problem]) -> list[ShownProblem]:
        return list(dict.fromkeys(map(self._shown, problems)))

    def _shown(self, problem: Problem) -> ShownProblem:
        place = str(problem.place if problem.place.file else "")
        is_about = self._study and problem.place == self._study.setting("withhold")
        if self.hidden and (is_about or names_any(str(problem), self.hidden)):
            return ShownProblem("", label("serve.hidden.problem"), label("serve.hidden.remedy"))
        shown = ShownProblem(place, problem.message, problem.remedy)
        if self._study and not self.hidden:
            read = self._study.tables_read
            if any(t.file == problem.place.file and t.table not in _OF_PERSONS for t in read):
                return shown
        return _masked(shown, _own_words(self._study)) if problem.place.row else shown


def _own_words(study: Study | None) -> list[str]:
    """Headings and names, which say nothing of anyone."""
    if study is None:
        return []
    columns = [column for table in study.tables_read for column in table.columns]
    headings = (name for column in columns for name in (column.name, *column.headings))
    return [*headings, *study.settings.people]


def _masked(shown: ShownProblem, own: list[str]) -> ShownProblem:
    """A problem can quote a cell. Those of one row together would give much of it away."""
    message, remedy = shown.message, shown.remedy
    for cell in (cell for cell in _QUOTED.findall(message) if cell and not find(cell, own)):
        message = message.replace(f'"{cell}"', '"…"')
        remedy = re.sub(rf"(?<!\w){re.escape(cell)}(?!\w)", "…", remedy)
    message = _NUMBER.sub(lambda found: "…" if found[1] else found[0], message)
    return replace(shown, message=message, remedy=remedy, is_masked=message != shown.message)
