"""Narrates a slot's game and mounts the player."""

import hashlib
from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from resbuy_core.scenes.narrators import Telling, narrate

from . import components, jobs, session

_OPTIONS = ("order", "mover", "ties", "seed", "moves")


def run_id(slot: session.Slot, method: str) -> str:
    """Names everything that the run depends on."""
    options = [slot.game.view.get(key) for key in _OPTIONS]
    inputs = repr((slot.fingerprint, method, slot.game.profile, options))
    return hashlib.sha256(inputs.encode()).hexdigest()[:16]


def told(slot: session.Slot, method: str) -> Telling | None:
    return jobs.computed("telling", run_id(slot, method), partial(narrate, slot.game, method))


def _showing(slot: session.Slot, method: str) -> str:
    """Changes whenever the browser should load the run again."""
    return f"{run_id(slot, method)} {slot.game.view.get('method')} {slot.key} {session.visit().arrivals}"


def player(slot: session.Slot, method: str, telling: Telling) -> bool:
    """Returns whether the browser has this run already."""
    name = run_id(slot, method)
    showing = _showing(slot, method)

    def remember(message: Mapping[str, Any]) -> None:
        # The same rerun may have brought a new game or option, which starts the run afresh.
        if message["showing"] == showing == _showing(slot, method):
            if message["step"] != slot.game.view.get("step", 0):
                session.touch()
            slot.follow_player(telling.method, message["step"])

    if slot.stepped_in not in (None, telling.method):
        slot.set_view(step=None)
    slot.stepped_in = telling.method
    # The data must not change from rerun to rerun, or the whole run would be sent again.
    start = jobs.remembered("start", showing, lambda: slot.game.view.get("step", 0))
    run = jobs.remembered("run", (name, telling), telling.run.to_json)
    data = {"run": run, "id": name, "showing": showing, "start": start, "slot": slot.key, "jumps": slot.jumps}
    components.mount("stepper", "stepper", data, remember)
    sent_before, st.session_state["run sent"] = st.session_state.get("run sent") == showing, showing
    return sent_before
