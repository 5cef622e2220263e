"""Theorem 5.1 as a machine: a typed set system becomes a game without an equilibrium."""

import streamlit as st

from resbuy_core import GameError
from resbuy_core.solvers.counterexample import examine, parse_set_system
from resbuy_core.words import braced, listed

from . import session, text


def machine() -> session.Slot | None:
    """The game that was built, if the system is no matroid."""
    field, answer = st.columns((1, 3), vertical_alignment="center")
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
                f"{reduced}Every exchange between {listed(map(braced, result.sets), 5)} succeeds, so "
                "with concave costs "
                "its games always have an equilibrium (Theorem 4.2).",
                "verdict good",
                "This is a matroid.",
            )
            return None
        first, second = (braced(sorted(side)) for side in (found.failure.first, found.failure.second))
        text.say(
            f"{reduced}Nothing in Y = {second} can replace x = “{found.failure.element}” in X = {first}. "
            f"Within X ∪ Y, a set without “{found.a}” has both “{found.b}” and “{found.c}”: these are "
            "the paper's a, b and c. "
            "Each player gets a copy of the system, in which those three are the shared resources x, "
            "y, z for P1 and "
            "y, x, z for P2. Her other resources are free inside X ∪ Y, and prohibitive outside.",
            "small",
            "Not a matroid.",
        )
    slots = session.visit().examples
    if "built" not in slots or st.session_state.get("built from") != typed:
        slots["built"], st.session_state["built from"] = session.Slot(found.game), typed
    return slots["built"]
