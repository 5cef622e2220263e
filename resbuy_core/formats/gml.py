"""GML, through NetworkX."""

import re
from itertools import count
from typing import Any

import networkx as nx

from .. import limits
from ..errors import GameError
from .graph_to_game import node_from
from .imported import RawEdge, RawGraph

_ORDER = "resbuy_order"
_PIECE = re.compile(r'"[^"]*"|#[^\n]*|\b(?:graph|edge)\s*\[|\bmultigraph\s+\d+|\bkey\b|[\[\]]')
_MOST_LINE_CHARACTERS = 1_000_000


def read_gml(text: str, notes: list[str]) -> RawGraph:
    limits.at_most(max(map(len, text.split("\n"))), _MOST_LINE_CHARACTERS, "characters in one line")
    try:
        parsed = nx.parse_gml(_prepared(text), label=None)
    except GameError:
        raise
    # Besides its own error, NetworkX's parser lets these escape on malformed input.
    except (nx.NetworkXError, ValueError, TypeError, AttributeError, IndexError) as error:
        raise GameError(f"This is not valid GML: {str(error)[:200]}") from None
    graph = RawGraph(title=str(parsed.graph.get("label", parsed.graph.get("name", ""))))
    from_yed = "yFiles" in text[:200]
    graph.nodes = {str(key): node_from(_flat(data), from_yed) for key, data in parsed.nodes(data=True)}
    for source, target, data in sorted(parsed.edges(data=True), key=lambda e: str(e[2].get(_ORDER)).zfill(9)):
        graph.edges.append(RawEdge(str(source), str(target), parsed.is_directed(), _flat(data)))
    return graph


def _prepared(text: str) -> str:
    """Make NetworkX keep parallel edges and their order, and accept any characters in strings."""
    edges, depth = count(), 0

    def replacement(match: re.Match[str]) -> str:
        nonlocal depth
        piece = match[0]
        if piece.startswith('"'):
            return piece.replace("\n", " ").encode("ascii", "xmlcharrefreplace").decode()
        if piece.startswith(("#", "multigraph")):
            return ""
        depth += piece.endswith("[") - (piece == "]")
        limits.at_most(depth, limits.NESTING, "levels of nesting")
        if piece.startswith("graph"):
            return f"{piece} multigraph 1 "
        if piece.startswith("edge"):
            return f"{piece} {_ORDER} {next(edges)} "
        return "Key" if piece == "key" else piece

    return _PIECE.sub(replacement, text)


def _flat(data: dict[str, Any]) -> dict[str, str]:
    graphics = data["graphics"] if isinstance(data.get("graphics"), dict) else {}
    values = {key: graphics[key] for key in ("x", "y") if key in graphics} | data
    return {k: str(v) for k, v in values.items() if k != _ORDER and isinstance(v, str | int | float)}
