"""Algorithm 1's bookkeeping: every unfinished player's minor, and the current marginal costs."""

from fractions import Fraction

from ..errors import NotApplicableError
from ..model.amounts import Rational, narrow
from ..model.game import Game
from ..model.spaces import Minor


class Minors:
    def __init__(self, game: Game) -> None:
        self._game = game
        self.price: dict[str, Fraction] = {}
        """What the next user of each resource would pay. A resource with no next user is left out."""
        self.deleted: set[str] = set()
        self.load = dict.fromkeys(game.position, 0)
        self._keys: dict[str, tuple[float, Rational, int]] = {}
        self.order = self._keys.__getitem__
        """Sort key: marginal cost, then position in the game's list."""
        for resource in game.position:
            self._reprice(resource)
        self.active: dict[str, Minor] = {}
        for player in game.players:
            if player.space.matroid is None:
                raise NotApplicableError(f"{player.id}'s configurations are no matroid")
            if (minor := player.space.matroid.minor(self.order)).basis:
                self.active[player.id] = minor

    def _reprice(self, resource: str) -> None:
        if self.load[resource] == len(self._game.possible_users[resource]):
            self.price.pop(resource, None)
            return
        price = self.price[resource] = self._game.resource[resource].cost.marginal(self.load[resource])
        # Rounding keeps order, so the float only saves time; where floats tie, the exact price decides.
        self._keys[resource] = float(price), narrow(price), self._game.position[resource]

    def bottlenecks(self) -> dict[str, str]:
        """Each unfinished player -> the cheapest element of her dearest cut."""
        return {player: minor.basis[-1] for player, minor in self.active.items()}

    def cut(self, player: str) -> set[str]:
        """Her one minimal cut that has her bottleneck as its cheapest element."""
        return self.active[player].cut()

    def contract(self, player: str) -> None:
        """She takes her bottleneck, which makes it cheaper for the others."""
        minor = self.active[player]
        element = minor.contract_dearest()
        if not minor.basis:
            del self.active[player]
        self.load[element] += 1
        before = self._keys[element]
        self._reprice(element)
        if self._keys[element] != before:
            for minor in self.active.values():
                minor.price_fell(element)

    def delete(self, resources: set[str]) -> None:
        if resources:
            self.deleted |= resources
            for minor in self.active.values():
                minor.delete(resources)
