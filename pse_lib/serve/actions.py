"""What the page's buttons and fields do."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel

from pse_lib.analysis.decisions import Decisions
from pse_lib.errors import refusal
from pse_lib.language import label
from pse_lib.names import tidy
from pse_lib.paths import examples
from pse_lib.records import Place
from pse_lib.registry import AGREED
from pse_lib.serve.draft import Key, key_for
from pse_lib.serve.meeting import Meeting
from pse_lib.serve.renders import Renders
from pse_lib.start import Answers, start, start_from
from pse_lib.study.files import Folder
from pse_lib.study.tables import SIZE, Scope
from pse_lib.study.tables.decisions import Decision, typed_decision

LONGEST_REASON = 2000


class Action(BaseModel):
    name: Literal[
        "use", "confidence", "agree", "reason", "undo", "discard", "save", "write", "copy", "start"
    ]
    about: tuple[str, str, str, str] = ("", "", "", "")  # population, area, method and source
    value: str = ""
    fields: dict[str, list[str]] = {}  # of a form
    stamp: str = ""

    def field(self, name: str) -> str:
        return tidy(" ".join(self.fields.get(name, [])))


def act(action: Action, meeting: Meeting, renders: Renders) -> str:
    """Gives what to tell the analyst, if the page does not show it. Raises `InputError`."""
    match action.name:
        case "use" | "confidence" | "agree":
            with meeting.lock:
                meeting.decide(_changes(action, meeting))
        case "reason":
            with meeting.changing() as draft:
                draft.explain(key_for(_blank(action)), tidy(action.value)[:LONGEST_REASON])
        case "undo" | "discard":
            with meeting.changing() as draft:
                (draft.undo if action.name == "undo" else draft.discard)()
        case "save":
            meeting.save(action.stamp)
            return label("serve.saved", file=meeting.folder / meeting.sound.file.name)
        case "write":
            meeting.refresh()
            renders.write(meeting.sound.results, appendices=bool(action.field("appendices")))
        case "copy" | "start":
            _begin(action, meeting)
            return label("serve.begun", folder=meeting.folder)
    return ""


def _blank(action: Action) -> Decision:
    population, area, method, source = action.about
    return Decision(population, area, Place(""), method, source)


def _changes(action: Action, meeting: Meeting) -> dict[Key, Decision | None]:
    draft, study = meeting.draft, meeting.sound.results.study
    decided = draft.decisions()
    now = decided.get(key_for(_blank(action)), _blank(action))
    if action.name == "use":
        return {key_for(now): draft.change_to(replace(now, use=action.value == "yes"))}
    # The table's own reader checks what was typed. A reason is asked for only when saving.
    cells = {"population": now.population, "area": now.area, "method": now.method, "reason": "-"}
    cells["use"] = "yes"
    if action.name == "confidence":
        cells["confidence"] = action.value
    elif not action.field("estimate"):
        raise refusal(Place(""), "The agreed figure is empty.", "Enter a number of people.")
    else:
        cells |= {column: action.field(column) for column in SIZE}
    typed = typed_decision(Folder(study.folder), Scope(study.settings, study.areas), cells)
    if not typed.figure:
        wanted = [replace(now, confidence=typed.confidence)]
    else:  # it takes the place of any estimate that study.yml takes as the agreed one
        rows = meeting.sound.figures.under(decided.values()).rows
        rivals = (
            row for row in rows if row.where == now.where and row.used and row.method != AGREED
        )
        wanted = [replace(now, use=True, figure=typed.figure)]
        for row in filter(Decisions.of(study).is_agreed, rivals):
            blank = Decision(*row.where, Place(""), row.method, row.source)
            wanted.append(replace(decided.get(key_for(row), blank), use=False))
    return {key_for(one): draft.change_to(one) for one in wanted}


def _begin(action: Action, meeting: Meeting) -> None:
    """Neither way writes into a folder that holds anything."""
    if action.name == "start":
        populations = [*action.fields.get("populations", []), action.field("other")]
        answers = Answers(
            action.field("country"),
            action.field("round"),
            list(filter(None, populations)),
            action.fields.get("methods", []),
            simulated=action.field("tables") == "simulated",
        )
        start_from(meeting.folder, answers)
    elif action.value in examples():
        start(meeting.folder, origin=action.value)
    else:
        raise refusal(Place(""), "There is no such example.", "Choose one from the list.")
    meeting.begun()
