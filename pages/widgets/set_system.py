"""Theorem 5.1 as a machine: a typed set system becomes a game without an equilibrium."""

import streamlit as st

from resbuy_core import GameError
from resbuy_core.solvers.counterexample import examine, parse_set_system
from resbuy_core.words import braced, listed

from . import session, text


def machine() -> session.Slot | None:
    """The game that was built, if the system is no matroid."""
    field, answer = st.columns((1, 2), vertical_alignment="center")
    typed = field.text_input("Type a set system", "{p, q}, {r, s}", key="set system", persist_state="session")
    with answer:
        try:
            result = examine(parse_set_system(typed))
        except GameError as error:
            text.error(error)
            return None
        reduced = ""
        if result.dropped:
            reduced = (
                f"Reduced to its minimal sets, without {listed(map(braced, result.dropped), 4)}: nobody "
                "gains by buying more. "
            )
        if not (found := result.counterexample):
            text.say(
                f"{reduced}Every exchange succeeds, so with concave costs its games always have an "
                "equilibrium (Theorem 4.2).",
                "verdict good",
                "This is a matroid.",
            )
            return None
        first, second = (braced(sorted(side)) for side in (found.failure.first, found.failure.second))
        text.say(
            f"{reduced}Take X = {first}, Y = {second} and x = {found.failure.element}: no element of "
            "Y can replace x in X. "
            f"With a = {found.a}, b = {found.b}, c = {found.c}, a set within X ∪ Y that lacks a has "
            "both b and c. "
            "Two copies are glued: P1's a, b, c become the resources x, y, z, and P2's become y, x, z.",
            "small",
            "Not a matroid.",
        )
    slots = session.visit().examples
    if "built" not in slots or st.session_state.get("built from") != typed:
        slots["built"], st.session_state["built from"] = session.Slot(found.game), typed
    return slots["built"]
