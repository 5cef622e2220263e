"""Small games for Algorithm 1 with whole-number costs, on which it never meets a tie."""

from collections.abc import Iterator, Mapping
from itertools import accumulate, count
from random import Random

from ..errors import GameError
from ..formats.game_file import game_from_dict, game_to_dict
from ..model.game import Game
from ..model.spaces import Linear, Partition, SpanningTree, Transversal
from ..scenes.boards import is_scheduling
from ..solvers.matroid import iterations
from ..solvers.minors import Minors
from ..templates import template

# Identical machines are missing because identical jobs always tie.
SETTINGS: dict[str, Mapping[str, int]] = {
    "restricted": {"jobs": 4, "machines": 5},
    "k_of_n": {"players": 2, "k": 2, "n": 5},
    "partition": {"players": 2, "blocks": 2, "size": 3},
    "transversal": {"players": 2, "slots": 2, "resources": 5},
    "fano": {"players": 2, "points": 5},
    "grid": {"players": 2, "rows": 2, "columns": 3},
    "wheel": {"players": 2, "spokes": 4},
    "complete": {"players": 2, "nodes": 4},
    "random": {"players": 2, "nodes": 5},
}
_TRIES_AN_INSTANCE = 20_000


def template_like(game: Game) -> str:
    """The template nearest in kind to a game."""
    space = game.players[0].space if game.players else None
    if is_scheduling(game):
        return "restricted"
    if isinstance(space, Partition):
        return "partition" if len(space.blocks) > 1 else "k_of_n"
    kinds = {SpanningTree: "wheel", Transversal: "transversal", Linear: "fano"}
    return next((name for kind, name in kinds.items() if isinstance(space, kind)), "k_of_n")


def meets_a_tie(game: Game) -> bool:
    """Whether the paper's algorithm would ever leave a choice, of element, cut or player."""
    minors = Minors(game)
    for iteration in iterations(game):
        rivals = [
            key
            for key, price in minors.price.items()
            if price == iteration.payment and key not in minors.deleted
        ]
        tied = [player for player, element in minors.bottlenecks().items() if element == iteration.element]
        if len(rivals) > 1 or any(
            not minors.cut(p) > set(iteration.cut) for p in tied if p != iteration.player
        ):
            return True
        minors.contract(iteration.player)
        minors.delete(set(iteration.cut) - {iteration.element})
    return False


def tidy_instances(name: str, seed: int) -> Iterator[Game]:
    """Endlessly many, all different, and in each some resource is shared."""
    if name not in SETTINGS:
        raise GameError(f"Exercises come from the templates {', '.join(SETTINGS)}")
    rng, seen = Random(f"{name} {seed}"), set()
    for number in count(1):
        for _ in range(_TRIES_AN_INSTANCE):
            game = _with_distinct_prices(
                rng, template(name).build(rng.randrange(10**9), SETTINGS[name]), f"Exercise {number}"
            )
            trace = list(iterations(game))
            shared = len({step.element for step in trace}) < len(trace)
            if shared and tuple(trace) not in seen and not meets_a_tie(game):
                seen.add(tuple(trace))
                yield game
                break
        else:
            raise GameError(f"Found only {number - 1} different exercises without ties for this template")


def _with_distinct_prices(rng: Random, game: Game, title: str) -> Game:
    document = game_to_dict(game)
    document["resources"] = [entry for entry in document["resources"] if game.possible_users[entry["id"]]]
    lengths = [len(game.possible_users[entry["id"]]) for entry in document["resources"]]
    prices = rng.sample(range(1, sum(lengths) + 4), sum(lengths))
    for entry, length in zip(document["resources"], lengths, strict=True):
        entry["cost"] = list(accumulate(sorted((prices.pop() for _ in range(length)), reverse=True)))
    return game_from_dict(document | {"title": title})
