"""What the two kinds of board have in common: players' badges, callouts and arrows."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from math import ceil, dist
from typing import Any, NamedTuple

from ..model.amounts import ZERO, shown
from ..model.game import Choices, Game
from ..words import listed
from .geometry import arrow_parts, bent, direction_at, left_of, moved, point_at, samples, trimmed
from .labels import Area, Floor, label, label_size
from .shapes import Curve, Layer, Point, Shape, Style, path, pill, player_colour, polygon, shortened, text

MOST_CALLOUTS = 7
MOST_ARROWS = 6

STATUS_WORDS = {
    "cut": "in the cut C*",
    "bottleneck": "bottleneck e*",
    "deleted": "deleted",
    "foreign": "not open to the player in question",
    "marked": "under scrutiny",
    "fixed": "fixed (F)",
    "short": "underpaid",
    "failing": "costs too much",
}
# Status -> the label's text colour, ground and border.
_PLATES = {
    "cut": ("ink", "glow", ""),
    "marked": ("ink", "glow", ""),
    "bottleneck": ("paper", "ink", ""),
    "deleted": ("muted", "paper", ""),
    "foreign": ("faint", "paper", ""),
    "short": ("bad", "paper", "bad"),
    "failing": ("bad", "paper", "bad"),
    "fixed": ("ink", "paper", "ink"),
}


class Look(NamedTuple):
    """How one resource appears."""

    status: str = "open"
    value: str = ""
    """The amount written beside it."""
    shares: tuple[tuple[str, Fraction | None], ...] = ()
    """Its users and their payments, where those are settled."""
    cost: Fraction = ZERO
    pending: Fraction | None = None
    """What one more user would add."""

    @property
    def plate(self) -> tuple[str, str, str]:
        return _PLATES.get(self.status, ("ink", "paper", ""))


class Arrow(NamedTuple):
    player: str
    start: str
    end: str
    lines: tuple[str, ...]
    via: tuple[str, ...] = ()
    """The other resources that she would take up."""


class Board(ABC):
    font: float
    floor: Floor

    def __init__(self, game: Game) -> None:
        self.game = game
        self._callout_areas: dict[tuple[str, Point], list[Area]] = {}
        self.index = {player: index for index, player in enumerate(game.player)}
        numbers = [re.sub(r"^\D*", "", player) for player in game.player]
        numbered = len(set(numbers)) == len(numbers) and all(n.isdecimal() and len(n) < 4 for n in numbers)
        initials = [player[0] for player in game.player]
        marks = numbers if numbered else initials if len(set(initials)) == len(initials) else None
        self.mark = dict(zip(game.player, marks or [str(n + 1) for n in self.index.values()], strict=True))
        """What a player's badge says, so that colour is never the only signal."""

    def colour(self, player: str) -> str:
        return player_colour(self.index[player])

    def badge(self, centre: Point, player: str, diameter: float, **style: Any) -> list[Shape]:
        mark, colour = self.mark[player], self.colour(player)
        size = diameter * (0.7 if len(mark) == 1 else 1.1 / len(mark))
        return [
            pill(centre, (diameter, diameter), Layer.MARK, fill=colour, stroke="paper", width=1.5, **style),
            text(centre, mark, size, Layer.MARK, fill="paper", bold=True, **style),
        ]

    def tip(self, resource: str, look: Look) -> str:
        users = [user if paid is None else f"{user} pays {shown(paid)}" for user, paid in look.shares[:7]]
        parts = [resource, look.value, STATUS_WORDS.get(look.status, ""), listed(users, 7) if users else ""]
        return " · ".join(filter(None, parts)) + " …" * (len(look.shares) > len(users))

    @abstractmethod
    def backdrop(self) -> list[Shape]:
        """What never changes."""

    @abstractmethod
    def resource(self, resource: str, look: Look) -> list[Shape]: ...

    @abstractmethod
    def labelled(self, resource: str, look: Look) -> bool:
        """Whether `resource` draws the label itself; otherwise it needs a callout."""

    @abstractmethod
    def caption(self, resource: str, look: Look) -> str: ...

    @abstractmethod
    def spots(self, resource: str, size: Point) -> list[Point]:
        """Where a label of this size might go, best first."""

    @abstractmethod
    def anchor(self, resource: str) -> Area:
        """What an arrow points to."""

    @abstractmethod
    def trace(self, player: str, resource: str, layer: Layer, **style: Any) -> Shape:
        """A line that shows the player using the resource."""

    @abstractmethod
    def spotlight(self, player: str, resources: Collection[str]) -> list[Shape]:
        """Points out the player whom a step is about."""

    @abstractmethod
    def miniature(self, choices: Choices | None, centre: Point, size: Point) -> list[Shape]:
        """A small picture of a profile, or of the bare game."""

    def outline(self, resource: str) -> list[Point]:
        """Points of a resource that other resources' callouts should not hide."""
        return [self.anchor(resource).centre]

    def sides(self, player: str, near: Collection[str], far: Collection[str]) -> list[Shape]:
        """The nodes on the two sides of a cut."""
        return []

    def contracted(self, player: str, resource: str) -> Shape:
        style: Style = {"owner": self.index[player], "private": True, "role": "contracted", "opacity": 0.3}
        return self.trace(player, resource, Layer.HALO, width=self.font * 1.9, **style)

    def bulges(self, start: Point, end: Point) -> Iterator[float]:
        yield from (34, -34, 70, -70, 105, -105, 140, -140)

    def annotations(self, looks: Mapping[str, Look], arrows: Sequence[Arrow] = ()) -> list[Shape]:
        """Callouts for those of these resources that need one, and the arrows with their labels."""
        wanting = [key for key, look in looks.items() if not self.labelled(key, look)][:MOST_CALLOUTS]
        floor, shapes = Floor(self.floor), []
        for key in wanting:
            floor.draw_line(self.outline(key), key, weight=4)
        for key in wanting:
            lines, size = [self.caption(key, looks[key])], max(self.font, 15)
            if area := self._room_for_callout(key, label_size(lines, size), floor):
                style: Style = {
                    "bold": looks[key].status not in ("open", "foreign", "deleted"),
                    "role": "label",
                    "name": key,
                }
                colour, ground, border = looks[key].plate
                border = border or ("faint" if ground == "paper" else "")
                subject = self.nearest(key, area.centre)
                shapes += label(area.centre, lines, size, colour, ground, border, subject, **style)
        curves = [self._route(arrow, floor) for arrow in arrows[:MOST_ARROWS]]
        for arrow, curve in zip(arrows, curves, strict=False):
            shapes += self._arrow(arrow, curve, floor)
        return shapes

    def _room_for_callout(self, resource: str, plate: Point, floor: Floor) -> Area | None:
        """A callout goes where it went before, if it can: that is calmer to watch, and far faster."""
        size = ceil(plate[0] / 16) * 16, plate[1]
        earlier = self._callout_areas.setdefault((resource, size), [])
        if area := next((area for area in earlier if not floor.covered(area)), None):
            floor.occupy(area)
        elif area := floor.find_room(self.spots(resource, size), size, resource):
            earlier.append(area)
        return area

    def nearest(self, resource: str, point: Point) -> Point:
        """Where a leader from a label at `point` should end."""
        return self.anchor(resource).centre

    def _route(self, arrow: Arrow, floor: Floor) -> Curve | None:
        if arrow.start == arrow.end:
            return None
        start, end = self.anchor(arrow.start), self.anchor(arrow.end)
        options = [
            trimmed(bent(start.centre, end.centre, bulge), start.size, end.size, square=True)
            for bulge in self.bulges(start.centre, end.centre)
        ]

        def trouble(rank: int) -> float:
            dots = [Area(point, (14, 14)) for point in samples(options[rank], 22)[1:-1]]
            return rank * 0.6 + sum(3 * floor.covered(dot) + floor.crossed(dot) / 4 for dot in dots)

        curve = options[min(range(len(options)), key=trouble)]
        floor.draw_line(samples(curve), "arrow", weight=6)
        return curve

    def _arrow(self, arrow: Arrow, curve: Curve | None, floor: Floor) -> list[Shape]:
        colour, size = self.colour(arrow.player), min(19, max(self.font, 15))
        shapes = [
            self.trace(arrow.player, key, Layer.STRIPE, width=3, dash=(3, 7), role="alternative")
            for key in arrow.via
        ]
        lines = [shortened(line, 34) for line in arrow.lines]
        plate = label_size(lines, size)
        spots = self.spots(arrow.start, plate)
        if curve:
            shaft, head = arrow_parts(curve, 20)
            tip = f"{arrow.player}: from {arrow.start} to {arrow.end}"
            shapes += [
                path(shaft, Layer.ARROW, "paper", 9, opacity=0.85),
                path(shaft, Layer.ARROW, colour, 5, role="arrow", name=arrow.player, tip=tip),
                polygon(head, Layer.ARROW, colour, role="arrowhead", name=arrow.player),
            ]
            spots = _beside(curve, plate)
        if lines and (area := floor.find_room(spots, plate)):
            along = samples(curve)[1:-1] if curve else [self.nearest(arrow.start, area.centre)]
            subject = min(along, key=partial(dist, area.centre))
            style: Style = {"bold": True, "role": "arrow-label", "name": arrow.player}
            shapes += label(area.centre, lines, size, colour, "paper", colour, subject, **style)
        return shapes


def clearance(direction: Point, size: Point) -> float:
    """How far a box's centre must move in this direction to clear a line across it."""
    return abs(direction[0]) * size[0] / 2 + abs(direction[1]) * size[1] / 2


def _beside(curve: Curve, size: Point) -> list[Point]:
    """Spots along the outside of an arc, then along its inside."""
    chord = direction_at((curve[0], curve[-1]), 0.5)
    middle, side = point_at(curve, 0.5), left_of(chord)
    outwards = 1 if (middle[0] - curve[0][0]) * side[0] + (middle[1] - curve[0][1]) * side[1] >= 0 else -1
    spots = []
    for sign, gap in ((outwards, 8), (-outwards, 8), (outwards, 30)):
        for share in (0.5, 0.38, 0.62, 0.25, 0.75):
            normal = left_of(direction_at(curve, share))
            spots.append(moved(point_at(curve, share), normal, sign * (clearance(normal, size) + gap)))
    return spots
