"""Algorithm 1 beside a version that keeps nothing, and beside the least that any version must do."""

import json
import tempfile
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

from resbuy_core import Game, load_game, solve
from resbuy_core.solvers.matroid import iterations

from .measure import DATA, Row, python, seconds, within

_PEAK_MEMORY = """
import resource, sys, time
started = time.perf_counter()
from resbuy_core import load_game, solve
trace = solve(load_game(sys.argv[1])).trace
taken, peak = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
print(taken, megabytes, len(trace), sum(len(step.cut) for step in trace))
"""


class Kruskal:
    """The baseline. Its graphs persist and its weights are plain ints, so only Kruskal is repeated."""

    def __init__(self, game: Game) -> None:
        self.game, self.load = game, dict.fromkeys(game.resource, 0)
        self.ends = {resource.id: resource.ends or ("", "") for resource in game.resources}
        self.graphs: dict[str, Any] = {player.id: nx.Graph() for player in game.players}
        for player in game.players:
            for key in player.space.ground:
                self.graphs[player.id].add_edge(*self.ends[key], id=key, weight=self._weight(key))

    def _weight(self, key: str) -> int:
        price = self.game.resource[key].cost.marginal(self.load[key])
        return int(price) * len(self.ends) + self.game.position[key]

    def trees(self) -> dict[str, list[Any]]:
        return {
            player: list(nx.minimum_spanning_edges(graph, "kruskal")) for player, graph in self.graphs.items()
        }

    def run(self) -> list[tuple[set[str], str, str]]:
        trace = []
        while trees := self.trees():
            heaviest = max((tree[-1][2] for tree in trees.values()), key=lambda edge: edge["weight"])
            cuts = {
                p: self._cut(p, tree)
                for p, tree in trees.items()
                if tree[-1][2]["weight"] == heaviest["weight"]
            }
            payer, element = min(cuts, key=lambda player: len(cuts[player])), heaviest["id"]
            trace.append((cuts[payer], element, payer))
            self.load[element] += 1
            # A negative weight stands for a contracted edge.
            self.graphs[payer].edges[self.ends[element]]["weight"] = -1
            if len(trees[payer]) == 1 or trees[payer][-2][2]["weight"] < 0:
                del self.graphs[payer]
            for graph in self.graphs.values():
                for key in cuts[payer]:
                    if graph.edges.get(self.ends[key], {"weight": -1})["weight"] < 0:
                        continue
                    if key == element:
                        graph.edges[self.ends[key]]["weight"] = self._weight(key)
                    else:
                        graph.remove_edge(*self.ends[key])
        return trace

    def _cut(self, player: str, tree: list[Any]) -> set[str]:
        forest = nx.Graph([edge[:2] for edge in tree[:-1]])
        forest.add_node(tree[-1][0])
        side = nx.node_connected_component(forest, tree[-1][0])
        return {key for _, _, key in nx.edge_boundary(self.graphs[player], side, data="id")}


def large_trees(players: int, nodes: int, edges: int) -> dict[str, Any]:
    rng = Random(1)
    tree = [(rng.randrange(node), node) for node in range(1, nodes)]
    pairs = dict.fromkeys(tree)
    while len(pairs) < edges:
        low, high = sorted(rng.sample(range(nodes), 2))
        pairs[low, high] = None

    def concave() -> list[int]:
        return list(accumulate(sorted((rng.randint(1, 1000) for _ in range(players)), reverse=True)))

    def own_edges() -> list[str]:
        return [f"e{number}" for number in range(edges) if number < len(tree) or rng.random() < 0.75]

    return {
        "format": "resbuy/1",
        "resources": [
            {"id": f"e{n}", "ends": [f"v{a}", f"v{b}"], "cost": concave()} for n, (a, b) in enumerate(pairs)
        ],
        "players": [
            {"id": f"P{n}", "needs": {"type": "spanning_tree", "edges": own_edges()}} for n in range(players)
        ],
    }


def rows() -> Iterator[Row]:
    file = DATA / "games" / "trees_20x100x500.json"
    game, traces = load_game(file), []
    ours = seconds(lambda: list(iterations(game)), 7)
    whole = seconds(lambda: solve(load_game(file)), 7)
    floor = seconds(Kruskal(game).trees, 7)
    baseline = seconds(lambda: traces.append(Kruskal(game).run()), 1)
    if traces[0] != [(set(step.cut), step.element, step.player) for step in iterations(game)]:
        raise AssertionError("The baseline's trace differs")
    yield Row(
        "trees_20x100x500, Kruskal for every player in every iteration (same trace)", f"{baseline:.1f} s"
    )
    for what, taken, aim in (("Algorithm 1", ours, 100), ("with reading and checking", whole, 50)):
        yield Row(
            f"… {what}", f"{taken:.2f} s, {baseline / taken:.0f}× faster", f"{aim}×", baseline / taken >= aim
        )
    yield Row(
        "… against one Kruskal run a player",
        f"{floor:.3f} s, {ours / floor:.0f}× slower",
        "within 10× (long-term)",
        ours <= 10 * floor,
    )

    with tempfile.TemporaryDirectory() as folder:
        (large := Path(folder) / "large.json").write_text(json.dumps(large_trees(50, 200, 1000)))
        taken, megabytes, steps, cut_elements = map(float, python("-c", _PEAK_MEMORY, large).split())
    yield within("50 trees, 200 nodes, 1,000 edges: read, solve, check", taken, 10)
    yield Row("… peak memory of the process", f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500)
    yield Row("… size of the trace", f"{steps:,.0f} iterations, {cut_elements:,.0f} cut elements")
