"""Step through a method on the current game."""

import time

import streamlit as st

from pages.widgets import diagnosis, method_options, navigation, run_charts, session, sharing, stepper, text
from resbuy_core import diagnose
from resbuy_core.solvers.methods import METHODS, applicable
from resbuy_core.words import capitalised, listed

CHARTS_WAIT_SECONDS = 0.5

navigation.guard()
session.note_unfinished_drawing()

slot = session.current()
found = diagnose(slot.game)
methods = [method.name for method in applicable(found)]
refusal = METHODS["matroid"].refusal(found)
unmet = METHODS["matroid"].unmet(found)
wanted = slot.game.view.get("method", "auto")
if wanted not in ("auto", *methods):
    st.warning(text.plain(METHODS[wanted].refusal(found)))
    slot.set_view(method=None, step=None)
    wanted = "auto"

toolbar = st.container(horizontal=True, vertical_alignment="center", key="toolbar")
moves, stage = st.container(), st.container()
with stage:
    telling = stepper.told(slot, wanted)
method = METHODS[telling.method if telling else methods[0] if wanted == "auto" else wanted]
by_hand = method.name == "dynamics" and slot.game.view.get("mover") == "manual"

with toolbar:
    text.headline(
        slot.game.title,
        f"{capitalised(method.why)}." + f" Algorithm 1 would need {listed(unmet)}; see below." * bool(unmet),
    )
    picker = method_options.bound(slot, "method", "auto")
    st.session_state[picker["key"]] = method.name
    st.selectbox(
        "Method",
        methods,
        format_func=lambda name: METHODS[name].title,
        width=250,
        label_visibility="collapsed",
        **picker,
    )
    if method_options.has_options(slot, method.name):
        with st.popover("Options"), st.container(width=420):
            method_options.options(slot, method.name)
    with st.popover("Export"):
        sharing.game_file(slot.game)
        if telling:
            sharing.run_exports(slot.game, telling)
    sharing.copy_link(slot, stepper.run_id(slot, wanted))
if by_hand:
    with moves:
        method_options.move_chooser(slot)
if telling:
    with stage:
        on_screen = stepper.player(slot, wanted, telling)
    st.caption(
        "Keys: ← and → or PageUp and PageDown step, Shift skips ahead, Home and End jump, Space "
        "plays, P presents."
    )
    # Plotly keeps the browser busy for half a second, so the first step gets a head start.
    if not on_screen:
        time.sleep(CHARTS_WAIT_SECONDS)
    run_charts.show(slot, telling)

st.subheader("About this game", anchor=False)
text.say(" ".join(filter(None, (slot.game.description, slot.game.source and f"Source: {slot.game.source}."))))
diagnosis.findings(found)
text.say(f"{found.conclusion} {refusal}", "verdict")
