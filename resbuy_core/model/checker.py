"""The equilibrium checker, straight from the definition.

It shares nothing with the solvers but the strategy spaces' cheapest-configuration oracle.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from .amounts import Rational, narrow, total
from .game import Game, Profile
from .profiles import read_profile


@dataclass(frozen=True)
class Response:
    """A player's cheapest strategy, given what the others use and pay."""

    player: str
    pays: Fraction | None
    """Her cost now. None stands for infinity: her configuration is not fully paid for."""
    payments: Mapping[str, Fraction]
    """The cheapest strategy: each resource of its configuration -> what she would pay for it."""

    @property
    def to(self) -> tuple[str, ...]:
        return tuple(self.payments)

    @property
    def would_pay(self) -> Fraction:
        return total(self.payments.values())

    @property
    def improves(self) -> bool:
        return self.pays is None or self.would_pay < self.pays


@dataclass(frozen=True)
class Verdict:
    responses: tuple[Response, ...]
    """Every player's best response, improving or not."""

    @property
    def deviations(self) -> tuple[Response, ...]:
        return tuple(response for response in self.responses if response.improves)

    @property
    def equilibrium(self) -> bool:
        return not self.deviations


class Standing:
    """One strategy profile, as each player sees it."""

    def __init__(self, game: Game, profile: Profile) -> None:
        self._game, self._profile = game, profile
        self._loads = game.loads(profile)
        self._paid: dict[str, Rational] = {}
        for payments in profile.values():
            for resource, payment in payments.items():
                self._paid[resource] = self._paid.get(resource, 0) + narrow(payment)
        self._joining: dict[Rational, dict[str, Rational]] = {}

    def _missing(self, resource: str, joining: Rational, withdrawn: Rational = 0) -> Rational:
        """The cost at the new load less what stays paid, and never less than 0."""
        cost = self._game.resource[resource].cost(self._loads.get(resource, 0) + joining)
        missing = narrow(cost) - self._paid.get(resource, 0) + withdrawn
        return missing if missing > 0 else 0

    def prices(self, player: str) -> dict[str, Rational]:
        """What she would have to pay for each resource that she can use."""
        own, mover = self._profile[player], self._game.player[player]
        joining = self._joining.setdefault(mover.load, {})
        prices = {}
        for resource in mover.space.ground:
            if resource in own:
                prices[resource] = self._missing(resource, 0, narrow(own[resource]))
            else:
                if resource not in joining:
                    joining[resource] = self._missing(resource, mover.load)
                prices[resource] = joining[resource]
        return prices

    def best_response(self, player: str) -> Response:
        own, prices = self._profile[player], self.prices(player)
        cheapest = self._game.player[player].space.cheapest(prices)
        bought = all(narrow(payment) >= prices[resource] for resource, payment in own.items())
        payments = {resource: Fraction(prices[resource]) for resource in self._game.ordered(cheapest)}
        return Response(player, total(own.values()) if bought else None, payments)


def check(game: Game, profile: Mapping[str, Mapping[str, object]]) -> Verdict:
    """Decide whether a strategy profile is a pure Nash equilibrium."""
    standing = Standing(game, read_profile(game, profile))
    return Verdict(tuple(standing.best_response(player.id) for player in game.players))


def certified(game: Game, profile: Profile) -> Verdict:
    """The verdict on a solver's result. A failure here is a bug, and must never reach a screen."""
    verdict = check(game, profile)
    if not verdict.equilibrium:
        raise AssertionError(f"A solver's result failed the checker: {verdict.deviations[0]}")
    return verdict
