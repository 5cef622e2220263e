"""The `view` of a game file or link: the page, method and step at which the game opens."""

from typing import Any

from ..errors import GameError, about, quoted
from ..model.fields import as_list, as_name, as_whole_number, with_keys

CHOICES = {
    "page": ("home", "step", "no_equilibrium", "explore", "editor", "practice"),
    "method": ("auto", "matroid", "insertion", "repair", "optimum", "pricing", "exchanges", "search",
               "dynamics"),
    "mover": ("turn", "random", "manual"),
    "ties": ("keep", "switch"),
    "tab": ("board", "graph", "chase"),
}  # fmt: skip


def read_view(written: object) -> dict[str, Any]:
    fields = with_keys(written, '"view"', (), (*CHOICES, "step", "seed", "order", "moves"))
    with about('In "view"'):
        return {key: _read_field(key, value) for key, value in fields.items()}


def _read_field(key: str, value: object) -> Any:
    if key in CHOICES:
        if value not in CHOICES[key]:
            raise GameError(f"{key} must be one of {', '.join(CHOICES[key])}, not {quoted(value)}")
        return value
    if key == "order":
        return _names(value, "order")
    if key == "moves":
        moves = [with_keys(move, "a move", ("player", "to")) for move in as_list(value, "moves")]
        return [{"player": as_name(m["player"], "a mover"), "to": _names(m["to"], "a move")} for m in moves]
    return min(as_whole_number(value, key), 10**9)


def _names(value: object, what: str) -> list[str]:
    return [as_name(name, f"a name in {what}") for name in as_list(value, what)]
