"""Algorithm 1 of Harks and Peis: an equilibrium of an unweighted matroid game with concave costs.

While some player lacks a basis:

1. among all players' minimal cuts, take the cut C* whose cheapest element is dearest;
2. call that element e*;
3. the cut's owner pays the marginal cost of e*;
4. e* is contracted in her matroid, and the rest of C* is deleted from everyone's.

The dearest bottleneck of a player's cuts is the dearest element of her cheapest basis, so no cut is
ever searched for. docs/theory.md gives the tie rule, on which correctness depends.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ..model.game import Game
from .minors import Minors


@dataclass(frozen=True)
class Iteration:
    cut: tuple[str, ...]
    element: str
    player: str
    payment: Fraction


def iterations(game: Game) -> Iterator[Iteration]:
    minors = Minors(game)
    while bottlenecks := minors.bottlenecks():
        element = max(bottlenecks.values(), key=minors.order)
        cuts = {player: minors.cut(player) for player in bottlenecks if bottlenecks[player] == element}
        payer = min(cuts, key=lambda player: len(cuts[player]))
        yield Iteration(game.ordered(cuts[payer]), element, payer, minors.price[element])
        minors.contract(payer)
        minors.delete(cuts[payer] - {element})


def profile_of(game: Game, trace: tuple[Iteration, ...]) -> dict[str, dict[str, Fraction]]:
    profile: dict[str, dict[str, Fraction]] = {player.id: {} for player in game.players}
    for iteration in sorted(trace, key=lambda iteration: game.position[iteration.element]):
        profile[iteration.player][iteration.element] = iteration.payment
    return profile
