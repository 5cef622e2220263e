"""Finds room for labels, so that none covers another or a node."""

from collections.abc import Iterable, Iterator, Sequence
from math import cos, pi, sin
from typing import Any, NamedTuple

from .shapes import HEIGHT, WIDTH, Layer, Point, Shape, box, path, pill, text, text_width

_CELL = 50
_LINE_HEIGHT = 1.2


class Area(NamedTuple):
    centre: Point
    size: Point
    name: str = ""

    def overlap(self, other: "Area") -> float:
        across = (self.size[0] + other.size[0]) / 2 + 2 - abs(self.centre[0] - other.centre[0])
        down = (self.size[1] + other.size[1]) / 2 + 2 - abs(self.centre[1] - other.centre[1])
        return across * down if across > 0 and down > 0 else 0

    def cells(self) -> Iterator[tuple[int, int]]:
        (x, y), (width, height) = self.centre, self.size
        for column in range(int((x - width / 2 - 2) // _CELL), int((x + width / 2 + 2) // _CELL) + 1):
            for row in range(int((y - height / 2 - 2) // _CELL), int((y + height / 2 + 2) // _CELL) + 1):
                yield column, row


class Floor:
    """What is on the board already: solid areas must stay clear, and lines had better."""

    def __init__(self, below: "Floor | None" = None) -> None:
        self._below = below
        self._solid: dict[tuple[int, int], list[Area]] = {}
        self._lines: dict[tuple[int, int], list[tuple[Point, str, float]]] = {}

    def occupy(self, area: Area) -> None:
        for cell in area.cells():
            self._solid.setdefault(cell, []).append(area)

    def draw_line(self, points: Iterable[Point], name: str, weight: float = 1) -> None:
        for point in points:
            cell = int(point[0] // _CELL), int(point[1] // _CELL)
            self._lines.setdefault(cell, []).append((point, name, weight))

    def covered(self, area: Area) -> bool:
        """Whether it would overlap something solid, other than the label that it replaces."""
        near = (other for cell in area.cells() for other in self._solid.get(cell, ()))
        own = any(area.overlap(other) and not (area.name and other.name == area.name) for other in near)
        return own or bool(self._below and self._below.covered(area))

    def crossed(self, area: Area) -> float:
        """How much line, other than that of the label's own subject, it would hide."""
        (x, y), (width, height) = area.centre, area.size
        own = sum(
            weight
            for cell in area.cells()
            for (px, py), name, weight in self._lines.get(cell, ())
            if name != area.name and abs(px - x) < width / 2 + 3 and abs(py - y) < height / 2 + 3
        )
        return own + (self._below.crossed(area) if self._below else 0)

    def best(self, centres: Iterable[Point], size: Point, name: str = "") -> Area | None:
        """The best free spot; earlier ones are preferred."""
        best, least = None, float("inf")
        for rank, centre in enumerate(centres):
            if rank * 0.25 >= least:
                break
            area = Area(_on_board(centre, size), size, name)
            if not self.covered(area) and (score := rank * 0.25 + self.crossed(area)) < least:
                best, least = area, score
        return best

    def find_room(self, centres: Sequence[Point], size: Point, name: str = "") -> Area | None:
        """Take one of the spots, or else one further out."""
        area = self.best(centres, size, name) or self.best(_around(centres[0], size), size, name)
        if area:
            self.occupy(area)
        return area


def _on_board(centre: Point, size: Point) -> Point:
    return (
        min(max(centre[0], size[0] / 2 + 1), WIDTH - size[0] / 2 - 1),
        min(max(centre[1], size[1] / 2 + 1), HEIGHT - size[1] / 2 - 1),
    )


def _around(centre: Point, size: Point) -> Iterator[Point]:
    for distance in (12, 34, 60, 95, 140, 200):
        for turn in range(12):
            across, down = sin(turn * pi / 6), -cos(turn * pi / 6)
            yield centre[0] + across * (distance + size[0] / 2), centre[1] + down * (distance + size[1] / 2)


def label_size(lines: Sequence[str], size: float) -> Point:
    return max(text_width(line, size) for line in lines) + size * 0.45, size * (
        _LINE_HEIGHT * len(lines) + 0.12
    )


def label(
    centre: Point,
    lines: Sequence[str],
    size: float,
    colour: str = "ink",
    ground: str = "paper",
    border: str = "",
    points_to: Point | None = None,
    **style: Any,
) -> list[Shape]:
    """Lines of text on a plate, with a leader to their subject if that lies apart."""
    width, height = label_size(lines, size)
    plate = {key: style[key] for key in ("name", "owner", "private") if key in style}
    outline = {"stroke": border, "width": 2} if border else {}
    shapes = [
        box(centre, (width, height), Layer.LABEL, fill=ground, radius=5, role="plate", **outline, **plate)
    ]
    if points_to and not Area(centre, (width + 14, height + 14)).overlap(Area(points_to, (0, 0))):
        leader = border if border not in ("", "faint") else "ink"
        shapes.append(path((centre, points_to), Layer.ARROW, leader, 2, **plate))
        shapes.append(pill(points_to, (8, 8), Layer.ARROW, fill=leader, stroke="paper", width=1.5, **plate))
    top = centre[1] - size * _LINE_HEIGHT * (len(lines) - 1) / 2
    for index, line in enumerate(lines):
        shapes.append(text((centre[0], top + index * size * _LINE_HEIGHT), line, size, fill=colour, **style))
    return shapes
