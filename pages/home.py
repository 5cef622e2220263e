"""What these games are, and the ways to get one."""

import streamlit as st

from pages.widgets import editor_panel, gallery, importer, navigation, session
from resbuy_core import sample

navigation.guard()

words, paper = st.columns(2, gap="large")
with words:
    st.title("Resource buying games", anchor=False)
    st.markdown(
        "Players need resources, such as the edges of a network or a machine for a job, and buy them "
        "together, "
        "splitting each cost as they like. The outcome is stable, a *pure Nash equilibrium*, when "
        "nobody can get "
        "what she needs for less by switching alone. Whether such an outcome exists depends on how "
        "costs grow "
        "with use, and on whether the players' options form *matroids*."
    )
    with st.container(horizontal=True):
        st.button(
            "Start with an example",
            type="primary",
            on_click=gallery.start,
            args=(sample(session.FIRST_SAMPLE),),
        )
        st.button("Draw your own", on_click=editor_panel.start_drawing)
with paper, st.container(border=True):
    gallery.paper_map()

labels = "Gallery", "Templates", "Open a file"
for tab, show in zip(
    st.tabs(labels, key="source", on_change="rerun"),
    (gallery.samples, gallery.templates, importer.show),
    strict=True,
):
    if tab.open:
        with tab:
            show()

st.caption(
    "The games, theorems and Fig. 1 are from Tobias Harks and Britta Peis, *Resource Buying Games* "
    "(arXiv:1204.4111)."
)
