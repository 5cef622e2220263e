"""Where a graph's nodes and edges lie on the board, and how large they are drawn."""

from collections import Counter
from collections.abc import Sequence
from math import sqrt

from ..model.game import Game
from .geometry import bent, heading, loop, trimmed
from .layout import on_board
from .shapes import HEIGHT, WIDTH, Curve, Point, shortened, text_width

_MOST_NAMED_NODES = 60
_SHARE_OF_BOARD_FOR_NAMES = 0.11


def _edge_curves(ends: Sequence[tuple[str, str]], places: dict[str, Point], gap: float) -> list[Curve]:
    """Parallel edges fan out, and loops nest."""
    counts = Counter(frozenset(pair) for pair in ends)
    drawn: Counter[frozenset[str]] = Counter()
    curves = []
    for tail, head in ends:
        pair = frozenset((tail, head))
        if tail == head:
            outwards = heading((WIDTH / 2, HEIGHT / 2 + 1), places[tail])
            curves.append(loop(places[tail], outwards, gap * (1.1 + 0.6 * drawn[pair])))
        else:
            bulge = (drawn[pair] - (counts[pair] - 1) / 2) * min(gap, 200 / counts[pair])
            curves.append(bent(places[tail], places[head], bulge if tail < head else -bulge))
        drawn[pair] += 1
    return curves


class GraphPlan:
    def __init__(self, game: Game) -> None:
        self.game = game
        self.ends = {resource.id: resource.ends for resource in game.resources if resource.ends}
        count, edges = len(game.node_names), len(self.ends)
        self.font = 22 if edges <= 8 else 19 if edges <= 18 else 15 if edges <= 40 else 13
        self.weight = 3 if edges <= 18 else 2 if edges <= 100 else 1 if edges <= 600 else 0.5
        self.node_font = 22 if count <= 8 else 19 if count <= 14 else 15 if count <= 28 else 12
        self.sizes = self._node_sizes()
        self.places = self._place_nodes()
        curves = _edge_curves(list(self.ends.values()), self.places, self.font * 2.3)
        self.curves = {
            edge: trimmed(curve, self.sizes[tail], self.sizes[head])
            for (edge, (tail, head)), curve in zip(self.ends.items(), curves, strict=True)
        }

    def _node_sizes(self) -> dict[str, Point]:
        """Nodes carry their names, in smaller type if need be; where that fails too, they are dots."""
        names = self.game.node_names
        for font in range(self.node_font, 11, -1) if len(names) <= _MOST_NAMED_NODES else ():
            height = font * (1.9 if font > 15 else 1.5)
            sizes = {
                n: (max(height, text_width(shortened(n, 16), font) + height * 0.4), height) for n in names
            }
            if sum(w * h for w, h in sizes.values()) <= _SHARE_OF_BOARD_FOR_NAMES * WIDTH * HEIGHT:
                self.named, self.node_font = True, font
                return sizes
        self.named, dot = False, max(3, min(14, 100 / sqrt(len(names))))
        return dict.fromkeys(names, (dot, dot))

    def _place_nodes(self) -> dict[str, Point]:
        number = {node: index for index, node in enumerate(self.sizes)}
        pairs = tuple((number[tail], number[head]) for tail, head in self.ends.values())
        widths, height = (
            sorted(width for width, _ in self.sizes.values()),
            self.sizes[next(iter(number))][1],
        )
        counts = Counter(map(frozenset, pairs))
        spare = self.font * 2.6 if any(len(pair) == 1 or n > 1 for pair, n in counts.items()) else 0
        margin = widths[-1] / 2 + 14 + spare, height / 2 + 14 + spare
        given = tuple(self.game.nodes.get(node) for node in number)
        return dict(
            zip(number, on_board(given, pairs, (widths[len(widths) * 3 // 4], height), margin), strict=True)
        )
