"""SteinLib's STP format, and PACE's variant of it without the first line."""

from .. import limits
from ..errors import GameError, about, quoted
from ..model.fields import as_whole_number
from .graph_to_game import position_from
from .imported import RawEdge, RawGraph, RawNode

_FIELDS = {"e": 3, "a": 3, "t": 1, "root": 1, "dd": 3, "nodes": 1, "edges": 1, "arcs": 1, "terminals": 1}


def read_stp(text: str, notes: list[str]) -> RawGraph:
    reader, section = _Reader(), ""
    for number, line in enumerate(text.split("\n"), 1):
        keyword, *values = line.partition("#")[0].split() or [""]
        keyword = keyword.lower()
        if keyword in ("section", "end", "eof"):
            section = " ".join(values).lower()
        elif section == "comment" and keyword == "name":
            reader.graph.title = " ".join(values).strip('"')
        elif keyword and section in ("graph", "terminals", "coordinates") and keyword not in ("d", "ddd"):
            with about(f"Line {number}"):
                reader.take(keyword, values, f"Line {number}")
    return reader.finish()


class _Reader:
    def __init__(self) -> None:
        self.graph = RawGraph()
        self._declared: dict[str, int] = {}
        self._root: list[str] = []

    def _node(self, word: str) -> str:
        if (key := str(as_whole_number(word, "a node"))) not in self.graph.nodes:
            raise GameError(f"node {key} is not among the {len(self.graph.nodes)} nodes declared")
        return key

    def take(self, keyword: str, values: list[str], place: str) -> None:
        if keyword not in _FIELDS:
            raise GameError(f"{quoted(keyword)} is not part of a plain Steiner tree problem")
        if len(values) != _FIELDS[keyword]:
            raise GameError(f"{quoted(keyword.upper())} takes {_FIELDS[keyword]} values, not {len(values)}")
        if keyword in ("e", "a"):
            ends = self._node(values[0]), self._node(values[1])
            self.graph.edges.append(RawEdge(*ends, keyword == "a", {"weight": values[2]}, place))
        elif keyword in ("t", "root"):
            (self.graph.terminals if keyword == "t" else self._root).append(self._node(values[0]))
        elif keyword == "dd":
            self.graph.nodes[self._node(values[0])].position = position_from(values[1], values[2])
        else:
            self._declared[keyword] = count = as_whole_number(values[0], f"the number of {keyword}")
            if keyword == "nodes" and not self.graph.nodes:
                limits.at_most(count, limits.NODES, "nodes")
                self.graph.nodes = {str(node): RawNode() for node in range(1, count + 1)}

    def finish(self) -> RawGraph:
        arcs = sum(edge.directed for edge in self.graph.edges)
        found = {"edges": len(self.graph.edges) - arcs, "arcs": arcs, "terminals": len(self.graph.terminals)}
        for things, count in found.items():
            if self._declared.get(things, count) != count:
                raise GameError(f"The file declares {self._declared[things]} {things}, but lists {count}")
        if not self.graph.terminals:
            raise GameError("The file has no terminals; it may have been cut short")
        self.graph.terminals[:0] = self._root
        return self.graph
