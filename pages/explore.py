"""Any profile of the current game, and all of them together."""

import streamlit as st

from pages.widgets import (
    jobs,
    navigation,
    parameters,
    profile_controls,
    profile_views,
    session,
    sharing,
    text,
)
from resbuy_core import diagnose
from resbuy_core.scenes.graph_run import stability_in_words
from resbuy_core.words import capitalised

navigation.guard()
session.note_unfinished_drawing()

slot = session.current()
found = diagnose(slot.game)
with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
    text.headline(slot.game.title, f"{capitalised(found.summary)}. {slot.game.description}")
    exports = st.popover("Export")
    sharing.copy_link(slot)

stage, side = st.columns((15, 8), gap="medium")
with stage:
    picture, verdict = profile_views.board(slot)
with side:
    parameters.sliders(slot)
    profile_controls.configuration_pickers(slot)
    profile_controls.payments_table(slot)
    if st.button("Find stable payments", type="primary"):
        st.session_state["asked about"] = profile_views.configurations(slot)
        st.session_state["to apply"] = True
    if st.session_state.get("asked about") == profile_views.configurations(slot) and (
        answer := profile_views.stability(slot)
    ):
        if st.session_state.pop("to apply", False) and answer.profile is not None:
            slot.set_profile(answer.profile)
            st.rerun()
        text.say(stability_in_words(answer), "proof", "Found." if answer.stable else "There are none.")
    profile_controls.follow_buttons(slot, verdict)
    st.caption(profile_views.KEY)
with exports:
    sharing.game_file(slot.game)
    sharing.figures("This picture", slot.game.title, lambda: picture)

with stage:
    analysis = profile_views.analysis(slot)
    if analysis:
        text.say(analysis.summary, "proof")
        if not analysis.complete:
            jobs.again("analysis")
    if analysis and analysis.cases:
        profile_views.chart(slot, analysis)
