"""For any configuration profile of any game: stable payments, or a proof that there are none."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from ..budget import Budget
from ..model.amounts import ZERO, narrow, total
from ..model.checker import certified, check
from ..model.game import Choices, Game, Profile
from ..model.profiles import read_choices, split_by_demand
from ..model.spaces import Configuration
from .certificate import Certificate, Threat, proves_instability
from .exchanges import Accountant
from .packing import Packing
from .payment_program import PaymentProgram


@dataclass(frozen=True)
class Stability:
    """Exactly one of `profile` and `certificate` is set, and it has been verified."""

    profile: Profile | None
    certificate: Certificate | None

    @property
    def stable(self) -> bool:
        return self.profile is not None

    @property
    def subsidy(self) -> Fraction:
        """The least that an outsider would have to pay to make the profile stable."""
        return self.certificate.gap if self.certificate else ZERO


def stable_payments(game: Game, choices: Choices, *, budget: Budget | None = None) -> Stability:
    """Decide a profile, given as player -> resource ids. Raises OutOfBudgetError at the budget's end."""
    chosen = read_choices(game, choices)
    if check(game, fair := split_by_demand(game, chosen)).equilibrium:
        return Stability(fair, None)
    program = PaymentProgram(game, chosen, lambda key, load: narrow(game.resource[key].cost(load)))
    program.rows += [program.row_for(player, to) for player, to in _single_exchanges(game, chosen)]
    packing = program.solve(budget or Budget(float("inf")))
    if packing.objective == program.total_cost:
        certified(game, profile := payments_of(program, packing))
        return Stability(profile, None)
    certificate = _certificate(program, packing)
    # The payments found are feasible, so a certificate with the same gap shows that gap to be least.
    gap = program.total_cost - packing.objective
    if not proves_instability(game, chosen, certificate) or certificate.gap != gap:
        raise AssertionError(f"A certificate failed its verification: {certificate}")
    return Stability(None, certificate)


def _single_exchanges(game: Game, choices: Mapping[str, Configuration]) -> list[tuple[str, Configuration]]:
    """In a matroid game these rows are all that is needed, and they make the shortest proofs."""
    if not all(player.space.matroid for player in game.players):
        return []
    return [
        (user, choices[user] - {account.resource} | {exchange.to})
        for account in Accountant(game).accounts(choices)
        for user, exchange in account.exchanges.items()
        if exchange
    ]


def payments_of(program: PaymentProgram, packing: Packing, scale: int = 1) -> Profile:
    return {
        player: {resource: Fraction(packing.value(index), scale) for resource, index in variables.items()}
        for player, variables in program.variable.items()
    }


def _certificate(program: PaymentProgram, packing: Packing) -> Certificate:
    """Read off the dual solution."""
    game, costs = program.game, program.game.costs(program.choices)
    shares = {resource: 1 - Fraction(packing.weight(row)) for row, resource in enumerate(program.users)}
    threats = [
        Threat(
            row.player,
            game.ordered(row.to),
            game.ordered(program.choices[row.player] - row.to),
            Fraction(row.bound),
            Fraction(packing.weight(index)),
        )
        for index, row in enumerate(program.rows)
        if row.player and packing.weight(index)
    ]
    counted = {resource: share for resource, share in shares.items() if share > 0 and costs[resource]}
    place = {player: index for index, player in enumerate(game.player)}
    needed = sorted((t for t in threats if counted.keys() & t.drops), key=lambda threat: place[threat.player])
    return Certificate(tuple(needed), counted, total(share * costs[key] for key, share in counted.items()))
