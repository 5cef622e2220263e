"""Profiles as small pictures, joined by the moves that no split of the costs can prevent."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice, product
from math import cos, dist, pi, sin

from ..budget import Budget
from ..model.amounts import shown
from ..model.game import Game
from ..model.spaces import Configuration
from ..solvers.stability import Stability, stable_payments
from ..words import counted, listed
from .board import Board
from .boards import board_for
from .deviations import named
from .geometry import arrow_parts, bent, point_at, samples, trimmed
from .labels import Area, Floor, label, label_size
from .run import Picture
from .shapes import HEIGHT, WIDTH, Layer, Point, Shape, Style, box, path, polygon, shortened

Choices = Mapping[str, Configuration]
Link = tuple[int, int, str]
"""From one profile to another, by number, and the player who moves."""

MOST_PROFILES_SHOWN = 12
_NEIGHBOURHOOD = 7
MEANING = (
    "Payments are a continuum, so an arrow is not a move that always pays off. It means: under every split "
    "of the costs, at least one of this profile's arrows is an improving move."
)


@dataclass(frozen=True)
class DeviationGraph:
    profiles: list[Choices]
    verdicts: list[Stability]
    links: list[Link]
    cycle: list[Link]
    whole: bool
    """False for a neighbourhood, from which further arrows may lead out."""

    @property
    def caption(self) -> str:
        stable = sum(verdict.stable for verdict in self.verdicts)
        scope = "All" if self.whole else "The game is large, so this is a neighbourhood of"
        found = f"{stable} can be made stable" if stable else "none can be made stable"
        cycle = f" The highlighted {len(self.cycle)} arrows form a cycle." if self.cycle else ""
        return f"{scope} {counted(len(self.profiles), 'profile')}: {found}.{cycle}"


def in_brief(game: Game, choices: Choices, most: int = 6) -> str:
    return listed((f"{player} on {named(game.ordered(own))}" for player, own in choices.items()), most)


def all_profiles(game: Game, most: int) -> list[Choices] | None:
    """None if there are more than `most`."""
    options, count = [], 1
    for player in game.players:
        options.append(list(islice(player.space.configurations(), most + 1)))
        if (count := count * len(options[-1])) > most:
            return None
    return [dict(zip(game.player, chosen, strict=True)) for chosen in product(*options)]


def deviation_graph(game: Game, around: Choices, budget: Budget) -> DeviationGraph:
    everything = all_profiles(game, MOST_PROFILES_SHOWN)
    profiles = everything or [dict(around)]
    verdicts: list[Stability] = []
    links: list[Link] = []
    for number, choices in enumerate(profiles):
        verdicts.append(stable_payments(game, choices, budget=budget))
        certificate = verdicts[-1].certificate
        for threat in certificate.threats if certificate else ():
            target: Style = {**choices, threat.player: frozenset(threat.to)}
            if target not in profiles and len(profiles) < _NEIGHBOURHOOD:
                profiles.append(target)
            if target in profiles:
                links.append((number, profiles.index(target), threat.player))
        if number == 0 and not everything and not certificate:
            profiles += _neighbours(game, choices)
    return DeviationGraph(profiles, verdicts, links, _shortest_chase(links), everything is not None)


def _neighbours(game: Game, choices: Choices) -> list[Choices]:
    """A stable profile has no arrows to follow, so show some profiles that are one move away."""
    moves = (
        {**choices, player.id: other}
        for player in game.players
        for other in islice((c for c in player.space.configurations() if c != choices[player.id]), 2)
    )
    return list(islice(moves, 4))


def _shortest_chase(links: list[Link]) -> list[Link]:
    """A shortest cycle in which nobody moves twice running: she would not undo her own move."""
    cycles = []
    for first in links:
        queue, seen = deque([[first]]), {first}
        while queue:
            walk = queue.popleft()
            if walk[-1][1] == first[0] and walk[-1][2] != first[2]:
                cycles.append(walk)
                break
            visited = {link[1] for link in walk}
            for link in links:
                if (
                    link[0] == walk[-1][1]
                    and link[2] != walk[-1][2]
                    and link[1] not in visited
                    and link not in seen
                ):
                    seen.add(link)
                    queue.append([*walk, link])
    return min(cycles, key=len, default=[])


def _places(graph: DeviationGraph, size: Point) -> list[Point]:
    """The cycle goes round the rim, with up to two profiles inside; otherwise all go round the rim."""
    rim = [link[0] for link in graph.cycle]
    inner = [number for number in range(len(graph.profiles)) if number not in rim]
    if len(inner) > 2 or not rim:
        rim, inner = rim + inner, []
    across, down = (WIDTH - size[0]) / 2 - 8, (HEIGHT - size[1]) / 2 - 14
    start = -pi / 4 if len(rim) == 4 else -pi / 2 if len(rim) == 2 else 0
    turns = [start + 2 * pi * index / len(rim) for index in range(len(rim))]
    wide, tall = (max(max(abs(f(turn)) for turn in turns), 0.5) for f in (sin, cos))
    wide *= 1.25 if len(rim) <= 4 else 1
    places = {
        number: (WIDTH / 2 + across * sin(turn) / wide, HEIGHT / 2 - 6 - down * cos(turn) / tall)
        for number, turn in zip(rim, turns, strict=True)
    }
    for index, number in enumerate(inner):
        places[number] = WIDTH / 2 + (index - (len(inner) - 1) / 2) * size[0] * 2.1, HEIGHT / 2 - 6
    return [places[number] for number in range(len(graph.profiles))]


def graph_picture(game: Game, graph: DeviationGraph, current: Choices | None = None) -> Picture:
    board, count = board_for(game), len(graph.profiles)
    size = (215.0, 138.0) if count <= 4 else (116.0, 76.0) if count <= 8 else (100.0, 66.0)
    places, floor, shapes = _places(graph, size), Floor(), []
    for number, place in enumerate(places):
        floor.occupy(Area(place, size, "\0profile"))
        shapes += _profile(board, graph, number, Area(place, size), graph.profiles[number] == current)
    reach = size[0] + 10, size[1] + 10
    pairs = {link[:2] for link in graph.links}
    curves = {}
    for link in graph.links:
        start, end = places[link[0]], places[link[1]]
        others = [Area(place, size) for place in places if place not in (start, end)]
        base = 15 if link[1::-1] in pairs else 0
        options = [bent(start, end, bulge) for bulge in (base, base + 45, base - 60, base + 90, base - 105)]
        curve = min(
            options,
            key=lambda c: sum(bool(a.overlap(Area(p, (8, 8)))) for a in others for p in samples(c, 25)),
        )
        curves[link] = trimmed(curve, reach, reach, square=True)
        floor.draw_line(samples(curves[link]), str(link))
    for link in sorted(graph.links, key=lambda link: link not in graph.cycle):
        colour, lit, name = board.colour(link[2]), link in graph.cycle, f"{link[0]}>{link[1]}"
        shaft, head = arrow_parts(curves[link], 19 if lit else 13)
        shapes += [path(shaft, Layer.HALO, "glow", 15, role="cycle", name=name)] if lit else []
        shapes.append(
            path(shaft, Layer.LINE, colour, 5 if lit else 2, role="link", name=name, tip=f"{link[2]} leaves")
        )
        shapes.append(polygon(head, Layer.LINE, colour))
        lines, font = [shortened(link[2], 10)], 17 if lit else 14
        spots = [point_at(curves[link], share) for share in (0.42, 0.32, 0.55, 0.22, 0.66)]
        if area := floor.find_room(spots, label_size(lines, font), str(link)):
            subject = min(spots, key=lambda spot: dist(spot, area.centre))
            colours = ("paper", colour, colour) if lit else (colour, "paper", "")
            shapes += label(
                area.centre, lines, font, *colours, subject, bold=True, role="link-label", name=name
            )
    return Picture(shapes, f"{graph.caption} {MEANING}")


def _profile(board: Board, graph: DeviationGraph, number: int, area: Area, current: bool) -> list[Shape]:
    game, choices, verdict = board.game, graph.profiles[number], graph.verdicts[number]
    foot = area.centre[0], area.centre[1] + area.size[1] / 2 + 6
    border = "good" if verdict.stable else "ink" if current else "muted"
    weight = 4 if current or verdict.stable else 1.5
    shapes = [box(area.centre, area.size, Layer.LINE, fill="paper", stroke=border, width=weight, radius=10)]
    shapes += board.miniature(choices, area.centre, area.size)
    threats = verdict.certificate.threats if verdict.certificate else ()
    if verdict.stable:
        shapes += label(foot, ["stable"], 14, "paper", "good", bold=True, role="stable", name=str(number))
    elif hidden := len(threats) - sum(link[0] == number for link in graph.links):
        shapes += label(foot, [counted(hidden, "more arrow")], 12, "muted", "paper", "faint")
    tip = f"{in_brief(game, choices)}; total cost {shown(game.total_cost(choices))}"
    target: Style = {"fill": "ink", "opacity": 0, "role": "profile", "name": str(number), "tip": tip}
    return [*shapes, box(area.centre, area.size, Layer.TARGET, **target)]
