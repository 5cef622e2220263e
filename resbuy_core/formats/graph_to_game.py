"""Turns a graph from any file into a game, and records each assumption."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from .. import limits
from ..errors import GameError, about, quoted
from ..model.costs import WrittenCost
from ..model.game import Position
from ..words import counted, listed
from .cells import cost_from_text, decimal_mark, is_number, number_from_cell
from .game_file import FORMAT, game_from_dict
from .imported import Imported, ImportOptions, RawEdge, RawGraph, RawNode

_COST_WORDS = (
    "cost",
    "costs",
    "kosten",
    "weight",
    "price",
    "length",
    "len",
    "distance",
    "dist",
    "value",
    "w",
)


def node_from(attributes: Mapping[str, str], flip: bool = False) -> RawNode:
    """A node's name and place, under the attribute names that common tools use."""
    found = {key.lower(): value for key, value in attributes.items()}
    for across, up in (("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"), ("x", "y")):
        if position := position_from(found.get(across, ""), found.get(up, ""), flip and up == "y"):
            break
    return RawNode(found.get("label") or found.get("name", ""), position)


def position_from(across: str, up: str, flip: bool = False) -> Position | None:
    try:
        x, y = float(across), float(up)
    except ValueError:
        return None
    return (x, -y if flip else y) if math.isfinite(x + y) else None


def distinct(names: Iterable[str]) -> tuple[list[str], list[str]]:
    """The names, with a number after each repeat, and the names that repeated."""
    tidy = [" ".join(name.split()) for name in names]
    taken, result = set(tidy), []
    seen: Counter[str] = Counter()
    for name in tidy:
        seen[name] += 1
        while seen[name] > 1 and f"{name} ({seen[name]})" in taken:
            seen[name] += 1
        result.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return result, [name for name, count in seen.items() if count > 1]


def game_from_graph(graph: RawGraph, options: ImportOptions, notes: list[str]) -> Imported:
    if not graph.edges:
        raise GameError("The file has no edges")
    limits.at_most(len(graph.edges), limits.RESOURCES, "edges")
    names = _node_names(graph, notes)
    columns = _cost_columns(graph)
    column = _pick_column(graph, columns, options.cost_column)
    costs = _costs(graph, column, options, notes)
    directed = all(edge.directed for edge in graph.edges)
    if not directed and (arcs := sum(edge.directed for edge in graph.edges)):
        notes.append(
            f"The file mixes {counted(arcs, 'directed edge')} with undirected ones; all are undirected now."
        )
    ids = _edge_ids(graph, names, column, notes)
    document = {
        "format": FORMAT,
        "title": " ".join(graph.title.split()),
        "directed": directed,
        "nodes": {names[key]: node.position for key, node in graph.nodes.items()},
        "resources": [
            {"id": key, "ends": [names[edge.source], names[edge.target]], "cost": cost}
            for key, edge, cost in zip(ids, graph.edges, costs, strict=True)
        ],
        "players": _players(graph, names, directed, options.players, notes),
    }
    _note_repeats(graph, directed, notes)
    return Imported(game_from_dict(document), tuple(notes), tuple(columns), column, not graph.terminals)


def _node_names(graph: RawGraph, notes: list[str]) -> dict[str, str]:
    for edge in graph.edges:
        for end in (edge.source, edge.target):
            graph.nodes.setdefault(end, RawNode())
    names, repeated = distinct(node.label.strip() or key for key, node in graph.nodes.items())
    if repeated:
        notes.append(f"Repeated node labels got a number: {listed(map(quoted, repeated))}.")
    unplaced = [name for name, node in zip(names, graph.nodes.values(), strict=True) if not node.position]
    if len(unplaced) == len(names):
        notes.append("The file has no coordinates, so the nodes are laid out automatically.")
    elif unplaced:
        notes.append(f"Without coordinates, and placed automatically: {listed(unplaced)}.")
    return dict(zip(graph.nodes, names, strict=True))


def _values(graph: RawGraph, column: str) -> list[str]:
    return [edge.attributes.get(column, "").strip() for edge in graph.edges]


def _cost_rank(column: str) -> int:
    words = "".join(char if char.isalpha() else " " for char in column.lower()).split()
    return next((rank for rank, word in enumerate(_COST_WORDS) if word in words), len(_COST_WORDS))


def _cost_columns(graph: RawGraph) -> list[str]:
    """The columns that could hold costs, the likeliest first."""
    numeric: dict[str, bool] = {}
    for edge in graph.edges:
        for column, value in edge.attributes.items():
            if value.strip() and column.lower() not in ("id", "key"):
                numeric[column] = numeric.get(column, True) and is_number(value)
    return sorted(
        (key for key in numeric if numeric[key] or _cost_rank(key) < len(_COST_WORDS)), key=_cost_rank
    )


def _pick_column(graph: RawGraph, columns: list[str], wanted: str | None) -> str:
    if wanted is None:
        named = bool(columns) and _cost_rank(columns[0]) < len(_COST_WORDS)
        return columns[0] if named or (len(columns) == 1 and all(_values(graph, columns[0]))) else ""
    everything = dict.fromkeys(column for edge in graph.edges for column in edge.attributes)
    for column in ["", *everything]:
        if column.lower() == wanted.strip().lower():
            return column
    raise GameError(f"There is no column {quoted(wanted)}; the edges have {listed(map(quoted, everything))}")


def _costs(graph: RawGraph, column: str, options: ImportOptions, notes: list[str]) -> list[WrittenCost]:
    if not column:
        notes.append("No cost column was found or chosen, so every edge has the fixed cost 1.")
        return [1] * len(graph.edges)
    cells = _values(graph, column)
    mark = decimal_mark(cells, graph.separator, options.decimal)
    notes.append(f"Costs come from {quoted(column)}{', read with decimal commas' * (mark == ',')}.")
    if missing := cells.count(""):
        notes.append(f"{counted(missing, 'edge')} without a value there got the fixed cost 1.")
    costs = []
    for edge, cell in zip(graph.edges, cells, strict=True):
        with about(edge.place or f"The edge from {quoted(edge.source)} to {quoted(edge.target)}"):
            costs.append(cost_from_text(number_from_cell(cell or "1", mark)))
    return costs


def _edge_ids(graph: RawGraph, names: Mapping[str, str], cost_column: str, notes: list[str]) -> list[str]:
    def given(edge: RawEdge) -> str:
        found = {key.lower(): value.strip() for key, value in edge.attributes.items() if key != cost_column}
        return found.get("label") or found.get("name") or found.get("edge") or found.get("id", "")

    ids, repeated = distinct(
        (given(edge) or f"{names[edge.source]}-{names[edge.target]}")[: limits.NAME_CHARACTERS - 10]
        for edge in graph.edges
    )
    if repeated:
        notes.append(f"Repeated edge names got a number: {listed(map(quoted, repeated))}.")
    return ids


def _note_repeats(graph: RawGraph, directed: bool, notes: list[str]) -> None:
    pairs = [(e.source, e.target) if directed else frozenset((e.source, e.target)) for e in graph.edges]
    if parallel := len(pairs) - len(set(pairs)):
        notes.append(f"Kept {counted(parallel, 'parallel edge')}.")
    if loops := sum(edge.source == edge.target for edge in graph.edges):
        notes.append(f"Kept {counted(loops, 'loop')}.")


def _players(
    graph: RawGraph, names: Mapping[str, str], directed: bool, count: int, notes: list[str]
) -> list[dict[str, Any]]:
    if not graph.terminals:
        limits.at_most(count, limits.PLAYERS, "players")
        ignored = ", whatever the edges' directions" * directed
        notes.append(f"The file names no players: added {count}, each needing a spanning tree{ignored}.")
        return [{"id": f"P{number}", "needs": {"type": "spanning_tree"}} for number in range(1, count + 1)]
    root, *others = (names[key] for key in dict.fromkeys(graph.terminals))
    way = f"from the root {root} to it" if directed else f"from it to the first terminal, {root}"
    notes.append(f"Each further terminal became a player who needs a path {way}.")
    ends = [(root, other) if directed else (other, root) for other in others]
    return [
        {"id": f"P{number}", "needs": {"type": "path", "source": source, "target": target}}
        for number, (source, target) in enumerate(ends, 1)
    ]
