"""Exhaustive search: which profiles of a small game can be made stable, and at what cost."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from math import lcm

from ..budget import Budget, OutOfBudgetError
from ..model.amounts import Rational, narrow
from ..model.checker import certified, check
from ..model.game import Game
from ..model.spaces import Configuration
from .analysis import Analysis, Case
from .enumeration import Profiles
from .payment_program import PaymentProgram
from .pricing import marginal_cost_pricing
from .stability import payments_of

MOST_PROFILES = 100_000
# Bounds the memory: profiles kept, times the players in each.
_MOST_SEATS = 1_000_000


def analyze(
    game: Game, *, budget: Budget | None = None, most: int = MOST_PROFILES, until_stable: bool = False
) -> Analysis:
    """Decide up to `most` profiles, cheapest first. Profiles that only swap identical players count once."""
    budget, judge = budget or Budget(), _Judge(game)
    most = min(most, _MOST_SEATS // max(1, len(game.players)))
    cases: list[Case] = []
    count, all_listed = None, False
    try:
        budget.report(0, "Listing the profiles")
        profiles = Profiles(game, budget, most)
        count = profiles.count
        for choices, weight in profiles:
            budget.spend()
            cases.append(Case(choices, judge.total_cost(choices), weight))
        all_listed = profiles.classes == len(cases)
        cases.sort(key=lambda case: narrow(case.cost))
        for index, case in enumerate(cases):
            budget.spend()
            budget.report(index / len(cases), f"Decided {index:,} of {len(cases):,} profiles")
            cases[index] = replace(case, stable=judge.is_stable(case.choices, budget))
            if until_stable and cases[index].stable:
                return Analysis(count, tuple(cases), all_listed, "it stops at the first equilibrium")
    except OutOfBudgetError as error:
        return Analysis(count, tuple(cases), all_listed, str(error))
    limit = "" if all_listed else f"the game is too large: it looked at {len(cases):,} profiles only"
    return Analysis(count, tuple(cases), all_listed, limit)


@dataclass
class _Judge:
    """Works in multiples of a common unit, because ints are many times faster than fractions."""

    game: Game

    def __post_init__(self) -> None:
        resources = self.game.resource
        # Only convex costs make most profiles stable, and then marginal cost pricing usually shows it.
        self._convex = not any(shape.fall for shape in self.game.shapes.values())
        # Any scale is right; one that clears the usual denominators is fast.
        self._scale = lcm(
            *(
                resources[key].cost(load).denominator
                for key, users in self.game.possible_users.items()
                for load in {user.load for user in users[:3]} | {sum(user.load for user in users[:2])}
            )
        )
        self._cost = cache(lambda key, load: narrow(resources[key].cost(load) * self._scale))

    def total_cost(self, choices: Mapping[str, Configuration]) -> Fraction:
        return Fraction(sum(self._cost(*use) for use in self.game.loads(choices).items()), self._scale)

    def _someone_leaves_anyway(self, choices: Mapping[str, Configuration]) -> bool:
        """Most profiles fail early: a player would move even if all that she shares were free."""
        loads, cost = self.game.loads(choices), self._cost
        for player in self.game.players:
            own, demand = choices[player.id], player.load
            prices: dict[str, Rational] = {}
            for key in player.space.ground:
                load = loads.get(key, 0)
                if key in own:
                    prices[key] = cost(key, load) if load == demand else 0
                else:
                    prices[key] = cost(key, load + demand) - cost(key, load)
            if sum(prices[key] for key in player.space.cheapest(prices)) < sum(prices[key] for key in own):
                return True
        return False

    def is_stable(self, choices: Mapping[str, Configuration], budget: Budget) -> bool:
        """A "yes" has passed the checker."""
        if self._someone_leaves_anyway(choices):
            return False
        if (
            self._convex
            and check(self.game, marginal_cost_pricing(self.game, choices, list(choices))).equilibrium
        ):
            return True
        program = PaymentProgram(self.game, choices, self._cost)
        packing = program.solve(budget, until_short=True)
        if packing.objective < program.total_cost:
            return False
        return certified(self.game, payments_of(program, packing, self._scale)).equilibrium
