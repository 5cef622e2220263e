"""The definitions, by exhaustion, read off a game's document. Shares no code with resbuy_core."""

from fractions import Fraction
from itertools import combinations, permutations, product

import networkx as nx


def subsets(items):
    items = list(items)
    return [frozenset(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def _largest(sets):
    size = max(map(len, sets))
    return {chosen for chosen in sets if len(chosen) == size}


def _determinant(rows):
    if not rows:
        return 1
    minors = ([row[:n] + row[n + 1 :] for row in rows[1:]] for n in range(len(rows)))
    return sum((-1) ** n * rows[0][n] * _determinant(minor) for n, minor in enumerate(minors))


def _independent_vectors(vectors, prime):
    squares = (
        [[vector[column] for column in columns] for vector in vectors]
        for columns in combinations(range(len(vectors[0]) if vectors else 0), len(vectors))
    )
    return any(_determinant(square) % prime if prime else _determinant(square) for square in squares)


def configurations(document, needs):
    ends = {resource["id"]: resource.get("ends") for resource in document["resources"]}
    kind, edges = needs["type"], needs.get("edges", ends)
    if kind == "explicit":
        return set(map(frozenset, needs["configurations"]))
    if kind in ("choose", "partition"):
        blocks = [combinations(block["from"], block["k"]) for block in needs.get("blocks", [needs])]
        return {frozenset().union(*parts) for parts in product(*blocks)}
    if kind == "spanning_tree":
        return _largest(
            [s for s in subsets(edges) if not s or nx.is_forest(nx.MultiGraph([ends[e] for e in s]))]
        )
    if kind == "transversal":
        slots = list(needs["slots"].values())

        def matchable(chosen):
            orders = permutations(slots, len(chosen))
            return any(all(e in slot for e, slot in zip(chosen, order, strict=True)) for order in orders)

        return _largest([s for s in subsets(ends) if matchable(s)])
    if kind == "linear":
        vectors, prime = needs["vectors"], needs.get("field")
        return _largest([s for s in subsets(vectors) if _independent_vectors([vectors[e] for e in s], prime)])
    graph = nx.MultiDiGraph() if document.get("directed") else nx.MultiGraph()
    graph.add_nodes_from([needs["source"], needs["target"]])
    graph.add_edges_from((*ends[edge], edge, {}) for edge in edges)
    paths = nx.all_simple_edge_paths(graph, needs["source"], needs["target"])
    return {frozenset(key for _, _, key in path) for path in paths}


class BruteForce:
    """For documents whose costs are numbers or tables."""

    def __init__(self, document):
        self.spaces = {p["id"]: configurations(document, p["needs"]) for p in document["players"]}
        self.demands = {p["id"]: int(p.get("demand", 1)) for p in document["players"]}
        self._costs = {resource["id"]: resource["cost"] for resource in document["resources"]}

    def cost(self, resource, choices):
        load = sum(self.demands[player] for player, used in choices.items() if resource in used)
        written = self._costs[resource]
        return Fraction(0 if not load else written[load - 1] if isinstance(written, list) else written)

    def total(self, choices):
        return sum(self.cost(resource, choices) for resource in self._costs)

    def profiles(self):
        spaces = [sorted(space, key=sorted) for space in self.spaces.values()]
        return [dict(zip(self.spaces, chosen, strict=True)) for chosen in product(*spaces)]

    def optimum(self):
        return min(map(self.total, self.profiles()))

    def switch_price(self, profile, player, target):
        def others(resource):
            return sum(own.get(resource, 0) for name, own in profile.items() if name != player)

        return sum(max(0, self.cost(key, {**profile, player: target}) - others(key)) for key in target)

    def is_equilibrium(self, profile):
        for player, own in profile.items():
            if frozenset(own) not in self.spaces[player]:
                return False
            if any(sum(p.get(key, 0) for p in profile.values()) < self.cost(key, profile) for key in own):
                return False
            if any(self.switch_price(profile, player, to) < sum(own.values()) for to in self.spaces[player]):
                return False
        return True
