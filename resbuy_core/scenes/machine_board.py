"""The board for games without a graph: players above resources, as in the paper's Fig. 1(a)."""

import re
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from math import ceil, sqrt
from typing import Any

from ..model.amounts import ZERO, shown
from ..model.game import Choices, Game
from .board import Board, Look
from .labels import Area, Floor
from .shapes import (
    HEIGHT,
    WIDTH,
    Layer,
    Point,
    Shape,
    Style,
    box,
    fitted,
    path,
    pill,
    shortened,
    text,
    text_width,
)

_MOST_IN_A_ROW = 16
_MOST_LINKS_DRAWN = 130
_MOST_LOADS_LISTED = 5
_LEAST_HEIGHT_FOR_TWO_LINES = 36
_PLAYER_Y, _RESOURCE_Y, _VALUE_Y = 34, 204, 250
_BAR_FOOT, _BAR_HEIGHT = 444, 150

# Status -> the box's fill, its border with width and dashes, and its text.
_STYLES: dict[str, tuple[str, str, float, tuple[float, ...], str]] = {
    "open": ("panel", "muted", 2, (), "ink"),
    "fixed": ("panel", "ink", 4, (), "ink"),
    "cut": ("glow", "ink", 3, (8, 5), "ink"),
    "marked": ("glow", "ink", 3, (), "ink"),
    "bottleneck": ("ink", "glow", 6, (), "paper"),
    "short": ("blush", "bad", 3, (6, 5), "ink"),
    "failing": ("blush", "bad", 4, (), "ink"),
    "deleted": ("paper", "faint", 2, (2, 5), "muted"),
}


def _row(names: Sequence[str], y: float, left: float, width: float) -> dict[str, Point]:
    return {name: (left + width * (index + 0.5) / len(names), y) for index, name in enumerate(names)}


def _grid(names: Sequence[str], top: float, height: float) -> tuple[dict[str, Point], Point]:
    rows = max(1, round(sqrt(len(names) * height / WIDTH * 1.6)))
    columns = ceil(len(names) / rows)
    cell = (WIDTH - 8) / columns, height / rows
    places = {
        name: (4 + cell[0] * (index % columns + 0.5), top + cell[1] * (index // columns + 0.5))
        for index, name in enumerate(names)
    }
    return places, (cell[0] * 0.8, min(42, cell[1] * 0.72))


class MachineBoard(Board):
    def __init__(self, game: Game, dearest: Fraction, jobs: bool) -> None:
        """`dearest` is the cost that fills a bar."""
        super().__init__(game)
        self._jobs = jobs
        self._dearest = dearest or Fraction(1)
        players, resources = list(game.player), list(game.resource)
        self._roomy = len(resources) <= _MOST_IN_A_ROW
        self._column = WIDTH / max(1, len(resources))
        self.font = 22 if len(resources) <= 7 else 18 if len(resources) <= 11 else 14
        if self._roomy:
            self._places = _row(resources, _RESOURCE_Y, 0, WIDTH)
            self._size = min(self._column * 0.8, 120), 54.0
        else:
            self._places, self._size = _grid(resources, 170, HEIGHT - 174)
        if len(players) <= _MOST_IN_A_ROW:
            self._seats = _row(players, _PLAYER_Y, 0, WIDTH)
            self._seat = min(WIDTH / max(1, len(players)) - 8, 170), 42.0
        else:
            self._seats, self._seat = _grid(players, 4, 100)
        links = sum(len(player.space.ground) for player in game.players)
        self._all_links = links <= _MOST_LINKS_DRAWN and self._roomy
        # Cost lines stand on all the boxes or on none.
        tariffs = {key: self._tariff(key) for key in resources if self._roomy}
        room = self._size[0] - 6
        self._tariffs = (
            tariffs if all("…" not in fitted(line, room, 14)[0] for line in tariffs.values()) else {}
        )
        self.floor = Floor()
        for seat in self._seats.values():
            self.floor.occupy(Area(seat, (min(self._seat[0], 70), self._seat[1]), "\0player"))
        for x, y in self._places.values() if self._roomy else ():
            self.floor.occupy(Area((x, y), self._size, "\0box"))
            self.floor.occupy(Area((x, _VALUE_Y), (min(self._column, 130) - 8, 28), "\0value"))
            self.floor.occupy(Area((x, _BAR_FOOT - _BAR_HEIGHT / 2), (self._size[0], _BAR_HEIGHT), "\0bar"))

    def _link(self, player: str, resource: str) -> tuple[Point, Point]:
        (x, y), seat = self._places[resource], self._seats[player]
        return seat, (x + (seat[0] - x) / WIDTH * self._size[0] * 0.8, y - self._size[1] / 2)

    def trace(self, player: str, resource: str, layer: Layer, **style: Any) -> Shape:
        return path(self._link(player, resource), layer, self.colour(player), name=resource, **style)

    def backdrop(self) -> list[Shape]:
        return [shape for player in self._seats for shape in self._player(player)]

    def _player(self, player: str, ring: float = 0) -> list[Shape]:
        demand, (room, height) = self.game.player[player].demand, self._seat
        words, size = fitted(
            player if demand == 1 else f"{player} (d = {shown(demand)})", room - 10, height / 2
        )
        extent = max(height, min(room, text_width(words, size) + 22)), height
        if ring:
            grown = extent[0] + ring, extent[1] + ring
            return [
                pill(
                    self._seats[player],
                    grown,
                    Layer.STRIPE,
                    fill="paper",
                    stroke="ink",
                    width=3,
                    role="mover",
                    name=player,
                )
            ]
        tip = f"{player} needs {self.game.player[player].space.describe()}"
        shapes = [
            pill(
                self._seats[player],
                extent,
                Layer.NODE,
                fill=self.colour(player),
                role="player",
                name=player,
                tip=tip,
            )
        ]
        if size >= 11:
            shapes.append(text(self._seats[player], words, size, Layer.NODE, fill="paper", bold=True))
        return shapes

    def spotlight(self, player: str, resources: Collection[str]) -> list[Shape]:
        width = 2.5 if self._roomy else 1.2
        links = [
            self.trace(player, key, Layer.STRIPE, width=width, dash=(9, 7)) for key in list(resources)[:60]
        ]
        shapes = links + self._player(player, ring=12)
        if self._seat[1] < 22:
            (x, y), words = self._seats[player], shortened(player, 20)
            width = text_width(words, 16) + 14
            centre = min(max(x, width / 2), WIDTH - width / 2), y + 24
            shapes.append(pill(centre, (width, 24), Layer.LABEL, fill=self.colour(player)))
            shapes.append(text(centre, words, 16, fill="paper", bold=True))
        return shapes

    def anchor(self, resource: str) -> Area:
        return Area(self._places[resource], (self._size[0] + 10, self._size[1] + 10))

    def nearest(self, resource: str, point: Point) -> Point:
        (x, y), (width, height) = self._places[resource], self._size
        return min(max(point[0], x - width / 2), x + width / 2), min(
            max(point[1], y - height / 2), y + height / 2
        )

    def bulges(self, start: Point, end: Point) -> Iterator[float]:
        up = 1 if end[0] >= start[0] else -1
        neighbours = abs(end[0] - start[0]) < self._column * 1.5 and self._column > 250
        yield from (up * bulge for bulge in ((22, -34, -100, 80, -160) if neighbours else (62, 88, 114, 135)))

    def spots(self, resource: str, size: Point) -> list[Point]:
        x, y = self._places[resource]
        across, down = (self._size[0] + size[0]) / 2 + 6, (self._size[1] + size[1]) / 2 + 6
        return [(x, y - down), (x + across, y), (x - across, y), (x, y + down)]

    def caption(self, resource: str, look: Look) -> str:
        caption = ": ".join(filter(None, (shortened(resource, 22), look.value)))
        return f"e* {caption}" if look.status == "bottleneck" else caption

    def labelled(self, resource: str, look: Look) -> bool:
        if self._roomy:
            return text_width(look.value, 12) <= self._column - 4
        widest = max(text_width(resource, self.font), text_width(look.value, 12))
        return self._size[1] > _LEAST_HEIGHT_FOR_TWO_LINES and widest <= self._size[0] - 6

    def resource(self, resource: str, look: Look) -> list[Shape]:
        place, (fill, border, width, dash, ink) = self._places[resource], _STYLES[look.status]
        if not self._roomy:
            width, dash = width * min(0.7, self._size[1] / 30), ()
            border = "" if look.status == "deleted" else border
            if look.shares and look.status in ("open", "deleted"):
                fill, ink = self.colour(max(look.shares, key=lambda share: share[1] or ZERO)[0]), "paper"
        style: Style = {
            "fill": fill,
            "stroke": border,
            "width": round(width, 1),
            "dash": dash,
            "radius": 4 * self._roomy,
        }
        shapes = [box(place, self._size, Layer.NODE, role=look.status, name=resource, **style)]
        name = f"e* {resource}" if look.status == "bottleneck" and self._roomy else resource
        words, size = fitted(name, self._size[0] - 6, min(self.font, self._size[1] * 0.6), least=11)
        detail = (
            self._tariffs.get(resource, "") if self._roomy else look.value * self.labelled(resource, look)
        )
        detail, small = fitted(detail, self._size[0] - 6, 14)
        two_lines = bool(detail) and "…" not in detail
        if two_lines:
            centre = place[0], place[1] + self._size[1] * 0.26
            shapes.append(text(centre, detail, small, Layer.NODE, fill=ink, name=resource))
        if size >= 11 and (self._roomy or words == name):
            centre = place[0], place[1] - self._size[1] * 0.17 * two_lines
            shapes.append(text(centre, words, size, Layer.NODE, fill=ink, bold=True, name=resource))
        target: Style = {"opacity": 0, "role": "resource", "name": resource, "tip": self.tip(resource, look)}
        shapes += [*self._links(resource, look), box(place, self._size, Layer.TARGET, fill="ink", **target)]
        return shapes + self._value(resource, look) + self._bar(resource, look) if self._roomy else shapes

    def _tariff(self, resource: str) -> str:
        """Its cost for one, two, ... users; with weights, its formula."""
        cost, users = self.game.resource[resource].cost, self.game.possible_users[resource]
        if any(user.demand != 1 for user in users) or len(users) > _MOST_LOADS_LISTED:
            if cost(min(user.load for user in users)) == cost(sum(user.load for user in users)):
                return f"cost {shown(cost(users[0].load))}"
            return (
                "…"
                if isinstance(cost.written, list)
                else "cost = " + re.sub(r"\bx\b", "load", str(cost.written))
            )
        values = [shown(cost(load)) for load in range(1, len(users) + 1)]
        return f"cost {', '.join(values if len(set(values)) > 1 else values[:1])}" if values else ""

    def _links(self, resource: str, look: Look) -> list[Shape]:
        users, shapes = dict(look.shares), []
        for player in self.game.possible_users[resource] if self._all_links or users else ():
            owner = self.index[player.id]
            if player.id in users:
                few = len(self._seats) <= _MOST_IN_A_ROW
                style: Style = {"width": 6 if self._roomy else 3} if few else {"width": 1.2, "opacity": 0.35}
                shapes.append(
                    self.trace(player.id, resource, Layer.STRIPE, role="bought", owner=owner, **style)
                )
            elif self._all_links:
                dash = (1, 6) if look.status == "deleted" else ()
                line = self._link(player.id, resource)
                shapes.append(path(line, Layer.LINE, "faint", 2, dash=dash, owner=owner, name=resource))
        return shapes

    def _value(self, resource: str, look: Look) -> list[Shape]:
        value = look.value
        if look.status == "deleted":
            value = "× closed" if self._jobs else "× deleted"
        elif value and look.pending is None and self._column > 100:
            value = (
                f"now {value}" if value == shown(look.cost) else value if look.shares else f"unused {value}"
            )
        if not value or not self.labelled(resource, look):
            return []
        words, size = fitted(value, self._column - 4, self.font)
        style: Style = {"bold": look.status not in ("open", "deleted"), "role": "label", "name": resource}
        colour = "ink" if look.status == "bottleneck" else look.plate[0]
        return [text((self._places[resource][0], _VALUE_Y), words, size, fill=colour, **style)]

    def _bar(self, resource: str, look: Look) -> list[Shape]:
        x, width = self._places[resource][0], self._size[0]

        def block(low: Fraction, high: Fraction) -> tuple[Point, Point]:
            bottom, top = (
                float(min(level / self._dearest, Fraction(1))) * _BAR_HEIGHT for level in (low, high)
            )
            return (x, _BAR_FOOT - (bottom + top) / 2), (width, top - bottom)

        foot = (x - width / 2 - 5, _BAR_FOOT), (x + width / 2 + 5, _BAR_FOOT)
        shapes, level = [path(foot, Layer.MARK, "muted", 2, name=resource)], ZERO
        if look.cost:
            shapes.append(
                box(*block(ZERO, look.cost), Layer.LINE, fill="panel", stroke="muted", width=2, name=resource)
            )
        if look.pending and look.status != "deleted":
            outline: Style = {
                "stroke": "muted",
                "width": 1.5,
                "dash": (5, 4),
                "fill": "glow" * (look.status != "open"),
            }
            shapes.append(
                box(*block(look.cost, look.cost + look.pending), Layer.LINE, name=resource, **outline)
            )
        for user, paid in look.shares:
            if paid:
                centre, extent = block(level, level := level + paid)
                style: Style = {"fill": self.colour(user), "stroke": "paper", "width": 1, "role": "share"}
                shapes.append(box(centre, extent, Layer.STRIPE, name=resource, **style))
                words, size = f"{shortened(user, 6)}: {shown(paid)}", min(17.0, extent[1] - 2)
                words = words if text_width(words, size) <= width else shown(paid)
                if size >= 11 and text_width(words, size) <= width:
                    shapes.append(
                        text(centre, words, size, Layer.MARK, fill="paper", bold=True, name=resource)
                    )
        return shapes

    def miniature(self, choices: Choices | None, centre: Point, size: Point) -> list[Shape]:
        used = self.game.users(choices) if choices and not self._roomy else self.game.resource
        players, resources = list(self.game.player)[:12], list(used)[:_MOST_IN_A_ROW]
        dot = min(size[1] * 0.29, (size[0] - 10) / max(1, len(players), len(resources)) - 3, 26)
        left, top, bottom = centre[0] - size[0] / 2 + 5, centre[1] - size[1] / 2, centre[1] + size[1] / 2
        seats = _row(players, top + dot / 2 + 6, left, size[0] - 10)
        places, shapes = _row(resources, bottom - dot / 2 - 6, left, size[0] - 10), []
        for player, seat in seats.items():
            for key in self.game.player[player].space.ground:
                chosen = choices is not None and key in choices[player]
                if key in places and (chosen or choices is None or size[0] > 200):
                    style = (Layer.STRIPE, self.colour(player), 3.5) if chosen else (Layer.LINE, "faint", 1.5)
                    shapes.append(path((seat, places[key]), *style))
            shapes += self.badge(seat, player, dot)
        for key, place in places.items():
            width = min(max(dot, text_width(key, dot * 0.7) + 6), (size[0] - 10) / len(places) - 3)
            shapes.append(
                box(place, (width, dot), Layer.NODE, fill="panel", stroke="ink", width=1.2, radius=2)
            )
            if text_width(key, dot * 0.7) <= width and dot > 12:
                shapes.append(text(place, key, dot * 0.7, Layer.NODE, bold=True))
        return shapes
