"""The pages and their addresses."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st

from . import session

PAGES = {
    "home": "Home",
    "step": "Step through",
    "no_equilibrium": "No equilibrium",
    "explore": "Explore",
    "editor": "Editor",
    "practice": "Practice",
}
_FOLDER = Path(__file__).parent
_running = ContextVar("running", default=False)


def run() -> None:
    st.set_page_config(page_title="resbuy", layout="wide")
    pages = {
        name: st.Page(_FOLDER.parent / f"{name}.py", title=title, default=name == "home")
        for name, title in PAGES.items()
    }
    page = st.navigation(list(pages.values()), position="top")
    st.html(_FOLDER / "web" / "app.css")
    hidden = st.container(key="hidden")
    session.arrive(page.url_path or "home")
    if wanted := st.session_state.pop("going_to", None):
        st.switch_page(pages[wanted])
    token = _running.set(True)
    try:
        page.run()
    finally:
        _running.reset(token)
    with hidden:
        session.keep()


def guard() -> None:
    """Every page starts with this: a fresh server runs a linked page without app.py."""
    if not _running.get():
        run()
        st.stop()


def go_to(page: str) -> None:
    """For callbacks, which may not switch pages themselves."""
    st.session_state["going_to"] = page
