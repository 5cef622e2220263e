"""The proof of Theorem 4.2 of Harks and Peis, run as a local search.

1. Find a resource that costs more than its users' cheapest exchanges together.
2. Move all its users to those exchanges. With concave costs the total cost strictly falls.
3. When no such resource is left, Theorem 4.1 gives stable payments.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..budget import Budget
from ..model.game import Game, configurations_of
from ..model.spaces import Configuration
from .exchanges import Account, Accountant


@dataclass(frozen=True)
class Repair:
    account: Account
    after: Mapping[str, Configuration]


def going_it_alone(game: Game) -> dict[str, Configuration]:
    """What each player would choose if she were the only one."""
    return {
        player.id: player.space.cheapest({e: game.resource[e].cost(player.load) for e in player.space.ground})
        for player in game.players
    }


def starting_choices(game: Game) -> dict[str, Configuration]:
    """The game's saved profile, if it has one."""
    return going_it_alone(game) if game.profile is None else configurations_of(game.profile)


def repairs(game: Game, choices: Mapping[str, Configuration], budget: Budget) -> Iterator[Repair]:
    accountant = Accountant(game)
    while account := next((each for each in accountant.accounts(choices) if not each.covered), None):
        budget.spend()
        moved = {
            user: choices[user] - {account.resource} | {exchange.to}
            for user, exchange in account.exchanges.items()
            if exchange
        }
        choices = {**choices, **moved}
        yield Repair(account, choices)
