"""Graphviz DOT, through pydot."""

import re
import threading
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from pydot.dot_parser import GraphParser
from pyparsing import ParseBaseException

from .. import limits
from ..errors import GameError
from .graph_to_game import position_from
from .imported import RawEdge, RawGraph, RawNode

_QUOTED = r'"(?:[^"\\]|\\.)*+"'
# pydot shares one grammar between all callers.
_PARSING = threading.Lock()


def read_dot(text: str, notes: list[str]) -> RawGraph:
    _check_effort(text)
    try:
        with _PARSING:
            parsed = list(GraphParser.parser.parse_string(text, parse_all=True))
    except ParseBaseException as error:
        raise GameError(f"This is not valid DOT: see line {error.lineno}, column {error.col}") from None
    except (ValueError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise GameError(f"This DOT file cannot be read: {str(error)[:200]}") from None
    if len(parsed) > 1:
        notes.append("The file holds several graphs; they were read as one.")
    name = _unquoted(parsed[0].get_name())
    graph = RawGraph(title="" if name == "G" else name)
    for each in parsed:
        _Collector(graph, each.get_type() == "digraph").collect(each.obj_dict, {})
    return graph


def _check_effort(text: str) -> None:
    """pydot is slow, and reads the inside of each pair of braces several times over."""
    depth, effort = 0, 0
    for piece in re.findall(rf"{_QUOTED}|[{{}}]|[^{{}}\"]+", text):
        depth += (piece == "{") - (piece == "}")
        limits.at_most(depth, limits.DOT_NESTING, "levels of nesting in a DOT file")
        effort += len(piece) * 2 ** max(0, depth - 1)
    limits.at_most(effort, limits.DOT_CHARACTERS, "characters in a DOT file (subgraphs count double)")


def _unquoted(value: object) -> str:
    text = "" if value is None else str(value)
    if re.fullmatch(_QUOTED, text, re.DOTALL):
        text = text[1:-1].replace("\\\n", "").replace('\\"', '"')
    return re.sub(r"\\[nlr]", " ", text)


def _node_key(name: object) -> str:
    """Without its port."""
    match = re.match(rf"{_QUOTED}|[^:]*", str(name), re.DOTALL)
    return _unquoted(match[0] if match else name)


def _statements(block: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    kinds = ("nodes", "edges", "subgraphs")
    found = [(kind, each) for kind in kinds for group in block[kind].values() for each in group]
    return iter(sorted(found, key=lambda statement: statement[1].get("sequence") or 0))


class _Collector:
    def __init__(self, graph: RawGraph, directed: bool) -> None:
        self._graph, self._directed = graph, directed
        # In a chain, one subgraph ends two edges, but its own edges must be added once.
        self._collected: dict[int, list[str]] = {}

    def collect(self, block: Mapping[str, Any], inherited: dict[str, str]) -> list[str]:
        """Add a block's nodes and edges to the graph, and return its nodes."""
        if id(block) in self._collected:
            return self._collected[id(block)]
        defaults, members = dict(inherited), []
        for kind, statement in _statements(block):
            attributes = {key: _unquoted(value) for key, value in statement["attributes"].items()}
            if kind == "subgraphs":
                members += self.collect(statement, defaults)
            elif kind == "edges":
                members += self._add_edges(statement["points"], defaults, attributes)
            elif statement["name"] == "edge":
                defaults |= attributes
            elif statement["name"] not in ("node", "graph"):
                members.append(self._add_node(statement["name"], attributes))
        return self._collected.setdefault(id(block), list(dict.fromkeys(members)))

    def _add_node(self, name: object, attributes: dict[str, str]) -> str:
        node = self._graph.nodes.setdefault(key := _node_key(name), RawNode())
        across, up, *_ = [*attributes.get("pos", "").rstrip("!").split(","), ""]
        node.position = position_from(across, up) or node.position
        node.label = attributes.get("label", node.label).replace("\\N", key)
        return key

    def _add_edges(self, ends: Any, defaults: dict[str, str], attributes: dict[str, str]) -> list[str]:
        tails, heads = (
            self.collect(end, defaults) if isinstance(end, Mapping) else [self._add_node(end, {})]
            for end in ends
        )
        edges = self._graph.edges
        limits.at_most(len(edges) + len(tails) * len(heads), limits.RESOURCES, "edges")
        edges += [RawEdge(*pair, self._directed, defaults | attributes) for pair in product(tails, heads)]
        return tails + heads
