"""Positions for a graph's nodes: the file's own where they can be read, improved where they cannot."""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil, cos, pi, sin, sqrt
from typing import Any

import networkx as nx
import numpy as np

from ..model.game import Position
from .shapes import HEIGHT, WIDTH, Point

Pairs = tuple[tuple[int, int], ...]

_MOST_NODES_BY_STRESS = 500
_MOST_NODES_SPREAD = 60
_MOST_EDGES_SPREAD = 130
_MOST_STRETCH = 1.7
# Against overlaps, which count up to 4 each: the price of a crossing, and the distance that counts 1.
_CROSSING, _LEASH = 0.12, 480
# Where only a few nodes are crowded, the drawing is deliberate, and only those are nudged.
_FEW_NODES, _NUDGE = 6, 130


def circle_layout(count: int) -> list[Position]:
    return [(sin(2 * pi * n / count), cos(2 * pi * n / count)) for n in range(count)]


def grid_layout(count: int) -> list[Position]:
    columns = max(1, ceil(sqrt(count * WIDTH / HEIGHT)))
    return [(float(n % columns), float(-(n // columns))) for n in range(count)]


def completed(given: Sequence[Position | None], pairs: Pairs) -> list[Position]:
    """Place the nodes that have no position by stress majorisation; the others stay where they are."""
    count = len(given)
    pinned = np.array([position is not None for position in given], dtype=bool)
    if pinned.all():
        return [position for position in given if position]
    if count > _MOST_NODES_BY_STRESS or count < 3:
        return grid_layout(count)
    wanted = _hops(count, pairs)
    if len({position for position in given if position}) < 2:
        pinned[:] = False
        points = _classical_scaling(wanted)
    else:
        points, wanted = _start_among_pinned(given, pinned, pairs, wanted)
    points += ~pinned[:, None] * np.random.default_rng(0).normal(size=(count, 2)) * wanted.mean() / 50
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    for _ in range(150 if count < 150 else 40):
        offsets = points[:, None] - points[None]
        pull = weights * wanted / np.maximum(np.linalg.norm(offsets, axis=2), 1e-12)
        better = (weights @ points + (pull[..., None] * offsets).sum(axis=1)) / weights.sum(axis=1)[:, None]
        points = np.where(pinned[:, None], points, better)
    return [(float(x), float(y)) for x, y in points]


def _hops(count: int, pairs: Pairs) -> Any:
    graph = nx.empty_graph(count)
    graph.add_edges_from(pairs)
    hops = np.full((count, count), -1.0)
    for node, lengths in nx.all_pairs_shortest_path_length(graph):
        hops[node, list(lengths)] = list(lengths.values())
    return np.where(hops < 0, hops.max() * 0.7 + 1, hops)


def _classical_scaling(wanted: Any) -> Any:
    centring = np.eye(len(wanted)) - 1 / len(wanted)
    values, vectors = np.linalg.eigh(-centring @ wanted**2 @ centring / 2)
    return vectors[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))


def _start_among_pinned(
    given: Sequence[Position | None], pinned: Any, pairs: Pairs, hops: Any
) -> tuple[Any, Any]:
    points = np.array([position or (0, 0) for position in given], dtype=float)
    lengths = [np.linalg.norm(points[a] - points[b]) for a, b in pairs if pinned[a] and pinned[b]]
    unit = (np.median(lengths) if lengths else 0) or np.ptp(points[pinned], axis=0).max() / 4
    nearest = np.where(pinned[None], hops, np.inf).argmin(axis=1)
    return points[nearest], hops * unit


@lru_cache(maxsize=64)
def on_board(
    given: tuple[Position | None, ...], pairs: Pairs, node_size: Point, margin: Point
) -> list[Point]:
    """Board coordinates. Crowded nodes are moved apart, keeping their rough bearings."""
    points = np.array(completed(given, pairs)) * (1, -1)
    low, room = np.array(margin), np.array([WIDTH, HEIGHT]) - 2 * np.array(margin)
    extent = np.maximum(np.ptp(points, axis=0), 1e-200)
    scale = np.minimum(room / extent, (room / extent).min() * _MOST_STRETCH)
    points = low + room / 2 + (points - (points.min(axis=0) + points.max(axis=0)) / 2) * scale
    if 1 < len(points) <= _MOST_NODES_SPREAD and len(pairs) <= _MOST_EDGES_SPREAD:
        points = _Spreader(len(points), pairs, node_size).spread(points, low, room)
    return [(float(x), float(y)) for x, y in points]


class _Spreader:
    """A local search that keeps nodes off each other and off edges, and edges long enough to label."""

    def __init__(self, count: int, pairs: Pairs, node_size: Point) -> None:
        self._edges = np.array([pair for pair in pairs if pair[0] != pair[1]], dtype=int).reshape(-1, 2)
        self._size = np.array(node_size)
        self._roomy = min(1.0, sqrt(WIDTH * HEIGHT / count) / 125)

    def spread(self, points: Any, low: Any, room: Any) -> Any:
        nodes = range(len(points))
        crowded = [node for node in nodes if self._discomfort(points, node, points[[node]], 0.5)[0] > 0.02]
        if len(crowded) <= max(_FEW_NODES, len(points) / 2):
            return self._search(points, crowded, low, room, _NUDGE)
        # Evenly spaced ranks undo what a far outlier does to the rest, and keep left, right, up and down.
        ranks = np.array(
            [[(axis < v).sum() + ((axis == v).sum() - 1) / 2 for v in axis] for axis in points.T]
        ).T
        home = 0.25 * points + 0.75 * (low + room * ranks / (len(points) - 1))
        return self._search(home, nodes, low, room, _LEASH)

    def _search(self, home: Any, nodes: Sequence[int], low: Any, room: Any, leash: float) -> Any:
        points = home.copy()
        turns = np.linspace(0, 2 * pi, 12, endpoint=False)
        ring = np.stack([np.cos(turns), np.sin(turns)], axis=1)
        for reach in np.geomspace(leash * 0.35, 6, 18):
            for node in nodes:
                tries = points[node] + np.vstack([[(0, 0)], ring * reach, ring * reach / 2, ring * reach / 5])
                tries = np.clip(tries, low, low + room)
                straying = ((tries - home[node]) ** 2).sum(axis=1) / leash**2
                score = self._discomfort(points, node, tries, 1) + _CROSSING * self._crossings(
                    points, node, tries
                )
                points[node] = tries[(score + straying).argmin()]
        return points

    def _crossings(self, points: Any, node: int, tries: Any) -> Any:
        touching = (self._edges == node).any(axis=1)
        here, there = tries[:, None, None], points[self._edges[touching].sum(axis=1) - node][None, :, None]
        tails, heads = (points[self._edges[~touching, end]][None, None] for end in (0, 1))
        straddled = _turn(here, there, tails) * _turn(here, there, heads) < -1e-6
        return (straddled & (_turn(tails, heads, here) * _turn(tails, heads, there) < -1e-6)).sum(axis=(1, 2))

    def _discomfort(self, points: Any, node: int, tries: Any, demand: float) -> Any:
        others = np.delete(points, node, axis=0)
        touching = (self._edges == node).any(axis=1)
        neighbours = self._edges[touching].sum(axis=1) - node
        close = _shortfall(tries[:, None] - others[None], self._size + demand * 34 * self._roomy)
        short = _shortfall(tries[:, None] - points[neighbours][None], self._size + demand * 95 * self._roomy)
        clearance = self._size / 2 + demand * 20 * self._roomy
        tails, heads = (points[self._edges[~touching, end]][None] for end in (0, 1))
        on_edges = _shortfall(_to_segment(tries[:, None], tails, heads), clearance)
        over_nodes = _shortfall(
            _to_segment(others[None, None], tries[:, None, None], points[neighbours][None, :, None]),
            clearance,
        )
        is_end = np.delete(np.arange(len(points)), node)[None] == neighbours[:, None]
        return (
            4 * close.sum(axis=1)
            + 2 * short.sum(axis=1)
            + on_edges.sum(axis=1)
            + (over_nodes * ~is_end).sum(axis=(1, 2))
        )


def _turn(start: Any, end: Any, point: Any) -> Any:
    along, towards = end - start, point - start
    return along[..., 0] * towards[..., 1] - along[..., 1] * towards[..., 0]


def _shortfall(offsets: Any, wanted: Any) -> Any:
    return np.maximum(0, 1 - np.linalg.norm(offsets / wanted, axis=-1)) ** 2


def _to_segment(point: Any, tail: Any, head: Any) -> Any:
    along = head - tail
    share = ((point - tail) * along).sum(axis=-1) / np.maximum((along**2).sum(axis=-1), 1e-9)
    return point - tail - np.clip(share, 0, 1)[..., None] * along
