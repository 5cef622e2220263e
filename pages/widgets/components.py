"""The browser components. Their scripts are ours alone; users' text reaches them only as data."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from resbuy_core.model.amounts import exact, shown, to_amount
from resbuy_core.scenes.bundle import WEB, script, styles
from resbuy_core.scenes.run import Picture
from resbuy_core.scenes.shapes import COLOURS

_OWN = Path(__file__).parent / "web"
_SHEETS = {"stepper": [WEB / "player.css"], "editor": [_OWN / "editor.css"], "keeper": []}


def mount(
    name: str, key: str, data: Mapping[str, Any], on_message: Callable[[Any], None] | None = None
) -> None:
    """A component sends its latest message as state, not as a trigger, which a busy server could drop."""

    def deliver() -> None:
        if on_message and (message := st.session_state[key].get("message")) is not None:
            on_message(message)

    css = styles(*_SHEETS.get(name, [_OWN / "widgets.css"]))
    # Registering again is harmless, and a registry does not outlive its runtime.
    renderer = st.components.v2.component(f"resbuy_{name}", js=script(_OWN / f"{name}.js"), css=css)
    renderer(key=key, data={**data, "colours": COLOURS}, on_message_change=deliver)


def keeper(work: str | None, on_restore: Callable[[str], None]) -> None:
    mount("keeper", "keeper", {"work": work}, on_restore)


def figure(
    key: str,
    picture: Picture,
    below: int | None,
    picks: Sequence[str] = (),
    on_pick: Callable[[str], None] | None = None,
) -> None:
    """A picture that fills the window but for `below` pixels, or a small one.

    Shapes with a role in `picks` can be clicked.
    """
    data = {"picture": picture.to_json(), "below": below, "picks": picks}
    mount("figure", key, data, partial(_picked, on_pick) if on_pick else None)


def _picked(on_pick: Callable[[str], None], message: Mapping[str, Any]) -> None:
    on_pick(message["name"])


def slider(
    key: str,
    label: str,
    stops: set[Fraction],
    value: Fraction,
    on_move: Callable[[Fraction], None],
    colour: str = "muted",
) -> None:
    amounts = sorted({*stops, value})
    data = {
        "label": label,
        "stops": [(exact(stop), shown(stop)) for stop in amounts],
        "at": amounts.index(value),
    }
    # Streamlit refuses a double underscore in a component's key.
    mount(
        "slider",
        key.replace("_", "-"),
        data | {"colour": colour},
        lambda message: on_move(to_amount(message["value"])),
    )
