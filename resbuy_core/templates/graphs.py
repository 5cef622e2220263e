"""Templates on graphs."""

from collections.abc import Iterable
from itertools import combinations
from math import cos, dist, pi, sin
from random import Random
from string import ascii_uppercase

from ..model.spaces import SpanningTree
from ..model.spaces.network import Network
from .base import Knob, Structure, Template

Point = tuple[float, float]

_SHARE_OF_SPARE_EDGES = 0.6


def _graph(points: list[Point], pairs: Iterable[tuple[int, int]]) -> Structure:
    short = len(points) <= len(ascii_uppercase)
    names = ascii_uppercase if short else [f"v{number}" for number in range(1, len(points) + 1)]
    ends = [[names[tail], names[head]] for tail, head in sorted(map(sorted, pairs))]
    edges = [{"id": ("" if short else "-").join(pair), "ends": pair} for pair in ends]
    return Structure(edges, [], {names[n]: (round(x, 2), round(y, 2)) for n, (x, y) in enumerate(points)})


def _ring(count: int) -> list[Point]:
    return [(sin(2 * pi * n / count), cos(2 * pi * n / count)) for n in range(count)]


def _scattered(rng: Random, nodes: int) -> Structure:
    """Well-spaced points, joined where no third point lies close between them: planar and connected."""
    points: list[Point] = []
    for _ in range(nodes):
        tries = [(rng.uniform(0, 16), rng.uniform(0, 9)) for _ in range(12)]
        points.append(max(tries, key=lambda new: min((dist(new, old) for old in points), default=0)))
    points.sort()

    def close(a: Point, b: Point) -> bool:
        return all(dist(a, c) ** 2 + dist(b, c) ** 2 >= dist(a, b) ** 2 for c in points if c not in (a, b))

    return _graph(points, [(a, b) for a, b in combinations(range(nodes), 2) if close(points[a], points[b])])


def _with_trees(rng: Random, graph: Structure, players: int) -> Structure:
    """Each player may use some spanning tree and some of the other edges."""
    ends = {edge["id"]: tuple(edge["ends"]) for edge in graph.resources}
    whole = SpanningTree(Network(ends, directed=False), None)
    for _ in range(players):
        tree = whole.greedy(rng.sample(list(ends), len(ends)))
        edges = [edge for edge in ends if edge in tree or rng.random() < _SHARE_OF_SPARE_EDGES]
        graph.needs.append({"type": "spanning_tree", "edges": edges})
    return graph


def _grid(rng: Random, players: int, rows: int, columns: int) -> Structure:
    points: list[Point] = [(column, -row) for row in range(rows) for column in range(columns)]
    pairs = [(a, b) for a, b in combinations(range(len(points)), 2) if dist(points[a], points[b]) == 1]
    return _with_trees(rng, _graph(points, pairs), players)


def _wheel(rng: Random, players: int, spokes: int) -> Structure:
    pairs = [(n, other) for n in range(spokes) for other in ((n + 1) % spokes, spokes)]
    return _with_trees(rng, _graph([*_ring(spokes), (0, 0)], pairs), players)


def _complete(rng: Random, players: int, nodes: int) -> Structure:
    return _with_trees(rng, _graph(_ring(nodes), combinations(range(nodes), 2)), players)


def _random(rng: Random, players: int, nodes: int) -> Structure:
    return _with_trees(rng, _scattered(rng, nodes), players)


def _common_source(rng: Random, players: int, nodes: int) -> Structure:
    graph = _scattered(rng, nodes)
    source, *others = graph.nodes
    targets = rng.sample(others, len(others))
    graph.needs = [
        {"type": "path", "source": source, "target": targets[n % len(targets)]} for n in range(players)
    ]
    return graph


def _routing(rng: Random, players: int, nodes: int) -> Structure:
    graph = _scattered(rng, nodes)
    west, east = list(graph.nodes)[: nodes // 2], list(graph.nodes)[nodes // 2 :]
    graph.needs = [
        {"type": "path", "source": rng.choice(west), "target": rng.choice(east)} for _ in range(players)
    ]
    return graph


_PLAYERS = Knob("players", 1, 3, 8)
TREES = (
    Template(
        "grid", "Spanning trees on a grid", (_PLAYERS, Knob("rows", 2, 2, 6), Knob("columns", 2, 3, 8)), _grid
    ),
    Template("wheel", "Spanning trees on a wheel", (_PLAYERS, Knob("spokes", 3, 4, 12)), _wheel),
    Template("complete", "Spanning trees on a complete graph", (_PLAYERS, Knob("nodes", 3, 4, 8)), _complete),
    Template("random", "Spanning trees on a random graph", (_PLAYERS, Knob("nodes", 4, 7, 40)), _random),
)
PATHS = (
    Template(
        "common_source",
        "A network with a common source",
        (_PLAYERS, Knob("nodes", 4, 8, 40)),
        _common_source,
        "fixed",
    ),
    Template(
        "routing",
        "Multi-commodity routing",
        (Knob("players", 1, 4, 30), Knob("nodes", 4, 8, 40)),
        _routing,
        "convex",
    ),
)
