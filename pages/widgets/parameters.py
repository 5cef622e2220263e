"""A slider for each of a game's parameters."""

from fractions import Fraction
from functools import partial

import streamlit as st

from resbuy_core import GameError
from resbuy_core.editing.draft import parameter_row
from resbuy_core.model.amounts import written
from resbuy_core.model.game import Parameter
from resbuy_core.model.profiles import repriced

from . import components, session, text

_MOST_STOPS = 200


def _stops(parameter: Parameter) -> set[Fraction]:
    low = min(parameter.value, Fraction(0)) if parameter.minimum is None else parameter.minimum
    high = max(parameter.value, Fraction(10)) * 2 if parameter.maximum is None else parameter.maximum
    step = parameter.step or (Fraction(1) if high - low >= 5 else (high - low) / 20 or Fraction(1))
    step *= (high - low) // (step * _MOST_STOPS) + 1
    return {low + step * count for count in range((high - low) // step + 1)} | {high}


def _set(slot: session.Slot, name: str, value: object) -> None:
    try:
        game = slot.game.with_parameters({name: value})
    except GameError as error:
        st.session_state["parameter error"] = f"{name} is unchanged. {error}"
        return
    profile = game.profile and repriced(slot.game, game, game.profile)
    slot.revise(game.opened_at(profile, game.view))
    slot.set_view(moves=None)
    if slot is session.current() and (draft := session.visit().draft):
        for entry in draft["parameters"]:
            if entry["name"] == name:
                entry.update(parameter_row(name, game.parameters[name]))
    session.touch()


def sliders(slot: session.Slot) -> None:
    for name, parameter in slot.game.parameters.items():
        with st.container(horizontal=True, vertical_alignment="bottom"):
            components.slider(
                f"slider {name}", name, _stops(parameter), parameter.value, partial(_set, slot, name)
            )
            key = f"typed {slot.key} {name}"
            st.session_state[key] = written(parameter.value)
            st.text_input(
                text.plain(f"{name}, exactly"),
                key=key,
                width=80,
                label_visibility="collapsed",
                on_change=partial(_set_typed, slot, name, key),
            )
    if message := st.session_state.pop("parameter error", ""):
        text.error(message)


def _set_typed(slot: session.Slot, name: str, key: str) -> None:
    _set(slot, name, st.session_state[key])
