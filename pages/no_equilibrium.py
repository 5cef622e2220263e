"""Games that fail to settle: the board, the deviation graph and the chase."""

import streamlit as st

from pages.widgets import (
    examples,
    navigation,
    parameters,
    profile_controls,
    profile_views,
    sharing,
    stepper,
    text,
)
from resbuy_core.scenes.deviation_graph import MEANING

navigation.guard()

toolbar = st.container(horizontal=True, vertical_alignment="center", key="toolbar")
slot = examples.choose(toolbar)
if slot:
    with toolbar:
        tab = examples.tab(slot)
        exports = st.popover("Export")
        sharing.copy_link(slot, stepper.run_id(slot, "dynamics") if tab == "chase" else "")
    with exports:
        sharing.game_file(slot.game)
        examples.adopt_button(slot)

    if tab == "chase":
        if telling := stepper.told(slot, "dynamics"):
            stepper.player(slot, "dynamics", telling)
            with exports:
                sharing.run_exports(slot.game, telling)
    else:
        stage, side = st.columns((15, 8), gap="medium")
        with side:
            text.headline(slot.game.title, "")
            if analysis := profile_views.analysis(slot):
                text.say(analysis.summary, "small")
            parameters.sliders(slot)
        if tab == "board":
            with stage:
                picture, verdict = profile_views.board(slot)
                profile_views.proof(slot)
            with side:
                profile_controls.configuration_pickers(slot)
                profile_controls.split_sliders(slot)
                profile_controls.follow_buttons(slot, verdict)
                st.caption(profile_views.KEY)
            with exports:
                sharing.figures("This picture", slot.game.title, lambda: picture)
        else:
            with stage:
                graph = profile_views.graph(slot)
                text.say(MEANING, "small")
            with side:
                profile_views.name_profile(slot)
                profile_views.proof(slot)
                st.button("See it on the board", on_click=slot.set_view, kwargs={"tab": "board"})
            if graph:
                with exports:
                    profile_views.graph_exports(slot, graph)
