"""Best-response dynamics, which Harks and Peis leave open.

One player at a time switches to a cheapest strategy, if that is strictly better for her. The moves are
the checker's deviations by definition, so this is the one algorithm that builds on the checker.
"""

import random
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any, Literal

from ..budget import Budget
from ..errors import GameError
from ..model.amounts import Rational, as_integers, total
from ..model.checker import Response, Standing
from ..model.game import Game, Profile
from ..model.profiles import read_configuration, split_by_demand
from ..model.spaces import Configuration
from .repair import going_it_alone

MOST_MOVES = 200
_MOST_SEARCHED_FOR_TIES = 2_000


@dataclass(frozen=True)
class Move:
    response: Response
    after: Profile


@dataclass(frozen=True)
class Play:
    start: Profile
    moves: tuple[Move, ...]
    outcome: Literal["equilibrium", "cycle", "open"]
    cycle_from: int = 0
    """For a cycle: after how many moves the last state had been reached before."""

    @property
    def end(self) -> Profile:
        return self.moves[-1].after if self.moves else self.start


def starting_profile(game: Game) -> Profile:
    return split_by_demand(game, going_it_alone(game)) if game.profile is None else game.profile


def random_choices(game: Game, rng: random.Random) -> dict[str, Configuration]:
    return {p.id: p.space.cheapest({key: rng.randint(1, 99) for key in p.space.ground}) for p in game.players}


def _response(game: Game, now: Response, prices: Mapping[str, Rational], to: Configuration) -> Response:
    return Response(
        now.player, now.pays, {resource: Fraction(prices[resource]) for resource in game.ordered(to)}
    )


def _breaking_ties(game: Game, profile: Profile, standing: Standing, now: Response, keep: bool) -> Response:
    """Among her best responses, one that keeps (or gives up) the most of what she uses."""
    prices, own = standing.prices(now.player), profile[now.player]
    nudged = {
        resource: price * (len(prices) + 1) + ((resource in own) != keep)
        for resource, price in as_integers(prices, prices).items()
    }
    return _response(game, now, prices, game.player[now.player].space.cheapest(nudged))


def tied_responses(game: Game, profile: Profile, player: str) -> list[Response]:
    """Her best responses: all of them, unless she has thousands of configurations."""
    standing = Standing(game, profile)
    best, prices = standing.best_response(player), standing.prices(player)
    found = [_breaking_ties(game, profile, standing, best, keep) for keep in (True, False)]
    for to in islice(game.player[player].space.configurations(), _MOST_SEARCHED_FOR_TIES):
        if total(prices[resource] for resource in to) == best.would_pay:
            found.append(_response(game, best, prices, to))
    return list({response.to: response for response in found}.values())


def _first_to_improve(game: Game, profile: Profile, order: Sequence[str], keep: bool) -> Response | None:
    standing = Standing(game, profile)
    for player in order:
        if (response := standing.best_response(player)).improves:
            return _breaking_ties(game, profile, standing, response, keep)
    return None


def _chosen(game: Game, profile: Profile, move: Mapping[str, Any]) -> Response:
    player = move["player"]
    if player not in game.player:
        raise GameError(f"A saved move names an unknown player, {player}")
    standing = Standing(game, profile)
    best = standing.best_response(player)
    response = _response(game, best, standing.prices(player), read_configuration(game, player, move["to"]))
    if not response.improves or response.would_pay > best.would_pay:
        raise GameError(f"A saved move of {player} is not an improving best response")
    return response


def play(
    game: Game,
    start: Profile,
    mover: str = "turn",
    ties: str = "keep",
    seed: int = 0,
    moves: Sequence[Mapping[str, Any]] = (),
    budget: Budget | None = None,
) -> Play:
    """Run until nobody can improve, a state recurs, or a limit is met.

    `mover` is "turn", "random" or "manual"; a manual run makes the given `moves` and no others.
    """
    rng, names = random.Random(seed), list(game.player)
    script: Iterator[Mapping[str, Any]] = iter(moves)
    profile, turn = start, 0
    made: list[Move] = []
    seen: dict[Hashable, int] = {}
    while True:
        # In turn, the future also depends on who is next; only then does a recurrence last forever.
        state = tuple(frozenset(own.items()) for own in profile.values()), turn if mover == "turn" else 0
        earlier = seen.setdefault(state, len(made))
        order = rng.sample(names, len(names)) if mover == "random" else names[turn:] + names[:turn]
        response = _first_to_improve(game, profile, order, ties == "keep")
        if response is None:
            return Play(start, tuple(made), "equilibrium")
        wanted = next(script, None) if mover == "manual" else None
        if earlier < len(made) and wanted is None:
            return Play(start, tuple(made), "cycle", earlier)
        if (mover == "manual" and not wanted) or len(made) >= MOST_MOVES or (budget and not budget.remaining):
            return Play(start, tuple(made), "open")
        response = _chosen(game, profile, wanted) if wanted else response
        profile = {**profile, response.player: response.payments}
        made.append(Move(response, profile))
        turn = (names.index(response.player) + 1) % len(names)
