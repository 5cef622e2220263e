"""The link and the downloads."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from resbuy_core import Game, GameError
from resbuy_core.formats.game_file import game_to_json
from resbuy_core.formats.links import link_to
from resbuy_core.scenes.beamer import MOST_SLIDES
from resbuy_core.scenes.exports import export_picture, export_run, export_table
from resbuy_core.scenes.narrators import Telling
from resbuy_core.scenes.run import Picture, Run

from . import components, session, text

_FIGURES = {"SVG": ".svg", "PNG": ".png", "TikZ": ".tikz"}


def download(label: str, title: str, ending: str, make: Callable[[], bytes | str], key: str = "") -> None:
    name = re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "game"
    st.download_button(label, make, name + ending, key=f"download {key or label}", on_click="ignore")


def game_file(game: Game, key: str = "") -> None:
    download("Download the game file", game.title, ".json", partial(game_to_json, game), key)


def copy_link(slot: session.Slot, run_id: str = "") -> None:
    """With a `run_id`, the link takes the step that this run is at when the button is pressed."""
    game = slot.game.opened_at(slot.game.profile, {**slot.game.view, "page": session.visit().page})
    try:
        link = str(link_to(game))
    except GameError as error:
        with st.popover("Copy link"):
            text.say(str(error))
            game_file(game, "instead of a link")
    else:
        with st.container(width=100):
            components.mount("link", "link", {"link": link, "run": run_id, "slot": slot.key})


def figures(heading: str, title: str, picture: Callable[[], Picture]) -> None:
    st.caption(heading)
    with st.container(horizontal=True):
        for label, ending in _FIGURES.items():
            download(label, title, ending, partial(_figure, picture, ending))


def _figure(picture: Callable[[], Picture], ending: str) -> bytes:
    return export_picture(picture(), ending)


def whole_run(title: str, run: Callable[[], Run], slides: int) -> None:
    st.caption("To play without a server or a network")
    with st.container(horizontal=True):
        download("One HTML file", title, ".html", lambda: export_run(run(), ".html"))
        if slides <= MOST_SLIDES:
            download("Beamer slides", title, ".tex", lambda: export_run(run(), ".tex"))
        else:
            st.caption(f"Too many steps for slides: the limit is {MOST_SLIDES}.")


def run_exports(game: Game, telling: Telling) -> None:
    run = telling.run
    step = min(game.view.get("step", 0), len(run.steps) - 1)
    figures(f"This step ({step})", f"{game.title} step {step}", partial(run.picture, step))
    whole_run(game.title, lambda: run, len(run.steps))
    st.caption("Tables")
    with st.container(horizontal=True):
        download("Trace as CSV", f"{game.title} trace", ".csv", partial(export_table, telling, False))
        if telling.profile is not None:
            download(
                "Payments as CSV", f"{game.title} payments", ".csv", partial(export_table, telling, True)
            )
