"""Draw a game, or edit the current one."""

import streamlit as st

from pages.widgets import editor_panel, navigation, session, sharing, text

navigation.guard()

review = editor_panel.reviewed()
with st.container(horizontal=True, vertical_alignment="center", key="toolbar"):
    text.headline(editor_panel.draft()["title"], "")
    editor_panel.start_buttons()
    if review.game:
        sharing.game_file(review.game)
        sharing.copy_link(session.current())

canvas, side = st.columns((11, 4), gap="medium")
with canvas:
    editor_panel.canvas()
with side, st.container(gap="xsmall"):
    editor_panel.status(review)
    editor_panel.cost_plot(review)
