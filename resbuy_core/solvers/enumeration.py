"""Lists a game's configuration profiles, once for each way of seating identical players."""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import combinations_with_replacement, islice, product
from math import comb, factorial, prod

from ..budget import Budget
from ..model.game import Game
from ..model.spaces import Configuration, StrategySpace

# Bounds the memory: the sizes of all listed configurations together.
_MOST_ELEMENTS = 500_000


class Profiles:
    """Iterates over (a profile, how many profiles it stands for), `most` of them at most."""

    def __init__(self, game: Game, budget: Budget, most: int) -> None:
        self._game, self._most = game, most
        groups: dict[Hashable, list[str]] = {}
        for player in game.players:
            groups.setdefault((player.space.signature, player.demand), []).append(player.id)
        self._whole = True
        room = _MOST_ELEMENTS // max(1, len(groups))
        self._groups = [
            (names, self._listed(game.player[names[0]].space, room, budget)) for names in groups.values()
        ]
        sizes = [(len(names), len(options)) for names, options in self._groups]
        self.count = prod(options**players for players, options in sizes) if self._whole else None
        """The number of profiles; None if some player has too many configurations to count."""
        self.classes = prod(comb(o + players - 1, players) for players, o in sizes) if self._whole else None

    def _listed(self, space: StrategySpace, room: int, budget: Budget) -> list[Configuration]:
        options: list[Configuration] = []
        for configuration in space.configurations():
            budget.spend()
            if options and (len(options) == self._most or room < 0):
                self._whole = False
                break
            options.append(configuration)
            room -= len(configuration)
        return options

    def __iter__(self) -> Iterator[tuple[dict[str, Configuration], int]]:
        # product() holds its inputs in memory, so earlier groups get only what `most` can reach.
        seatings, reach = [], self._most
        for names, options in reversed(self._groups):
            seats = list(islice(combinations_with_replacement(options, len(names)), reach))
            seatings.append([(dict(zip(names, seat, strict=True)), _orderings(seat)) for seat in seats])
            reach = -(-reach // len(seats))
        for parts in islice(product(*reversed(seatings)), self._most):
            chosen = {name: own for seating, _ in parts for name, own in seating.items()}
            yield {name: chosen[name] for name in self._game.player}, prod(count for _, count in parts)


def _orderings(seating: tuple[Configuration, ...]) -> int:
    if len(seating) == 1:
        return 1
    return factorial(len(seating)) // prod(map(factorial, Counter(seating).values()))
