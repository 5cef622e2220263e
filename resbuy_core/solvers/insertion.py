"""Theorem 6.2 of Harks and Peis: with convex costs, players can be inserted one by one.

1. The next player sees each resource at its marginal cost for her demand.
2. She takes her cheapest configuration and pays those marginal costs.

Later players only make her alternatives dearer, so she never regrets it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..model.amounts import Rational
from ..model.game import Game


@dataclass(frozen=True)
class Insertion:
    player: str
    prices: dict[str, Fraction]
    payments: dict[str, Fraction]


def insertions(game: Game, order: Sequence[str]) -> Iterator[Insertion]:
    load: dict[str, Rational] = dict.fromkeys(game.position, 0)
    known: dict[str, dict[Rational, Fraction]] = {resource: {} for resource in load}
    for player in map(game.player.__getitem__, order):
        for resource in player.space.ground:
            if player.load not in known[resource]:
                cost = game.resource[resource].cost
                known[resource][player.load] = cost.marginal(load[resource], player.load)
        prices = {resource: known[resource][player.load] for resource in player.space.ground}
        chosen = game.ordered(player.space.cheapest(prices))
        yield Insertion(player.id, prices, {resource: prices[resource] for resource in chosen})
        for resource in chosen:
            load[resource] += player.load
            known[resource].clear()
