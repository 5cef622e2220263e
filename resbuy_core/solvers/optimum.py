"""The social optimum, by mixed-integer programming on HiGHS.

1. Each strategy space and each cost becomes rows of one program.
2. HiGHS proposes a solution; the oracles turn it into configurations, which are costed exactly.
3. Every total cost is a multiple of one unit. The result is called optimal only when HiGHS's lower
   bound lies less than a unit below it, and floating point can tell such units apart.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, isfinite, lcm

from ..budget import Budget, OutOfBudgetError
from ..model.amounts import ZERO, shown, total
from ..model.game import Game
from ..model.spaces import Configuration
from .enumeration import Profiles
from .highs import MixedProgram
from .insertion import insertions
from .milp_costs import charge
from .milp_spaces import Uses, forbid_dependence, formulate
from .milp_steiner import formulate_steiner
from .repair import going_it_alone

_MOST_UNITS = 10**9
_MOST_PROFILES_LISTED = 20_000
_MOST_VARIABLES = 600_000


@dataclass(frozen=True)
class Optimum:
    choices: Mapping[str, Configuration]
    cost: Fraction
    lower_bound: Fraction
    why_unproved: str = ""

    @property
    def proved(self) -> bool:
        return self.cost == self.lower_bound

    @property
    def gap(self) -> Fraction:
        """How far above the optimum the cost may be, as a share of the cost."""
        return 1 - self.lower_bound / self.cost if self.cost else ZERO

    def __str__(self) -> str:
        if self.proved:
            return f"The social optimum costs {shown(self.cost)}."
        return (
            f"The best profile found costs {shown(self.cost)}. The search could not prove that none is "
            f"cheaper, because {self.why_unproved}; the lower bound is {shown(self.lower_bound)}, "
            f"a gap of {float(self.gap):.2%}."
        )


def social_optimum(game: Game, budget: Budget) -> Optimum:
    """At the budget's end, returns the best profile found with its gap."""
    search = _Search(game, budget)
    try:
        search.run()
    except OutOfBudgetError as error:
        return Optimum(search.best, search.cost, search.bound, str(error))
    return Optimum(search.best, search.cost, search.cost)


class _Search:
    def __init__(self, game: Game, budget: Budget) -> None:
        self._game, self._budget = game, budget
        self._program = MixedProgram()
        self._uses: dict[str, Uses] = {}
        self.best = {step.player: frozenset(step.payments) for step in insertions(game, list(game.player))}
        self.cost = game.total_cost(self.best)
        # Company never makes a resource cheaper, and with convex costs it saves nothing at all.
        alone = [game.total_cost({player: own}) for player, own in going_it_alone(game).items()]
        convex = not any(shape.fall for shape in game.shapes.values())
        self.bound = total(alone) if convex else max(alone, default=ZERO)

    def run(self) -> None:
        if self.cost == self.bound:
            return
        self._budget.report(0, "Building the program")
        try:
            unit = Fraction(1, self._formulate())
        except OutOfBudgetError as error:
            self._compare_all(str(error))
            return
        resolved = self.cost <= unit * _MOST_UNITS and max(self._program.costs) <= unit * _MOST_UNITS * 1000
        self._solve(unit if resolved else self.cost / _MOST_UNITS, resolved)
        if self.bound < self.cost:
            self._compare_all("the costs have more digits than the solver can tell apart")

    def _formulate(self) -> int:
        """Returns the common denominator of all costs."""
        game, program = self._game, self._program
        if steiner := formulate_steiner(game, program):
            self._uses = dict.fromkeys(game.player, steiner[0])
            return lcm(*(cost.denominator for cost in steiner[1].values()))
        for player in game.players:
            self._stay_small()
            self._uses[player.id] = formulate(player.space, program)
        denominator = 1
        for resource, users in game.possible_users.items():
            self._stay_small()
            if demands := {self._uses[user.id][resource]: user.load for user in users}:
                denominator = lcm(denominator, charge(program, game, resource, demands))
        return denominator

    def _stay_small(self) -> None:
        self._budget.spend()
        if len(self._program.costs) > _MOST_VARIABLES:
            raise OutOfBudgetError(f"its program would have more than {_MOST_VARIABLES:,} variables")

    def _solve(self, unit: Fraction, resolved: bool) -> None:
        def watch(best: float, bound: float) -> None:
            found, least = min(float(self.cost), best * float(unit)), max(0.0, bound * float(unit))
            self._budget.report(least / found if found else 1, f"Best so far {found:.6g}, bound {least:.6g}")

        while True:
            outcome = self._program.solve(unit, self._budget, watch)
            valid = outcome.values is not None and self._take(outcome.values)
            if isfinite(outcome.bound):
                # Where units are too fine for floating point, leave a margin far above its error.
                units = ceil(outcome.bound - 0.5) if resolved else int(outcome.bound * (1 - 1e-6))
                if units * unit <= self.cost:
                    self.bound = max(self.bound, units * unit)
            if self.bound == self.cost:
                return
            self._budget.spend()
            if valid or not outcome.finished:
                return

    def _take(self, values: Sequence[float]) -> bool:
        """Keep the profile nearest to HiGHS's solution if it is better. False if rows had to be added."""
        choices, valid = {}, True
        for player in self._game.players:
            uses = self._uses[player.id]
            chosen = [resource for resource, variable in uses.items() if values[variable] > 0.5]
            prices = dict.fromkeys(player.space.ground, 1) | dict.fromkeys(chosen, 0)
            choices[player.id] = player.space.cheapest(prices)
            if player.space.matroid is player.space and not choices[player.id] <= set(chosen):
                forbid_dependence(player.space.matroid, uses, chosen, self._program)
                valid = False
        if (cost := self._game.total_cost(choices)) < self.cost:
            self.best, self.cost = choices, cost
        return valid

    def _compare_all(self, trouble: str) -> None:
        """The last resort where HiGHS cannot decide: a small game is compared exactly."""
        profiles = Profiles(self._game, self._budget, _MOST_PROFILES_LISTED)
        if profiles.classes is not None and profiles.classes <= _MOST_PROFILES_LISTED:
            for choices, _ in profiles:
                self._budget.spend()
                if (cost := self._game.total_cost(choices)) < self.cost:
                    self.best, self.cost = choices, cost
            return
        raise OutOfBudgetError(trouble)
