"""One visitor's games: where they are held, how a link opens one, and how they survive a reload."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from secrets import token_hex
from typing import Any

import streamlit as st

from resbuy_core import Game, GameError, game_from_dict, game_to_dict, sample
from resbuy_core.editing.draft import Draft
from resbuy_core.formats.links import game_from_link, with_query
from resbuy_core.model.game import Profile

from . import components, text

FIRST_SAMPLE = "three_trees"
_STORAGE_VERSION = 1
_MOST_SHELVED = 10


class Slot:
    """A game with its profile and view."""

    def __init__(self, game: Game) -> None:
        self.stepped_in: str | None = None
        """The method whose run the view's step belongs to; None until a player has taken it up."""
        self.jumps = 0
        """Counts the times that the app, and not the visitor's stepping, set the step."""
        self.open(game)

    def open(self, game: Game) -> None:
        self.key = token_hex(4)
        """Names this opening of a game: a busy page can still send values that belong to an earlier one."""
        self.stepped_in = None
        self.revise(game)

    def revise(self, game: Game) -> None:
        """The same game as before, with other costs."""
        self.game = game
        self._document = game_to_dict(game.opened_at(None, {}))
        self.fingerprint = hashlib.sha256(json.dumps(self._document).encode()).hexdigest()

    def set_view(self, **changes: Any) -> None:
        if "step" in changes:
            self.stepped_in, self.jumps = None, self.jumps + 1
        view = {key: value for key, value in {**self.game.view, **changes}.items() if value is not None}
        self.game = self.game.opened_at(self.game.profile, view)

    def follow_player(self, method: str, step: int) -> None:
        self.game = self.game.opened_at(self.game.profile, {**self.game.view, "step": step})
        self.stepped_in = method

    def set_profile(self, profile: Profile) -> None:
        self.game = self.game.opened_at(profile, self.game.view)
        self.set_view(step=None, moves=None)
        touch()


@dataclass
class Visit:
    current: Slot
    examples: dict[str, Slot] = field(default_factory=dict)
    """Games that one page shows beside the current one."""
    draft: Draft | None = None
    """The editor's state, if the current game has been edited."""
    unfinished: bool = False
    shelved: list[Draft] = field(default_factory=list)
    """Drawings that other games took the place of, the latest first."""
    touched: bool = False
    page: str = ""
    arrivals: int = 0
    address: Mapping[str, str] = field(default_factory=dict)


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = Visit(Slot(sample(FIRST_SAMPLE)))
    return st.session_state["visit"]


def current() -> Slot:
    return visit().current


def touch() -> None:
    """From now on the browser's copy of the work counts, and no longer the link in the address."""
    visit().touched = True
    if st.query_params:
        st.query_params.clear()


def _replace_game(game: Game) -> None:
    state = visit()
    if state.draft and (state.draft["resources"] or state.draft["nodes"]):
        state.shelved = [state.draft, *state.shelved][:_MOST_SHELVED]
    state.draft, state.unfinished, state.touched = None, False, True
    state.current.open(game)


def open_game(game: Game) -> None:
    _replace_game(game)
    touch()


def arrive(page: str) -> None:
    state, address = visit(), st.query_params.to_dict()
    if page != state.page:
        state.page, state.arrivals = page, state.arrivals + 1
    if address != state.address and address.keys() & {"g", "sample"}:
        try:
            game = (
                game_from_link(address) if "g" in address else with_query(sample(address["sample"]), address)
            )
        except GameError as error:
            text.error(f"{error}. What follows is not the linked game.")
            return
        _replace_game(game)
        state.current.set_view(page=page)
    state.address = address


def keep() -> None:
    """The browser tab stores the work, and hands it back to the new session after a reload."""
    state = visit()
    work = {"game": game_to_dict(state.current.game), "draft": state.draft, "shelved": state.shelved}
    marks = {"version": _STORAGE_VERSION, "unfinished": state.unfinished}
    components.keeper(json.dumps(work | marks) if state.touched else None, _restore)


def _restore(stored: str) -> None:
    state = visit()
    try:
        work = json.loads(stored)
        if state.touched or work["version"] != _STORAGE_VERSION:
            return
        state.current.open(game_from_dict(work["game"]))
    except (ValueError, KeyError, TypeError):
        return
    state.draft, state.shelved, state.unfinished = work["draft"], work["shelved"], work["unfinished"]
    state.touched = True


def note_unfinished_drawing() -> None:
    if visit().unfinished:
        st.warning("The game in the editor is not finished yet, so this is the last complete one.")


def dark() -> bool:
    return st.context.theme.type == "dark"
