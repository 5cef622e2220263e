"""Each player's cheapest configuration other than her own, to show how far she is from leaving."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from ..budget import Budget
from ..model.amounts import Rational, total
from ..model.checker import Response, Standing
from ..model.game import Game, Profile
from ..model.spaces import Configuration, Explicit, StrategySpace


def cheapest_alternatives(game: Game, profile: Profile, budget: Budget) -> dict[str, Response | None]:
    """For an equilibrium. None for a player with a single configuration."""
    standing = Standing(game, profile)
    found: dict[str, Response | None] = {}
    for player in game.players:
        budget.spend()
        own, prices = profile[player.id], standing.prices(player.id)
        options = _contenders(game, player.space, frozenset(own), prices)
        best = min(options, key=lambda option: total(prices[key] for key in option), default=None)
        payments = {key: Fraction(prices[key]) for key in game.ordered(best or ())}
        found[player.id] = None if best is None else Response(player.id, total(own.values()), payments)
    return found


def _contenders(
    game: Game, space: StrategySpace, own: Configuration, prices: Mapping[str, Rational]
) -> Iterator[Configuration]:
    if isinstance(space, Explicit):
        yield from (other for other in space.sets if other != own)
    elif space.matroid is space:
        # Hers is a cheapest basis, so the next cheapest is one exchange away.
        exchanges = (
            (prices[new] - prices[old], game.position[old], game.position[new], old, new)
            for old, cut in space.matroid.fundamental_cuts(own).items()
            for new in cut - {old}
        )
        if best := min(exchanges, default=None):
            yield own - {best[3]} | {best[4]}
    else:
        # Any other path avoids one of her edges.
        prohibitive = sum(prices.values()) + 1
        for avoided in game.ordered(own):
            if avoided not in (other := space.cheapest({**prices, avoided: prohibitive})):
                yield other
