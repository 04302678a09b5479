"""Changes that are not saved yet, and the way back."""

from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from pse_lib.records import Place
from pse_lib.serve.draft import Draft, by_key, key_for
from pse_lib.study.tables.decisions import Decision


def decision(method, use=False, confidence=None, reason="Why."):
    return Decision("FSW", "North", Place(""), method, "", use, confidence, reason)


DECISIONS = st.builds(
    decision, st.sampled_from(["crc", "woc", "nsum"]), st.booleans(), st.sampled_from([None, 0.5])
)


def choose(draft, wanted):
    draft.apply({key_for(wanted): draft.change_to(wanted)})


@given(st.lists(DECISIONS, max_size=3), st.lists(DECISIONS | st.none(), max_size=8))
def test_undo_goes_back_through_every_state(saved, steps):
    draft = Draft()
    draft.rebase(by_key(saved))
    states = [draft.decisions()]
    for step in steps:
        choose(draft, step) if step else draft.discard()
        if draft.decisions() != states[-1]:
            states.append(draft.decisions())
    while states:
        assert draft.decisions() == states.pop()
        assert draft.can_undo == bool(states)
        draft.undo()
    assert draft.changes == {}


def test_a_choice_that_is_taken_back_leaves_no_change():
    draft = Draft()
    choose(draft, decision("crc"))
    assert len(draft.changes) == 1
    choose(draft, decision("crc", use=True))
    assert draft.changes == {}


def test_the_reason_for_leaving_out_is_not_kept_for_using():
    draft = Draft()
    draft.rebase(by_key([decision("crc", reason="Too few recaptures.")]))
    choose(draft, decision("crc", use=True))
    assert [one.method for one in draft.without_reason] == ["crc"]


def test_the_reason_comes_back_when_an_estimate_is_switched_off_again():
    draft, off = Draft(), decision("crc")
    choose(draft, off)
    draft.explain(key_for(off), "Too few recaptures.")
    choose(draft, decision("crc", use=True))
    choose(draft, off)
    assert draft.changes[key_for(off)].reason == "Too few recaptures."


def test_undo_after_saving_erases_no_row_and_needs_its_own_reason():
    draft, one = Draft(), decision("crc")
    choose(draft, one)
    draft.explain(key_for(one), "Why.")
    draft.rebase(by_key([replace(one, place=Place("decisions.csv", 2))]))
    assert draft.changes == {}
    draft.undo()
    assert [(own.use, own.reason) for own in draft.changes.values()] == [(True, "")]


def test_undo_does_not_take_back_what_someone_else_decided():
    draft, theirs = Draft(), decision("crc", use=True, confidence=0.5)
    choose(draft, decision("crc"))
    draft.discard()
    draft.rebase(by_key([theirs]), changed_outside=[key_for(theirs)])
    draft.undo()
    assert list(draft.decisions().values()) == [theirs]
