"""The changes to the decisions that are not saved yet, and the way back from each."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from pse_lib.analysis.matching import Named, key_of
from pse_lib.registry import AGREED
from pse_lib.study.tables.decisions import Decision

Key = tuple[str, ...]
Changes = Mapping[Key, Decision | None]  # None takes a row out of the table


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
        self.changes: dict[Key, Decision | None] = {}
        self._steps: list[Changes] = []  # what each change replaced

    @property
    def can_undo(self) -> bool:
        return bool(self._steps)

    @property
    def without_reason(self) -> list[Decision]:
        return [one for one in self.changes.values() if one and not one.reason]

    def decisions(self, more: Changes | None = None) -> dict[Key, Decision]:
        every = {**self.saved, **self.changes, **(more or {})}
        return {key: decision for key, decision in every.items() if decision}

    def change_to(self, wanted: Decision) -> Decision | None:
        """A new choice needs its own reason. A choice that is taken back leaves no trace."""
        key = key_for(wanted)
        saved, pending = self.saved.get(key), self.changes.get(key)
        if _choice(wanted) == _choice(saved) or (wanted.figure and not wanted.use and not saved):
            return saved
        return replace(
            wanted, reason=pending.reason if pending and pending.use == wanted.use else ""
        )

    def apply(self, changes: Changes) -> None:
        now = self.decisions()
        if step := {key: now.get(key) for key in changes if not _same(now.get(key), changes[key])}:
            self._steps.append(step)
            self._set(changes)

    def explain(self, key: Key, reason: str) -> None:
        """Undo takes a change back together with its reason."""
        if decision := self.decisions().get(key):
            change = self._set if key in self.changes else self.apply
            change({key: replace(decision, reason=reason)})

    def undo(self) -> None:
        """Also after saving, when it makes a change that is not saved yet."""
        if self._steps:
            self._set(self._steps.pop())

    def discard(self) -> None:
        self.apply({key: self.saved.get(key) for key in self.changes})

    def rebase(self, saved: Mapping[Key, Decision], changed_outside: Collection[Key] = ()) -> None:
        """Undo must not take back what someone else has decided."""
        self.saved = saved
        self._steps = [step for step in self._steps if step.keys().isdisjoint(changed_outside)]
        self._set({})

    def _set(self, changes: Changes) -> None:
        every = {**self.changes, **changes}.items()
        self.changes = {key: one for key, one in every if not _same(one, self.saved.get(key))}
