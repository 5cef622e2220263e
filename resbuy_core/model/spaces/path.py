"""The player needs a simple path between two nodes."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice, pairwise
from typing import Any, Self

from ...errors import GameError, quoted, suggestion
from ..amounts import Rational, as_integers
from ..fields import as_name
from .base import Catalogue, Configuration, ExchangeFailure, StrategySpace
from .matroid import Matroid
from .network import Network
from .partition import Partition

# Whether an arc lies on a simple path is NP-hard, so only small directed graphs get the exact answer.
_MOST_ARCS_SEARCHED = 60
_MOST_PATHS_SEARCHED = 300


class Path(StrategySpace):
    kind = "path"
    required = ("source", "target")
    optional = ("edges",)

    def __init__(self, network: Network, source: str, target: str, edges: tuple[str, ...] | None) -> None:
        self.network, self.source, self.target, self.edges = network, source, target, edges
        first = network.shortest_path(source, target, dict.fromkeys(network.ends, 1))
        if first is None:
            raise GameError(
                f"she has no configuration: no {'directed ' * network.directed}path leads from "
                f"{quoted(source)} to {quoted(target)}{' on her edges' * (edges is not None)}"
            )
        self._first = first
        blocks = {network.block_of[edge] for edge in first}
        self.ground = tuple(edge for edge in network.ends if network.block_of[edge] in blocks)
        if network.directed:
            self.ground = self._usable_arcs()

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        source, target = (as_name(needs[key], f'"{key}"') for key in ("source", "target"))
        for node in (source, target):
            if node not in catalogue.nodes:
                raise GameError(f"unknown node {quoted(node)}{suggestion(node, catalogue.nodes)}")
        edges = catalogue.resources(needs["edges"], '"edges"') if "edges" in needs else None
        return cls(catalogue.network(edges), source, target, edges)

    def _usable_arcs(self) -> tuple[str, ...]:
        tails = self.network.reach(self.source, {self.target})
        heads = self.network.reach(self.target, {self.source}, backwards=True)
        ends = self.network.ends
        arcs = tuple(arc for arc in self.ground if ends[arc][0] in tails and ends[arc][1] in heads)
        if len(arcs) <= _MOST_ARCS_SEARCHED:
            paths = list(islice(self.configurations(), _MOST_PATHS_SEARCHED + 1))
            if len(paths) <= _MOST_PATHS_SEARCHED:
                used = frozenset().union(*paths)
                return tuple(arc for arc in arcs if arc in used)
        return arcs

    def fields(self) -> dict[str, Any]:
        edges = {} if self.edges is None else {"edges": list(self.edges)}
        return {"source": self.source, "target": self.target, **edges}

    @property
    def size(self) -> int:
        return len(self.network.ends)

    def describe(self) -> str:
        return f"a path from {self.source} to {self.target}"

    def cheapest(self, prices: Mapping[str, Rational]) -> Configuration:
        lengths = as_integers(prices, self.ground)
        return frozenset(self.network.shortest_path(self.source, self.target, lengths) or ())

    def contains(self, resources: Configuration) -> bool:
        path = self.network.shortest_path(self.source, self.target, dict.fromkeys(resources, 1))
        return path is not None and len(path) == len(resources)

    def configurations(self) -> Iterator[Configuration]:
        pending: list[tuple[tuple[str, ...], tuple[str, ...]]] = [((self.source,), ())]
        while pending:
            nodes, edges = pending.pop()
            if nodes[-1] == self.target:
                yield frozenset(edges)
                continue
            # Dead ends are cut off, so the wait for the next path is short.
            hopeful = self.network.reach(self.target, set(nodes), backwards=True)
            for edge, node in reversed(self.network.leaving[nodes[-1]]):
                if node in hopeful:
                    pending.append(((*nodes, node), (*edges, edge)))

    @cached_property
    def _bundles(self) -> list[tuple[str, ...]]:
        """For each edge of one path, all the edges that make the same hop."""
        nodes = [self.source]
        for edge in self._first:
            tail, head = self.network.ends[edge]
            nodes.append(head if tail == nodes[-1] else tail)
        leaving = self.network.leaving
        return [tuple(edge for edge, end in leaving[tail] if end == head) for tail, head in pairwise(nodes)]

    @cached_property
    def exchange_failure(self) -> ExchangeFailure | None:
        # One edge of a path can only be exchanged for a parallel one.
        for edge, bundle in zip(self._first, self._bundles, strict=True):
            others = {other: 1 for other in self.ground if other not in bundle}
            if detour := self.network.shortest_path(self.source, self.target, others):
                return ExchangeFailure(frozenset(self._first), frozenset(detour), edge)
        return None

    @cached_property
    def matroid(self) -> Matroid | None:
        if self.exchange_failure:
            return None
        return Partition([(1, bundle) for bundle in self._bundles], self.ground)
