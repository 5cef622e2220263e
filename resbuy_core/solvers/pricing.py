"""Theorem 6.1 of Harks and Peis: with convex costs, marginal cost pricing makes an optimum stable.

The players board their resources in a fixed order, and each pays what her boarding adds.
"""

from collections.abc import Sequence
from fractions import Fraction

from ..errors import GameError, quoted
from ..model.amounts import Rational
from ..model.fields import no_repeats
from ..model.game import Choices, Game


def player_order(game: Game, first: Sequence[str] = ()) -> list[str]:
    """The named players, then the others in the game's order."""
    no_repeats(first, "the order of players")
    for name in first:
        if name not in game.player:
            raise GameError(f"The order of players names an unknown player {quoted(name)}")
    return list(dict.fromkeys([*first, *game.player]))


def marginal_cost_pricing(
    game: Game, choices: Choices, order: Sequence[str]
) -> dict[str, dict[str, Fraction]]:
    load: dict[str, Rational] = dict.fromkeys(game.position, 0)
    profile: dict[str, dict[str, Fraction]] = {player: {} for player in game.player}
    for player in map(game.player.__getitem__, order):
        for resource in game.ordered(choices[player.id]):
            profile[player.id][resource] = game.resource[resource].cost.marginal(load[resource], player.load)
            load[resource] += player.load
    return profile
