"""Graphic matroids: the player needs a spanning forest of her edges."""

from collections.abc import Collection, Mapping
from typing import Any, Self, TypeVar

from ...errors import GameError
from ...words import braced
from .base import Catalogue, Configuration
from .matroid import IndependentSet, Matroid, Minor, Order
from .network import Network

Edges = TypeVar("Edges", set[str], int)


class SpanningTree(Matroid):
    """Directions are ignored."""

    kind = "spanning_tree"
    optional = ("edges",)

    def __init__(self, network: Network, edges: tuple[str, ...] | None) -> None:
        self.network = network
        self.edges = edges
        self.ground = tuple(network.ends)

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        edges = catalogue.resources(needs["edges"], '"edges"') if "edges" in needs else None
        if edges is None and catalogue.ends and not any(catalogue.ends.values()):
            raise GameError('she needs a spanning tree, but no resource has "ends"')
        return cls(catalogue.network(edges), edges)

    def fields(self) -> dict[str, Any]:
        return {} if self.edges is None else {"edges": list(self.edges)}

    @property
    def connected(self) -> bool:
        return self.rank >= len(self.network.incident) - 1

    @property
    def noun(self) -> str:
        return "spanning tree" if self.connected else "spanning forest"

    def describe(self) -> str:
        return f"a {self.noun} of {'the whole graph' if self.edges is None else braced(self.edges)}"

    def empty_set(self) -> IndependentSet:
        return _Forest(self.network.ends)

    def minor(self, order: Order) -> Minor:
        return _TreeMinor(self, order)

    def side(self, node: str, edges: Collection[str]) -> dict[str, tuple[str, str] | None]:
        """The nodes that these edges join to `node`, each with the (edge, node) it was reached from."""
        reached: dict[str, tuple[str, str] | None] = {node: None}
        queue = [node]
        for current in queue:
            for edge, other in self.network.incident[current]:
                if edge in edges and other not in reached:
                    reached[other] = edge, current
                    queue.append(other)
        return reached

    def fundamental_cuts(self, basis: Configuration) -> dict[str, set[str]]:
        stars = {node: {edge for edge, _ in links} for node, links in self.network.incident.items()}
        return self.fold_stars(basis, stars)

    def fold_stars(self, basis: Configuration, stars: dict[str, Edges]) -> dict[str, Edges]:
        """The fundamental cuts, from the edges at each node: those leaving a subtree touch it once."""
        cuts = {}
        while stars:
            for node, arrival in reversed(self.side(next(iter(stars)), basis).items()):
                edges = stars.pop(node)
                if arrival:
                    cuts[arrival[0]] = edges
                    stars[arrival[1]] ^= edges
        return cuts


class _Forest(IndependentSet):
    """Union-find with path halving."""

    def __init__(self, ends: Mapping[str, tuple[str, str]]) -> None:
        self._ends = ends
        self._parent: dict[str, str] = {}

    def _root(self, node: str) -> str:
        parent = self._parent
        while node in parent:
            above = parent[node]
            parent[node] = node = parent.get(above, above)
        return node

    def accepts(self, element: str) -> bool:
        tail, head = self._ends[element]
        return self._root(tail) != self._root(head)

    def add(self, element: str) -> None:
        tail, head = self._ends[element]
        self._parent[self._root(tail)] = self._root(head)


class _TreeMinor(Minor):
    """Keeps the forest as parent links, which give circuits, and every fundamental cut as a bit mask.

    An exchange changes only the cuts along the circuit, each by a symmetric difference.
    """

    def __init__(self, matroid: SpanningTree, order: Order) -> None:
        super().__init__(matroid, order)
        self._bit = {edge: 1 << index for index, edge in enumerate(matroid.ground)}
        self._present = (1 << len(matroid.ground)) - 1
        stars = {
            n: sum(self._bit[edge] for edge, _ in links) for n, links in matroid.network.incident.items()
        }
        forest = frozenset(self.basis)
        self._cuts = matroid.fold_stars(forest, stars)
        self._ends = matroid.network.ends
        self._parent: dict[str, tuple[str, str] | None] = {}
        for node in matroid.network.incident:
            if node not in self._parent:
                self._parent |= matroid.side(node, forest)

    def contract_dearest(self) -> str:
        del self._cuts[self.basis[-1]]
        return super().contract_dearest()

    def cut(self) -> set[str]:
        edges, mask = set(), self._cuts[self.basis[-1]] & self._present
        while mask:
            edges.add(edge := self.matroid.ground[mask.bit_length() - 1])
            mask ^= self._bit[edge]
        return edges

    def delete(self, elements: set[str]) -> None:
        self._present -= sum(map(self._bit.__getitem__, elements & self._outside))
        super().delete(elements)

    def _make_root(self, node: str) -> None:
        link = None
        while above := self._parent[node]:
            self._parent[node], link, node = link, (above[0], node), above[1]
        self._parent[node] = link

    def _exchange_for(self, element: str) -> str | None:
        cuts, parent, (tail, head) = self._cuts, self._parent, self._ends[element]
        self._make_root(tail)
        node, child_of = head, {}
        while above := parent[node]:
            if above[0] in cuts:
                child_of[above[0]] = node
            node = above[1]
        displaced = max([element, *child_of], key=self._order)
        if displaced == element:
            return None
        parent[child_of.pop(displaced)], parent[tail] = None, (element, head)
        cut = cuts[element] = cuts.pop(displaced)
        for edge in child_of:
            cuts[edge] ^= cut
        return displaced
