"""Reading, validating and writing profiles."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from ..errors import GameError, about, quoted, suggestion
from ..words import braced
from .amounts import ZERO, exact, shown, to_amount, total
from .fields import as_mapping, as_name, no_repeats
from .game import Choices, Game, Profile
from .spaces import Configuration


def read_choices(game: Game, written: object) -> dict[str, Configuration]:
    """A configuration for every player, from player -> resource ids."""
    entries = as_mapping(written, "A profile")
    for name in entries:
        if name not in game.player:
            hint = suggestion(str(name), game.player)
            raise GameError(f"The profile names an unknown player {quoted(name)}{hint}")
    for player in game.players:
        if player.id not in entries:
            raise GameError(f"The profile leaves out player {quoted(player.id)}")
    return {player.id: read_configuration(game, player.id, entries[player.id]) for player in game.players}


def read_configuration(game: Game, player: str, written: object) -> Configuration:
    space = game.player[player].space
    with about(f"Player {quoted(player)} in the profile"):
        if isinstance(written, str) or not isinstance(written, Iterable):
            raise GameError(f"expected her resources, not {quoted(written)}")
        resources = [key if type(key) is str else as_name(key, "a resource id") for key in written]
        no_repeats(resources, "her resources")
        for resource in resources:
            if resource not in game.resource:
                raise GameError(f"unknown resource {quoted(resource)}{suggestion(resource, game.resource)}")
        if not space.contains(frozenset(resources)):
            chosen = braced(game.ordered(resources))
            raise GameError(f"{chosen} is not one of her configurations; she needs {space.describe()}")
    return frozenset(resources)


def read_profile(game: Game, written: object) -> dict[str, dict[str, Fraction]]:
    """A strategy for every player, from player -> resource -> payment."""
    entries = as_mapping(written, "A profile")
    profile: dict[str, dict[str, Fraction]] = {}
    for player, configuration in read_choices(game, entries).items():
        with about(f"Player {quoted(player)} in the profile"):
            payments = {str(key): pay for key, pay in as_mapping(entries[player], "her payments").items()}
            profile[player] = {key: _read_payment(key, payments[key]) for key in game.ordered(configuration)}
    return profile


def _read_payment(resource: str, written: object) -> Fraction:
    if isinstance(written, Fraction):
        payment = written
    else:
        with about(f"her payment for {quoted(resource)}"):
            payment = to_amount(written)
    if payment.numerator < 0:
        raise GameError(f"her payment for {quoted(resource)} is negative ({shown(payment)})")
    return payment


def write_profile(profile: Profile, write: Callable[[Fraction], object] = exact) -> dict[str, dict[str, Any]]:
    return {player: {key: write(paid) for key, paid in own.items()} for player, own in profile.items()}


def paid_for(profile: Profile) -> dict[str, Fraction]:
    """What all players together pay for each resource in use."""
    paid: dict[str, Fraction] = {}
    for payments in profile.values():
        for resource, payment in payments.items():
            paid[resource] = paid.get(resource, ZERO) + payment
    return paid


def shortfalls(game: Game, profile: Profile) -> dict[str, Fraction]:
    """What is missing on each underpaid resource."""
    paid, costs = paid_for(profile), game.costs(profile)
    return {key: costs[key] - paid[key] for key in game.ordered(costs) if paid[key] < costs[key]}


def split_by_demand(game: Game, choices: Choices) -> dict[str, dict[str, Fraction]]:
    """Every cost shared among its users in proportion to their demands."""
    loads = game.loads(choices)
    per_unit = {key: game.resource[key].cost(load) / load for key, load in loads.items()}
    return {
        player: {key: per_unit[key] * game.player[player].load for key in game.ordered(resources)}
        for player, resources in choices.items()
    }


def with_share(game: Game, profile: Profile, player: str, resource: str, share: Fraction) -> Profile:
    """Set one user's share of a cost; the other users cover the rest in their present proportions."""
    rest = max(ZERO, game.costs(profile)[resource] - share)
    others = {key: own[resource] for key, own in profile.items() if resource in own and key != player}
    weights: Mapping[str, Fraction] = others if any(others.values()) else dict.fromkeys(others, Fraction(1))
    shares = {key: rest * weight / total(weights.values()) for key, weight in weights.items()}
    shares[player] = share
    return {key: {**own, resource: shares[key]} if key in shares else own for key, own in profile.items()}


def repriced(before: Game, after: Game, profile: Profile) -> Profile:
    """The same shares of each cost, after a change of parameters."""
    old, new, even = before.costs(profile), after.costs(profile), split_by_demand(after, profile)
    return {
        player: {
            key: paid * new[key] / old[key] if old[key] else even[player][key] for key, paid in own.items()
        }
        for player, own in profile.items()
    }
