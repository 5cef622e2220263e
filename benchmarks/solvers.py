"""The other solvers, and the command line's start-up."""

import json
import logging
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from random import Random

import networkx as nx

from resbuy_core import Game, analyze, game_from_dict, load_game, solve

from .measure import DATA, Row, python, seconds, within

_STEINER = dict(enumerate((82, 83, 138, 59, 61, 122, 111, 104, 220), 1))
_OPTIMA = [
    *((f"files/b0{number}.stp", str(cost), 3) for number, cost in _STEINER.items()),
    ("files/track1_instance001.gr", "503", 3),
    ("files/berlin52.stp", "1044", 20),
    ("games/scp41.json", "429", 3),
    ("games/cap71.json", "932615.75", 3),
]


def _command(file: Path, *options: str) -> dict[str, str]:
    return json.loads(python("-m", "resbuy_core", "solve", file, "--json", *options))


def _solves(file: Path, cost: str | None, method: str) -> None:
    result = _command(file, "--method", method)
    if result["verdict"] != "equilibrium" or (cost and Fraction(result["total_cost"]) != Fraction(cost)):
        raise AssertionError(f"{file.name}: {result['verdict']} at {result['total_cost']}")


def _beside_steinerpy(game: Game, cost: str) -> str:
    """Both without imports or reading; ours includes the payments and the check."""
    if not find_spec("steinerpy"):
        return ""
    from steinerpy import SteinerProblem

    logging.disable(logging.INFO)

    graph = nx.Graph([(*r.ends, {"weight": int(r.cost(1))}) for r in game.resources if r.ends])
    terminals = list({player.space.fields()[end] for player in game.players for end in ("source", "target")})
    found: list[float] = []
    theirs = seconds(lambda: found.append(SteinerProblem(graph, [terminals]).get_solution().objective))
    if round(found[0]) != int(cost):
        raise AssertionError(f"steinerpy found {found[0]}, not {cost}")
    return f" (solving: {seconds(partial(solve, game, 'optimum')):.2f} s; steinerpy: {theirs:.3f} s)"


def _crossing_paths(linear: bool) -> Game:
    """Three players cross a directed grid. With equal linear costs all profiles are stable: the slow case."""
    rng = Random(1)
    arcs = [
        (f"{x},{y}", f"{x + dx},{y + 1 - dx}")
        for x in range(5)
        for y in range(4)
        for dx in (0, 1)
        if x + dx < 5 and y - dx < 3
    ]
    pairs = ("0,0", "4,3"), ("0,0", "3,3"), ("1,0", "4,3")
    return game_from_dict(
        {
            "format": "resbuy/1",
            "directed": True,
            "resources": [
                {"id": ">".join(arc), "ends": arc, "cost": "x" if linear else rng.randint(1, 9)}
                for arc in arcs
            ],
            "players": [
                {"id": f"P{n}", "needs": {"type": "path", "source": s, "target": t}}
                for n, (s, t) in enumerate(pairs)
            ],
        }
    )


def rows() -> Iterator[Row]:
    for name, cost, aim in _OPTIMA:
        note = _beside_steinerpy(load_game(DATA / name), cost) if name.startswith("files") else ""
        taken = seconds(partial(_solves, DATA / name, cost, "optimum"))
        yield within(f"{Path(name).name}: optimum {cost}, with stable payments", taken, aim, note)
    routing = partial(_solves, DATA / "games" / "germany50_routing.json", None, "insertion")
    yield within("germany50_routing.json: insertion of 662 players", seconds(routing), 2)
    for name in ("three_trees", "fig1a", "fig1b"):
        yield within(
            f"`resbuy solve` on {name}",
            seconds(partial(_command, Path("sample_games") / f"{name}.json"), 7),
            0.5,
        )
    for linear in (False, True):
        game = _crossing_paths(linear)
        found = analyze(game)
        taken = seconds(partial(analyze, game), 1) * 10_000 / found.decided
        yield within(
            f"10,000 profiles of three path players, {found.equilibria / found.decided:.1%} stable", taken, 10
        )
