"""The changes to the decisions that are not saved yet, and the way back from each."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from pse_lib.analysis.matching import Named, key_of
from pse_lib.registry import AGREED
from pse_lib.study.tables.decisions import Decision

Key = tuple[str, ...]
Changes = Mapping[Key, Decision | None]  # None takes back a row that is not saved yet


def key_for(entry: Named) -> Key:
    """A place has one agreed figure, whatever its source."""
    return key_of(entry)[: 3 if entry.method == AGREED else None]


def by_key(decisions: Iterable[Decision]) -> dict[Key, Decision]:
    return {key_for(decision): decision for decision in decisions}


def differences(one: Mapping[Key, Decision], other: Mapping[Key, Decision]) -> set[Key]:
    return {key for key in {*one, *other} if not _same(one.get(key), other.get(key))}


def _same(one: Decision | None, other: Decision | None) -> bool:
    """In whichever row of the table."""
    return one == other or bool(one and other and replace(one, place=other.place) == other)


def _choice(decision: Decision | None) -> tuple[object, ...]:
    if decision is None:
        return True, 1, None
    return decision.use, decision.confidence or 1, decision.figure


class Draft:
    def __init__(self) -> None:
        self.saved: Mapping[Key, Decision] = {}
        self.changes: dict[Key, Decision] = {}
        self._steps: list[Changes] = []  # what each change replaced
        self._reasons: dict[tuple[Key, bool], str] = {}  # as typed for using, and for leaving out

    @property
    def can_undo(self) -> bool:
        return bool(self._steps)

    @property
    def without_reason(self) -> list[Decision]:
        return [one for one in self.changes.values() if not one.reason]

    def decisions(self, more: Changes | None = None) -> dict[Key, Decision]:
        every = {**self.saved, **self.changes, **(more or {})}
        return {key: decision for key, decision in every.items() if decision}

    def change_to(self, wanted: Decision) -> Decision | None:
        """A new choice needs its own reason. A choice that is taken back leaves no trace."""
        key = key_for(wanted)
        saved = self.saved.get(key)
        if _choice(wanted) == _choice(saved) or (wanted.figure and not wanted.use and not saved):
            return saved
        return replace(wanted, reason=self._reasons.get((key, wanted.use), ""))

    def apply(self, changes: Changes) -> None:
        now = self.decisions()
        if step := {key: now.get(key) for key in changes if not _same(now.get(key), changes[key])}:
            self._steps.append(step)
            self._set(changes)

    def explain(self, key: Key, reason: str) -> None:
        """Undo takes a change back together with its reason."""
        if decision := self.decisions().get(key):
            self._reasons[key, decision.use] = reason
            change = self._set if key in self.changes else self.apply
            change({key: replace(decision, reason=reason)})

    def undo(self) -> Decision | None:
        """Gives what it was about. A saved row is never erased: its reversal is a new decision."""
        if not self._steps:
            return None
        step, now = dict(self._steps.pop()), self.decisions()
        for key, saved in self.saved.items():
            if step.get(key, saved) is None:
                step[key] = self.change_to(replace(saved, use=not saved.figure, confidence=None))
        self._set(step)
        return next(step[key] or now.get(key) for key in step)

    def discard(self) -> None:
        self.apply({key: self.saved.get(key) for key in self.changes})

    def rebase(self, saved: Mapping[Key, Decision], changed_outside: Collection[Key] = ()) -> None:
        """Undo must not take back what someone else has decided."""
        self.saved = saved
        self._steps = [step for step in self._steps if step.keys().isdisjoint(changed_outside)]
        self._set({})
        if not self.changes:
            self._reasons.clear()

    def _set(self, changes: Changes) -> None:
        every = {**self.changes, **changes}.items()
        self.changes = {k: one for k, one in every if one and not _same(one, self.saved.get(k))}
