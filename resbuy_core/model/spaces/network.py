"""A multigraph whose edges are resources.

The searches are written out because they are the hot loop, and because importing NetworkX would take a
third of the command line's time on a small game.
"""

from collections.abc import Collection, Mapping
from functools import cached_property
from heapq import heappop, heappush


class Network:
    def __init__(self, ends: Mapping[str, tuple[str, str]], directed: bool) -> None:
        self.ends = {edge: pair for edge, pair in ends.items() if pair[0] != pair[1]}
        """Loops are left out: no path and no tree has one."""
        self.directed = directed

    @cached_property
    def incident(self) -> dict[str, list[tuple[str, str]]]:
        """Node -> (edge, other end), whatever the edge's direction."""
        incident: dict[str, list[tuple[str, str]]] = {}
        for edge, (tail, head) in self.ends.items():
            incident.setdefault(tail, []).append((edge, head))
            incident.setdefault(head, []).append((edge, tail))
        return incident

    @cached_property
    def leaving(self) -> dict[str, list[tuple[str, str]]]:
        return self._directed_from(0)

    @cached_property
    def entering(self) -> dict[str, list[tuple[str, str]]]:
        return self._directed_from(1)

    def _directed_from(self, end: int) -> dict[str, list[tuple[str, str]]]:
        if not self.directed:
            return self.incident
        return {
            node: [(edge, other) for edge, other in links if self.ends[edge][end] == node]
            for node, links in self.incident.items()
        }

    @cached_property
    def block_of(self) -> dict[str, int]:
        """Edge -> its biconnected component, ignoring directions, by Hopcroft and Tarjan's search."""
        blocks: dict[str, int] = {}
        depth: dict[str, int] = {}
        low: dict[str, int] = {}
        open_edges: list[str] = []
        for root in (node for node in self.incident if node not in depth):
            depth[root] = low[root] = 0
            stack = [(root, "", iter(self.incident[root]))]
            while stack:
                node, arrival, links = stack[-1]
                for edge, other in links:
                    if other not in depth:
                        depth[other] = low[other] = len(stack)
                        open_edges.append(edge)
                        stack.append((other, edge, iter(self.incident[other])))
                        break
                    if edge != arrival and depth[other] < depth[node]:
                        low[node] = min(low[node], depth[other])
                        open_edges.append(edge)
                else:
                    stack.pop()
                    if stack and low[node] < depth[stack[-1][0]]:
                        low[stack[-1][0]] = min(low[stack[-1][0]], low[node])
                    elif stack:
                        number = len(blocks)
                        while arrival not in blocks:
                            blocks[open_edges.pop()] = number
        return blocks

    def reach(self, start: str, avoiding: Collection[str], backwards: bool = False) -> set[str]:
        """The nodes reachable from `start` without touching the nodes in `avoiding`."""
        links = self.entering if backwards else self.leaving
        seen, stack = {start}, [start]
        while stack:
            for _, node in links.get(stack.pop(), ()):
                if node not in seen and node not in avoiding:
                    seen.add(node)
                    stack.append(node)
        return seen

    def shortest_path(self, source: str, target: str, lengths: Mapping[str, int]) -> list[str] | None:
        """Dijkstra's algorithm on the edges that have a length. Among equals, fewer edges win."""
        leaving = self.leaving
        best = {source: (0, 0)}
        arrival: dict[str, tuple[str, str]] = {}
        queue = [(0, 0, source)]
        while queue:
            distance, hops, node = heappop(queue)
            if node == target:
                path = []
                while node != source:
                    edge, node = arrival[node]
                    path.append(edge)
                return path[::-1]
            if (distance, hops) != best[node]:
                continue
            for edge, other in leaving.get(node, ()):
                if edge in lengths:
                    label = distance + lengths[edge], hops + 1
                    if other not in best or label < best[other]:
                        best[other], arrival[other] = label, (edge, node)
                        heappush(queue, (*label, other))
        return None
