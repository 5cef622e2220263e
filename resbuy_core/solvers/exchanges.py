"""Theorem 4.1 of Harks and Peis: which profiles of a weighted matroid game can be made stable.

1. Each user of a resource finds her cheapest exchange for it, at marginal cost Δ.
2. If one of them has no exchange, the resource is fixed, and she pays for it.
3. Otherwise its cost must not exceed the sum of the Δ, and is split in proportion to them.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..errors import NotApplicableError
from ..model.amounts import ZERO, total
from ..model.game import Game
from ..model.spaces import Configuration


@dataclass(frozen=True)
class Exchange:
    to: str
    price: Fraction


@dataclass(frozen=True)
class Account:
    """One resource's cost, set against what its users would pay elsewhere."""

    resource: str
    cost: Fraction
    exchanges: Mapping[str, Exchange | None]

    @property
    def captive(self) -> str | None:
        """A user who cannot do without the resource, which puts it in the fixed set F."""
        return next((user for user, exchange in self.exchanges.items() if exchange is None), None)

    @property
    def limit(self) -> Fraction:
        return total(exchange.price for exchange in self.exchanges.values() if exchange)

    @property
    def covered(self) -> bool:
        return self.captive is not None or self.cost <= self.limit

    @property
    def payments(self) -> dict[str, Fraction]:
        """For a covered resource."""
        if (captive := self.captive) is not None:
            return {user: self.cost if user == captive else ZERO for user in self.exchanges}
        rate = self.cost / self.limit if self.limit else ZERO
        return {user: exchange.price * rate for user, exchange in self.exchanges.items() if exchange}


class Accountant:
    """Draws up accounts, and remembers the fundamental cuts of players who have not moved."""

    def __init__(self, game: Game) -> None:
        self._game = game
        self._cuts: dict[str, tuple[Configuration, dict[str, set[str]]]] = {}

    def _replacements(self, player: str, basis: Configuration, resource: str) -> set[str]:
        if player not in self._cuts or self._cuts[player][0] != basis:
            matroid = self._game.player[player].space.matroid
            if matroid is None:
                raise NotApplicableError(f"{player}'s configurations are no matroid")
            self._cuts[player] = basis, matroid.fundamental_cuts(basis)
        return self._cuts[player][1][resource] - {resource}

    def accounts(self, choices: Mapping[str, Configuration]) -> Iterator[Account]:
        game, loads = self._game, self._game.loads(choices)
        prices: dict[tuple[str, object], tuple[float, Fraction, int, str]] = {}

        def offer(resource: str, user: str) -> tuple[float, Fraction, int, str]:
            key = resource, game.player[user].load
            if key not in prices:
                price = game.resource[resource].cost.marginal(loads.get(resource, 0), key[1])
                prices[key] = float(price), price, game.position[resource], resource
            return prices[key]

        for resource, users in game.users(choices).items():
            exchanges: dict[str, Exchange | None] = {}
            for user in users:
                offers = [offer(other, user) for other in self._replacements(user, choices[user], resource)]
                best = min(offers, default=None)
                exchanges[user] = Exchange(best[3], best[1]) if best else None
            yield Account(resource, game.resource[resource].cost(loads[resource]), exchanges)


def proportional_payments(game: Game, accounts: Iterable[Account]) -> dict[str, dict[str, Fraction]] | None:
    """Stable payments, or None if some resource is not covered."""
    profile: dict[str, dict[str, Fraction]] = {player: {} for player in game.player}
    for account in accounts:
        if not account.covered:
            return None
        for user, payment in account.payments.items():
            profile[user][account.resource] = payment
    return profile
