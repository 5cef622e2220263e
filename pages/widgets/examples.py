"""Which game the "No equilibrium" page shows. Looking at an example leaves the current game alone."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from resbuy_core import sample

from . import session, set_system

_SAMPLES = {
    "Fig. 1(a)": "fig1a",
    "Fig. 1(b)": "fig1b",
    "Two players": "two_players_no_equilibrium",
    "Non-matroid": "non_matroid",
}
_MACHINE, _OWN = "Theorem 5.1", "Your game"
_TABS = {"board": "Board", "graph": "Deviation graph", "chase": "Chase"}


def choose(toolbar: DeltaGenerator) -> session.Slot | None:
    """None while the Theorem 5.1 machine has built nothing."""
    state, current = session.visit(), session.current()
    twin = next((label for label, name in _SAMPLES.items() if sample(name).title == current.game.title), None)
    twin = twin if twin and not state.draft and _same_structure(current, _SAMPLES[twin]) else None
    sent_here = current.game.view.get("page") == "no_equilibrium"
    if st.session_state.get("example for") != (mark := (current.key, sent_here)):
        st.session_state["example for"] = mark
        st.session_state["example"] = twin or (_OWN if sent_here else "Fig. 1(a)")
    label = toolbar.segmented_control(
        "Game",
        [*_SAMPLES, _MACHINE, _OWN],
        key="example",
        required=True,
        label_visibility="collapsed",
        persist_state="session",
    )
    if label == _MACHINE:
        return set_system.machine()
    if label in (_OWN, twin, None):
        session.note_unfinished_drawing()
        return current
    if label not in state.examples:
        state.examples[label] = session.Slot(sample(_SAMPLES[label]))
    return state.examples[label]


def _same_structure(slot: session.Slot, name: str) -> bool:
    """Whether the slot holds this sample, whatever its parameters and profile."""
    ours, theirs = (
        (
            [(r.id, r.ends, r.cost.written) for r in game.resources],
            [(p.id, p.demand, p.space.signature) for p in game.players],
        )
        for game in (slot.game, sample(name))
    )
    return ours == theirs


def tab(slot: session.Slot) -> str:
    def change() -> None:
        # The other examples follow, so that two can be compared in the same view.
        for each in (slot, *session.visit().examples.values()):
            each.set_view(tab=st.session_state["tab"])

    if "tab" not in slot.game.view:
        slot.set_view(tab=st.session_state.get("tab") if slot is not session.current() else "board")
    st.session_state["tab"] = slot.game.view.get("tab", "board")
    st.space("stretch")
    chosen = st.segmented_control(
        "View",
        list(_TABS),
        format_func=_TABS.__getitem__,
        key="tab",
        on_change=change,
        required=True,
        label_visibility="collapsed",
    )
    return chosen or "board"


def adopt_button(slot: session.Slot) -> None:
    if slot is not session.current():
        game = slot.game.opened_at(slot.game.profile, {**slot.game.view, "page": "no_equilibrium"})
        st.button("Use this game on the other pages", on_click=session.open_game, args=(game,))
