"""A slider for each of a game's parameters."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import streamlit as st

from resbuy_core import GameError
from resbuy_core.editing.draft import parameter_row
from resbuy_core.model.amounts import shown, written
from resbuy_core.model.game import Parameter
from resbuy_core.model.profiles import repriced

from . import session, text

_MOST_STOPS = 200


def exact_slider(
    label: str, key: str, stops: set[Fraction], value: Fraction, on_change: Callable[[Fraction], None]
) -> None:
    """Streamlit's own slider moves in floats; this one moves between exact amounts."""
    amounts = {written(stop): stop for stop in sorted({*stops, value})}
    if len(amounts) < 2:
        return
    st.session_state[key] = written(value)
    st.select_slider(
        text.plain(label),
        list(amounts),
        key=key,
        format_func=lambda stop: shown(amounts[stop]),
        on_change=lambda: on_change(Fraction(st.session_state[key])),
    )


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
            exact_slider(
                name, f"slider {name}", _stops(parameter), parameter.value, partial(_set, slot, name)
            )
            key = f"typed {name}"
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
