"""The editor component, and what Python says about its draft."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from resbuy_core import Game, GameError, diagnose
from resbuy_core.editing.draft import Draft, draft_of, empty_draft, laid_out
from resbuy_core.editing.review import Review, cost_preview, review
from resbuy_core.model.diagnosis import forest_remark
from resbuy_core.model.profiles import read_profile
from resbuy_core.scenes.charts import cost_chart
from resbuy_core.scenes.shapes import HEIGHT, WIDTH
from resbuy_core.solvers.methods import applicable
from resbuy_core.words import counted, listed

from . import components, diagnosis, jobs, navigation, session, text
from .run_charts import PLOT_CONFIG

_MOST_PROBLEMS = 8


def draft() -> Draft:
    slot = session.current()
    return session.visit().draft or jobs.remembered("draft", slot.fingerprint, partial(draft_of, slot.game))


def reviewed() -> Review:
    state = session.visit()
    if state.draft is None:
        return Review(state.current.game, ())
    return jobs.remembered("review", repr(state.draft), partial(review, state.draft))


def _take(edited: Draft) -> None:
    """A complete draft becomes the current game; an incomplete one is kept beside it."""
    state, slot = session.visit(), session.current()
    state.draft = edited
    game = reviewed().game
    state.unfinished = game is None
    if game:
        slot.revise(_with_saved_profile(game, slot.game))
    session.touch()


def _with_saved_profile(game: Game, before: Game) -> Game:
    with suppress(GameError):
        if before.profile is not None and game.costs(
            profile := read_profile(game, before.profile)
        ) == before.costs(profile):
            return game.opened_at(profile, {})
    return game


def _load(replacement: Draft) -> None:
    """The drawing that this replaces goes on the shelf."""
    state = session.visit()
    state.shelved = [drawing for drawing in state.shelved if drawing is not replacement]
    session.open_game(state.current.game)
    _take(replacement)


def start_drawing() -> None:
    _load(empty_draft())
    navigation.go_to("editor")


def start_buttons() -> None:
    st.button("New game", on_click=lambda: _load(empty_draft()))
    if shelved := session.visit().shelved:
        with st.popover("Earlier drawings", key=f"shelf {session.current().key}"):
            for number, drawing in enumerate(shelved):
                sizes = listed(
                    counted(len(drawing[f"{noun}s"]), noun) for noun in ("node", "resource", "player")
                )
                label = text.plain(f"{drawing['title'] or 'Untitled'}: {sizes}")
                st.button(label, key=f"shelved {number}", on_click=_load, args=(drawing,))


def canvas() -> None:
    version = session.current().key

    def receive(message: Mapping[str, Any]) -> None:
        if message["version"] != version:
            return
        st.session_state["selected resource"] = message["selected"]
        if message["edited"]:
            _take(message["draft"])
        if wish := message["layout"]:
            names = [node["name"] for node in message["draft"]["nodes"]]
            places = list(zip(names, laid_out(message["draft"], wish["kind"]), strict=True))
            st.session_state["layout"] = {"ticket": wish["ticket"], "places": places}

    data = {"version": version, "draft": draft(), "layout": st.session_state.get("layout")}
    components.mount("editor", "editor", data | {"size": (WIDTH, HEIGHT)}, receive)


def _open_on(page: str) -> None:
    session.current().set_view(page=page, step=None, method=None, tab=None)
    navigation.go_to(page)


def status(result: Review) -> None:
    if not result.game:
        text.say("", lead="Still missing")
        for problem in result.problems[:_MOST_PROBLEMS]:
            text.say(problem, "small note")
        if len(result.problems) > _MOST_PROBLEMS:
            text.say(f"… and {len(result.problems) - _MOST_PROBLEMS:,} more.", "small")
        return
    found = diagnose(result.game)
    text.say(found.conclusion, "verdict small" + " good" * bool(found.theorems))
    if found.theorems:
        st.button(
            f"Step through {applicable(found)[0].title}", type="primary", on_click=_open_on, args=("step",)
        )
    else:
        st.button("Look for an equilibrium", type="primary", on_click=_open_on, args=("no_equilibrium",))
    if remark := forest_remark(result.game):
        text.say(remark, "small note")
    diagnosis.findings(found, "small")


def cost_plot(result: Review) -> None:
    selected = st.session_state.get("selected resource")
    if not any(entry["id"] == selected for entry in draft()["resources"]):
        st.caption("Select an edge, or a cost in the table, to see its curve.")
        return
    try:
        curve, words = cost_preview(draft(), result.game, str(selected))
    except GameError as error:
        if not any(str(error) in problem for problem in result.problems):
            text.say(str(error), "small note", f"{selected}:")
        return
    text.say(words, "small", f"Cost of {selected}.")
    figure = cost_chart({str(selected): curve}, "", session.dark(), height=170).update_layout(margin={"t": 5})
    st.plotly_chart(figure, key="cost plot", config=PLOT_CONFIG)
