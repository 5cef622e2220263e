"""The board for games on a graph."""

from collections.abc import Collection
from math import dist, sqrt
from typing import Any

from ..model.amounts import shown
from ..model.game import Choices, Game
from ..model.spaces import Path
from .board import Board, Look, clearance
from .geometry import (
    arrow_parts,
    direction_at,
    heading,
    left_of,
    moved,
    point_at,
    samples,
    shifted,
)
from .graph_plan import GraphPlan
from .labels import Area, Floor, label, label_size
from .shapes import (
    HEIGHT,
    PLAYER_COLOURS,
    WIDTH,
    Layer,
    Point,
    Shape,
    Style,
    path,
    pill,
    polygon,
    shortened,
    text,
)

_MOST_LABELLED_EDGES = 70
_MOST_BADGED_EDGES = 18
_MOST_STRIPES = 6
_LABEL_SHARES = (0.5, 0.42, 0.58, 0.33, 0.67, 0.24, 0.76)
_MOST_NODES_ON_BOTH_SIDES = 60


# Status -> the colour of its halo, and of its line, with the line's weight and dashes.
_STYLES: dict[str, tuple[str, str, float, tuple[float, ...]]] = {
    "open": ("", "muted", 1, ()),
    "foreign": ("", "faint", 0.5, ()),
    "fixed": ("", "ink", 1.5, ()),
    "cut": ("glow", "ink", 1.3, (9, 7)),
    "marked": ("glow", "ink", 1.3, ()),
    "bottleneck": ("glow", "ink", 3, ()),
    "short": ("blush", "bad", 1, (6, 6)),
    "failing": ("blush", "bad", 1.5, ()),
    "deleted": ("", "faint", 1, (1, 6)),
}


class GraphBoard(Board):
    def __init__(self, game: Game) -> None:
        super().__init__(game)
        self.plan = GraphPlan(game)
        self.font, edges = self.plan.font, len(self.plan.ends)
        self.floor = Floor()
        for node, place in self.plan.places.items():
            self.floor.occupy(Area(place, self.plan.sizes[node], "\0node"))
        for edge, curve in self.plan.curves.items() if edges <= _MOST_LABELLED_EDGES else ():
            self.floor.draw_line(samples(curve), edge)
        self._terminals = self._terminal_badges()
        self._label_areas: dict[str, Area] = {}
        if edges <= _MOST_LABELLED_EDGES:
            self._place_labels()

    def _terminal_badges(self) -> list[Shape]:
        """Each path player's two ends carry her badge."""
        paths = {p.id: p.space for p in self.game.players if isinstance(p.space, Path)}
        if len(paths) > _MOST_STRIPES:
            return []
        shapes, size = [], self.plan.node_font * 1.1
        for player, space in paths.items():
            for node in dict.fromkeys((space.source, space.target)):
                (x, y), (width, height) = self.plan.places[node], self.plan.sizes[node]
                away = heading((WIDTH / 2, HEIGHT / 2), (x, y))
                spots = sorted(
                    ((x + across * (width + size + 5) / 2, y + down * (height + size + 5) / 2)
                     for across in (-1, 0, 1) for down in (-1, 0, 1) if across or down),
                    key=lambda spot: dist(spot, moved((x, y), away, 8)),
                )  # fmt: skip
                if area := self.floor.best(spots, (size, size)):
                    self.floor.occupy(area._replace(name="\0badge"))
                    shapes += self.badge(area.centre, player, size, tip=f"{player} needs {space.describe()}")
        return shapes

    def _clear_of_crossings(self, edge: str, size: Point) -> Area | None:
        """Near a crossing, a label could belong to either edge."""
        spots, roomy = self.spots(edge, size), (size[0] + 30, size[1] + 50)
        clear = [
            spot for spot in spots[: len(_LABEL_SHARES)] if not self.floor.crossed(Area(spot, roomy, edge))
        ]
        return self.floor.best(clear + spots, size, edge)

    def _on_edge(self, edge: str, size: Point) -> Area | None:
        """In a crowd, a label is clear only on its own edge and on no other. The rest wait for their step."""
        areas = (Area(point_at(self.plan.curves[edge], share), size, edge) for share in _LABEL_SHARES)
        cores = ((area, area._replace(size=(size[0] * 0.7, size[1] * 0.6))) for area in areas)
        return next(
            (area for area, core in cores if not self.floor.covered(area) and not self.floor.crossed(core)),
            None,
        )

    def _place_labels(self) -> None:
        sparse = len(self.plan.curves) <= _MOST_BADGED_EDGES
        for edge in sorted(
            self.plan.curves, key=lambda edge: dist(self.plan.curves[edge][0], self.plan.curves[edge][-1])
        ):
            users = self.game.possible_users[edge]
            cost = self.game.resource[edge].cost
            demands = [user.load for user in users] or [0]
            amounts = cost(demands[0]), cost(sum(demands)), cost(sum(demands[:2])) - cost(demands[0])
            widest = max(
                (("({})" if sparse else "+{}").format(shown(amount)[:7]) for amount in amounts), key=len
            )
            size = label_size([self.caption(edge, Look(value=widest))], self.font)
            area = self._clear_of_crossings(edge, size) if sparse else self._on_edge(edge, size)
            if area:
                self.floor.occupy(area)
                self._label_areas[edge] = area

    def spots(self, resource: str, size: Point) -> list[Point]:
        curve, shares = self.plan.curves[resource], _LABEL_SHARES
        spots = [point_at(curve, share) for share in shares]
        aside = []
        for share in shares[:5]:
            normal = left_of(direction_at(curve, share))
            aside += [
                moved(point_at(curve, share), normal, s * (clearance(normal, size) + 9)) for s in (1, -1)
            ]
        # A label as long as its edge would hide the edge's colours.
        share = 0.62 if len(self.plan.ends) <= _MOST_BADGED_EDGES else 0.4
        return (
            aside
            if 2 * clearance(direction_at(curve, 0.5), size) > share * dist(curve[0], curve[-1])
            else spots + aside
        )

    def outline(self, resource: str) -> list[Point]:
        return samples(self.plan.curves[resource], 14)

    def anchor(self, resource: str) -> Area:
        area = self._label_areas.get(resource) or Area(point_at(self.plan.curves[resource], 0.5), (4, 4))
        return Area(area.centre, (area.size[0] + 4, area.size[1] + 10))

    def nearest(self, resource: str, point: Point) -> Point:
        along = (point_at(self.plan.curves[resource], share / 10) for share in range(2, 9))
        return min(along, key=lambda spot: dist(spot, point))

    def caption(self, resource: str, look: Look) -> str:
        # A long id, or one of many, is spelt out only when the step is about it; and not even then if it is
        # made of its ends' names.
        evident = self.plan.named and all(end in resource for end in self.plan.ends[resource])
        resting = look.status in ("open", "deleted", "foreign")
        crowded = len(self.plan.ends) > _MOST_BADGED_EDGES
        quiet = (evident or resting) and (crowded or len(resource) > (4 if evident else 10))
        caption = ": ".join(filter(None, ("" if quiet else shortened(resource, 22), look.value)))
        if look.status == "foreign" and crowded:
            return ""
        if look.status == "deleted":
            return f"× {caption}".strip()
        return f"e* {caption}" if look.status == "bottleneck" else caption

    def labelled(self, resource: str, look: Look) -> bool:
        caption, area = self.caption(resource, look), self._label_areas.get(resource)
        if not caption or not area:
            return not caption
        return look.status != "bottleneck" and label_size([caption], self.font)[0] <= area.size[0] + 2

    def backdrop(self) -> list[Shape]:
        nodes = (self._node(node, "panel", "muted", "ink", Layer.NODE, "node") for node in self.plan.places)
        return [shape for shapes in nodes for shape in shapes] + self._terminals

    def _node(self, node: str, fill: str, stroke: str, ink: str, layer: Layer, role: str) -> list[Shape]:
        place, width = self.plan.places[node], self.plan.weight * (0.6 if role == "node" else 1.4)
        style: Style = {
            "fill": fill if self.plan.named or role != "node" else stroke,
            "stroke": stroke,
            "width": width,
        }
        shapes = [pill(place, self.plan.sizes[node], layer, role=role, name=node, tip=node, **style)]
        if self.plan.named:
            shapes.append(text(place, shortened(node, 16), self.plan.node_font, layer, fill=ink, bold=True))
        return shapes

    def sides(self, player: str, near: Collection[str], far: Collection[str]) -> list[Shape]:
        colour = self.colour(player)
        shapes = [
            s for node in near for s in self._node(node, colour, colour, "paper", Layer.NODE, "near-side")
        ]
        if len(self.plan.places) <= _MOST_NODES_ON_BOTH_SIDES:
            shapes += [
                s for node in far for s in self._node(node, "paper", colour, "ink", Layer.NODE, "far-side")
            ]
        return [shape._replace(owner=self.index[player]) for shape in shapes]

    def spotlight(self, player: str, resources: Collection[str]) -> list[Shape]:
        space = self.game.player[player].space
        return self.sides(player, (space.source, space.target), ()) if isinstance(space, Path) else []

    def trace(self, player: str, resource: str, layer: Layer, **style: Any) -> Shape:
        aside = self.plan.weight * 3.6 * (-1) ** self.index[player] if style.get("dash") else 0
        curve = shifted(self.plan.curves[resource], aside)
        return path(curve, layer, self.colour(player), name=resource, **style)

    def resource(self, resource: str, look: Look) -> list[Shape]:
        curve, weight = self.plan.curves[resource], self.plan.weight
        halo, colour, heavy, dash = _STYLES[look.status]
        stripes = self._stripes(resource, look)
        bundle = sum(shape.width for shape in stripes if shape.kind == "path")
        shapes = (
            [path(curve, Layer.HALO, halo, max(12, weight * 6, bundle + 22), name=resource)] if halo else []
        )
        width = max(weight, 2) * heavy if halo else weight * heavy
        colour = (
            "faint" if look.status == "open" and (weight < 2 or len(self.index) > PLAYER_COLOURS) else colour
        )
        if look.status == "deleted" and weight < 2:
            # Hundreds of dotted lines are only noise, and slow to paint.
            width, dash = width / 3, ()
        rails = [curve]
        if stripes and look.status in ("cut", "bottleneck"):
            # The players' stripes take the middle, so the line runs on both sides of them.
            width *= 0.55
            rails = [shifted(curve, side * (bundle + width + 3) / 2) for side in (1, -1)]
        shapes += [
            path(rail, Layer.LINE, colour, width, dash=dash, role=look.status, name=resource)
            for rail in rails
        ]
        if self.game.directed:
            head = arrow_parts(curve, max(5 + weight * 4, bundle * 1.3))[1]
            shapes.append(polygon(head, Layer.NODE, colour, name=resource))
        if (caption := self.caption(resource, look)) and self.labelled(resource, look):
            style: Style = {"bold": bool(halo), "role": "label", "name": resource}
            shapes += label(self._label_areas[resource].centre, [caption], self.font, *look.plate, **style)
        target: Style = {"opacity": 0, "role": "resource", "name": resource, "tip": self.tip(resource, look)}
        return [*shapes, *stripes, path(curve, Layer.TARGET, "ink", 4 + weight * 8, **target)]

    def _stripes(self, resource: str, look: Look) -> list[Shape]:
        curve, count = self.plan.curves[resource], len(look.shares)
        width = max(2, self.plan.weight * 1.9)
        if count > _MOST_STRIPES or (count and len(self.index) > PLAYER_COLOURS):
            crowd = min(4.5, 0.8 + sqrt(count) / 3)
            return [
                path(
                    curve,
                    Layer.STRIPE,
                    "muted",
                    max(1.5, self.plan.weight) * crowd,
                    role="bought",
                    name=resource,
                )
            ]
        shapes, area = [], self._label_areas.get(resource)
        spots = (
            [n / 22 for n in (3, 19, 5, 17, 7, 15, 9, 13)]
            if len(self.plan.ends) <= _MOST_BADGED_EDGES
            else []
        )
        taken = [area] if area else []
        for place, (user, _) in enumerate(look.shares):
            stripe = shifted(curve, (place - (count - 1) / 2) * width)
            style: Style = {
                "name": resource,
                "owner": self.index[user],
                "opacity": 0.3 if look.status == "foreign" else 1,
            }
            shapes.append(path(stripe, Layer.STRIPE, self.colour(user), width, role="bought", **style))
            size = self.font * 0.95
            free = (Area(point_at(stripe, share), (size, size)) for share in spots)
            if spot := next((spot for spot in free if not any(map(spot.overlap, taken))), None):
                taken.append(spot)
                shapes += self.badge(spot.centre, user, size, **style)
        return shapes

    def miniature(self, choices: Choices | None, centre: Point, size: Point) -> list[Shape]:
        xs, ys = (
            [p[axis] for c in [*self.plan.curves.values(), self.plan.places.values()] for p in c]
            for axis in (0, 1)
        )
        middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        scale = min((size[0] - 24) / max(1, max(xs) - min(xs)), (size[1] - 22) / max(1, max(ys) - min(ys)))

        def small(point: Point) -> Point:
            return moved(centre, (point[0] - middle[0], point[1] - middle[1]), scale)

        users, shapes = self.game.users(choices or {}), []
        detailed = size[1] > 120 and len(self.plan.ends) <= 5
        width = 4 if len(self.plan.ends) <= _MOST_BADGED_EDGES else 1.6
        for edge, curve in self.plan.curves.items():
            tail, head = self.plan.ends[edge]
            line = tuple(map(small, (self.plan.places[tail], *curve[1:-1], self.plan.places[head])))
            sharing = users.get(edge, [])[:_MOST_STRIPES]
            shapes.append(path(line, Layer.LINE, "faint", width / 2))
            for place, user in enumerate(sharing):
                stripe = shifted(line, (place - (len(sharing) - 1) / 2) * width)
                shapes.append(path(stripe, Layer.STRIPE, self.colour(user), width))
                if detailed:
                    shapes += self.badge(point_at(stripe, (place + 1) / (len(sharing) + 1)), user, 17)
            if detailed and len(edge) <= 2:
                outwards = heading(centre, point_at(line, 0.5))
                shapes.append(text(moved(point_at(line, 0.5), outwards, 22), edge, 16, Layer.MARK))
        dots = (
            pill(small(place), (width * 2.4,) * 2, Layer.NODE, fill="ink")
            for place in self.plan.places.values()
        )
        return [*shapes, *dots]
