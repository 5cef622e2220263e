"""A draft is a game as the editor holds it: every field is text, and anything may be missing.

A player's needs are rows of ticks, one row for each block, slot or configuration, so that one grid
can edit all seven kinds.
"""

import re
from collections.abc import Mapping
from dataclasses import astuple
from typing import Any

from ..errors import GameError
from ..formats.cells import cost_from_text, cost_to_text
from ..formats.game_file import FORMAT, game_to_dict
from ..model.amounts import written
from ..model.fields import no_repeats
from ..model.game import Game, Parameter
from ..scenes.layout import circle_layout, grid_layout, on_board
from ..scenes.shapes import HEIGHT, Point

Draft = dict[str, Any]

_NODE_SIZE, _MARGIN = (44.0, 40.0), (70.0, 45.0)
_TEXTS = ("title", "description", "source")
_BOUNDS = ("value", "min", "max", "step")


def empty_draft() -> Draft:
    lists: Draft = {key: [] for key in ("parameters", "nodes", "resources", "players")}
    return dict.fromkeys(_TEXTS, "") | lists | {"title": "My game", "directed": False, "moved": True}


def draft_of(game: Game) -> Draft:
    document = game_to_dict(game)
    draft = empty_draft() | {key: document.get(key, "") for key in _TEXTS}
    draft["parameters"] = [parameter_row(name, entry) for name, entry in game.parameters.items()]
    # Until a node is moved, the game keeps the positions that it came with.
    draft["nodes"] = [{"name": name, "given": game.nodes.get(name)} for name in game.node_names]
    draft["resources"] = [
        {"id": entry["id"], "ends": entry.get("ends"), "cost": cost_to_text(entry["cost"])}
        for entry in document["resources"]
    ]
    draft["players"] = [
        {"id": entry["id"], "demand": str(entry.get("demand", 1)), "needs": _rows_of(entry["needs"])}
        for entry in document["players"]
    ]
    for node, (x, y) in zip(draft["nodes"], laid_out(draft, "given"), strict=True):
        node.update(x=x, y=y)
    return draft | {"directed": game.directed, "moved": False}


def parameter_row(name: str, parameter: Parameter) -> dict[str, str]:
    amounts = zip(_BOUNDS, astuple(parameter), strict=True)
    return {"name": name, **{key: "" if amount is None else written(amount) for key, amount in amounts}}


def laid_out(draft: Draft, layout: str) -> list[Point]:
    """Canvas positions for the draft's nodes: "given", "circle", "grid" or "auto"."""
    number = {node["name"]: index for index, node in enumerate(draft["nodes"])}
    if not number:
        return []
    ends = (entry["ends"] for entry in draft["resources"] if entry["ends"])
    pairs = tuple((number[tail], number[head]) for tail, head in ends)
    count = len(draft["nodes"])
    layouts = {"circle": circle_layout, "grid": grid_layout}
    given = [node.get("given") if layout == "given" else None for node in draft["nodes"]]
    start = tuple(layouts[layout](count)) if layout in layouts else tuple(given)
    places = on_board(start, () if layout in layouts else pairs, _NODE_SIZE, _MARGIN)
    return [(round(x), round(y)) for x, y in places]


def _rows_of(needs: Mapping[str, Any]) -> dict[str, Any]:
    match needs["type"]:
        case "choose" | "partition":
            rows = [(str(block["k"]), block["from"]) for block in needs.get("blocks", [needs])]
        case "transversal":
            rows = list(needs["slots"].items())
        case "explicit":
            rows = [("", configuration) for configuration in needs["configurations"]]
        case _:
            rows = [("", needs.get("edges", []))]
    return {
        "type": needs["type"],
        "rows": [{"label": label, "ticks": ticks} for label, ticks in rows],
        "all": "edges" not in needs,
        "vectors": [[key, " ".join(map(str, vector))] for key, vector in needs.get("vectors", {}).items()],
        **{key: str(needs.get(key, "")) for key in ("source", "target", "field")},
    }


def needs_from(form: Mapping[str, Any]) -> dict[str, Any]:
    """The inverse of `_rows_of`. What is not filled in yet raises."""
    kind, rows = form["type"], form["rows"]
    if kind in ("choose", "partition"):
        blocks = [{"k": row["label"], "from": row["ticks"]} for row in rows]
        if any(not row["ticks"] and row["label"] != "0" for row in rows):
            raise GameError("tick the resources that she may use")
        return {"type": kind, **(blocks[0] if kind == "choose" else {"blocks": blocks})}
    if kind == "transversal":
        no_repeats((row["label"] for row in rows), "her slots")
        return {"type": kind, "slots": {row["label"]: row["ticks"] for row in rows}}
    if kind == "explicit":
        return {"type": kind, "configurations": [row["ticks"] for row in rows]}
    if kind == "linear":
        vectors = {key: re.findall(r"[^\s,;()\[\]]+", text) for key, text in form["vectors"]}
        return {
            "type": kind,
            "vectors": vectors,
            **({"field": form["field"]} if form["field"].strip() else {}),
        }
    edges = {} if form["all"] else {"edges": rows[0]["ticks"]}
    if kind == "spanning_tree":
        return {"type": kind, **edges}
    if missing := [end for end in ("source", "target") if not form[end]]:
        raise GameError(f"choose the {' and the '.join(missing)} of her path")
    return {"type": kind, "source": form["source"], "target": form["target"], **edges}


def parameters_from(draft: Draft) -> dict[str, Any]:
    no_repeats((entry["name"] for entry in draft["parameters"]), "the parameters")
    return {
        entry["name"]: {key: entry[key] for key in _BOUNDS if key == "value" or entry[key].strip()}
        for entry in draft["parameters"]
    }


def document_of(draft: Draft) -> dict[str, Any]:
    touched = {node for entry in draft["resources"] for node in entry["ends"] or ()}
    return {
        "format": FORMAT,
        **{key: draft[key] for key in (*_TEXTS, "directed")},
        "parameters": parameters_from(draft),
        "nodes": {
            node["name"]: [node["x"], HEIGHT - node["y"]] if draft["moved"] else node["given"]
            for node in draft["nodes"]
            if draft["moved"] or node["given"] or node["name"] not in touched
        },
        "resources": [
            {
                "id": entry["id"],
                "cost": cost_from_text(entry["cost"]),
                **({"ends": entry["ends"]} if entry["ends"] else {}),
            }
            for entry in draft["resources"]
        ],
        "players": [
            {"id": entry["id"], "demand": entry["demand"], "needs": needs_from(entry["needs"])}
            for entry in draft["players"]
        ],
    }
