"""What the user can set about a run: the order of players, the start, and the rules of the dynamics."""

from random import Random
from typing import Any

import streamlit as st

from resbuy_core import GameError, check
from resbuy_core.model.amounts import shown
from resbuy_core.scenes.deviations import named
from resbuy_core.scenes.narrators.dynamics import play_as_viewed
from resbuy_core.solvers.dynamics import random_choices, tied_responses

from . import parameters, session, text
from .profile_controls import configuration_pickers, put_on_board

_MOVERS = {"turn": "In turn", "random": "At random", "manual": "I choose"}
_TIES = {"keep": "Keep what she has", "switch": "Switch"}
_WITH_ORDER = ("insertion", "pricing")
_WITH_START = ("repair", "exchanges", "dynamics")
_MOST_MOVES_OFFERED = 12


def bound(slot: session.Slot, option: str, usual: Any) -> dict[str, Any]:
    """Arguments that tie a widget to an option of the view. A change starts the run again."""
    key = f"option {slot.key} {option}"
    st.session_state[key] = slot.game.view.get(option, usual)

    def change() -> None:
        slot.set_view(**{option: st.session_state[key]}, step=None, moves=None)
        session.touch()

    return {"key": key, "on_change": change}


def has_options(slot: session.Slot, method: str) -> bool:
    return bool(slot.game.parameters) or method in _WITH_ORDER + _WITH_START


def options(slot: session.Slot, method: str) -> None:
    parameters.sliders(slot)
    if method in _WITH_ORDER:
        slot.set_view(
            order=[name for name in slot.game.view.get("order", ()) if name in slot.game.player] or None
        )
        label = "Who goes first (the rest follow in the game's order)"
        st.multiselect(label, list(slot.game.player), **bound(slot, "order", []))
    if method == "dynamics":
        st.radio(
            "Who moves",
            list(_MOVERS),
            format_func=_MOVERS.__getitem__,
            horizontal=True,
            **bound(slot, "mover", "turn"),
        )
        if slot.game.view.get("mover") == "random":
            st.number_input("Seed", min_value=0, max_value=10**9, step=1, **bound(slot, "seed", 0))
        if slot.game.view.get("mover") != "manual":
            st.radio(
                "Among equally good responses",
                list(_TIES),
                format_func=_TIES.__getitem__,
                horizontal=True,
                **bound(slot, "ties", "keep"),
            )
    if method in _WITH_START:
        st.caption("The starting profile. To set its payments too, use the Explore page.")
        configuration_pickers(slot)
        st.button("Start at random", on_click=lambda: put_on_board(slot, random_choices(slot.game, Random())))


def move_chooser(slot: session.Slot) -> None:
    """For dynamics by hand: a button for each best response of each player who can improve."""
    game, moves = slot.game, slot.game.view.get("moves", [])

    def set_moves(made: list[Any]) -> None:
        slot.set_view(moves=made, step=2 * len(made) + 1)
        session.touch()

    with st.container(horizontal=True, wrap=False):
        st.button("Take back", disabled=not moves, on_click=set_moves, args=(moves[:-1],))
        try:
            state = play_as_viewed(game).end
        except GameError:
            return
        movers = check(game, state).deviations[:_MOST_MOVES_OFFERED]
        offers = [response for mover in movers for response in tied_responses(game, state, mover.player)[:6]]
        for number, offer in enumerate(offers[:_MOST_MOVES_OFFERED]):
            label = text.plain(f"{offer.player} to {named(offer.to)} for {shown(offer.would_pay)}")
            move = {"player": offer.player, "to": list(offer.to)}
            st.button(label, key=f"move {number}", type="primary", on_click=set_moves, args=([*moves, move],))
