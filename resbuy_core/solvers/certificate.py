"""The proof that no payments make a profile stable, and its exact verification."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..model.amounts import ZERO, total
from ..model.game import Game
from ..model.spaces import Configuration


@dataclass(frozen=True)
class Threat:
    """A player could switch to `to`, paying `price` for what is new to her.

    So in an equilibrium she pays at most `price` for the resources she would drop.
    """

    player: str
    to: tuple[str, ...]
    drops: tuple[str, ...]
    price: Fraction
    weight: Fraction


@dataclass(frozen=True)
class Certificate:
    """The threats, weighted, cap what is paid for some resources below what those cost."""

    threats: tuple[Threat, ...]
    resources: Mapping[str, Fraction]
    """Resource -> the weight with which its cost counts, at most 1."""
    cost: Fraction

    @property
    def cap(self) -> Fraction:
        return total(threat.weight * threat.price for threat in self.threats)

    @property
    def gap(self) -> Fraction:
        return self.cost - self.cap


def proves_instability(game: Game, choices: Mapping[str, Configuration], certificate: Certificate) -> bool:
    """Check a certificate against the game alone, trusting nothing that the solver worked out."""
    costs, users = game.costs(choices), game.users(choices)
    capped: dict[tuple[str, str], Fraction] = {}
    for threat in certificate.threats:
        own, to = choices[threat.player], frozenset(threat.to)
        if threat.weight < 0 or not game.player[threat.player].space.contains(to):
            return False
        after = game.costs({**choices, threat.player: to})
        if threat.price != total(after[new] - costs.get(new, ZERO) for new in to - own):
            return False
        if set(threat.drops) != own - to:
            return False
        for resource in threat.drops:
            capped[threat.player, resource] = capped.get((threat.player, resource), ZERO) + threat.weight
    weights = certificate.resources.items()
    return (
        all(0 <= weight <= 1 and resource in costs for resource, weight in weights)
        and all(capped.get((user, key), ZERO) >= weight for key, weight in weights for user in users[key])
        and certificate.cost == total(weight * costs[resource] for resource, weight in weights)
        and certificate.gap > 0
    )
