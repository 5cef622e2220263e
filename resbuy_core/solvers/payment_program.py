"""The linear program behind stable payments for one configuration profile.

Maximise the sum of all payments, where no resource is overpaid and, for each player and each
alternative, she pays no more for what she would drop than the new resources would cost her. The
profile can be made stable exactly when the maximum is the total cost. Rows come from the oracle.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from ..budget import Budget
from ..model.amounts import Rational
from ..model.game import Game
from ..model.spaces import Configuration
from .packing import Packing

CostOf = Callable[[str, Rational], Rational]

# Below this many payments, the exact method alone is faster than loading HiGHS.
LEAST_SIZE_FOR_HIGHS = 40


class Row(NamedTuple):
    variables: tuple[int, ...]
    bound: Rational
    player: str = ""
    to: Configuration = frozenset()


class PaymentProgram:
    def __init__(self, game: Game, choices: Mapping[str, Configuration], cost_of: CostOf) -> None:
        self.game, self.choices = game, choices
        self.users = game.users(choices)
        self.variable: dict[str, dict[str, int]] = {player: {} for player in choices}
        self.rows: list[Row] = []
        self.size = 0
        loads = game.loads(choices)
        for resource, users in self.users.items():
            for index, user in enumerate(users, self.size):
                self.variable[user][resource] = index
            self.rows.append(
                Row(tuple(range(self.size, self.size + len(users))), cost_of(resource, loads[resource]))
            )
            self.size += len(users)
        self.total_cost = sum(row.bound for row in self.rows)
        self._outside = {
            player.id: {
                key: cost_of(key, loads.get(key, 0) + player.load) - cost_of(key, loads.get(key, 0))
                for key in player.space.ground
                if key not in choices[player.id]
            }
            for player in game.players
        }

    def row_for(self, player: str, to: Configuration) -> Row:
        dropped = tuple(index for resource, index in self.variable[player].items() if resource not in to)
        return Row(dropped, sum(self._outside[player].get(resource, 0) for resource in to), player, to)

    def violated_rows(self, value: Callable[[int], Rational], budget: Budget) -> Iterator[Row]:
        for player in self.game.players:
            budget.spend()
            own = {resource: value(index) for resource, index in self.variable[player.id].items()}
            if any(own.values()):
                row = self.row_for(player.id, player.space.cheapest(self._outside[player.id] | own))
                if sum(map(value, row.variables)) > row.bound:
                    yield row

    def solve(self, budget: Budget, until_short: bool = False) -> Packing:
        """With `until_short`, stop as soon as the maximum is known to fall short of the total cost."""
        packing = self._proposed_start(budget) if self.size >= LEAST_SIZE_FOR_HIGHS else None
        if packing is None or not packing.dual_feasible:
            shared = self.rows[: len(self.users)]
            packing = self._at_basis([row.variables[0] for row in shared], list(range(len(shared))), budget)
        while True:
            packing.restore_feasibility(budget)
            if until_short and packing.objective < self.total_cost:
                return packing
            if not (rows := list(self.violated_rows(packing.value, budget))):
                return packing
            self.rows += rows
            for row in rows:
                packing.add_row(row.variables, row.bound)

    def _at_basis(self, basic: list[int], tight_rows: list[int], budget: Budget) -> Packing:
        packing = Packing(self.size)
        for row in self.rows:
            packing.add_row(row.variables, row.bound)
        packing.adopt(basic, tight_rows, budget)
        return packing

    def _proposed_start(self, budget: Budget) -> Packing | None:
        """HiGHS gathers the rows that matter and proposes a basis. None of its numbers is kept."""
        from .highs import FloatPacking

        proposal = FloatPacking(self.size, self.total_cost)
        known, rows = set(self.rows), list(self.rows)
        while rows:
            if (values := proposal.solve_with([(row.variables, row.bound) for row in rows], budget)) is None:
                return None
            rows = [row for row in self.violated_rows(values.__getitem__, budget) if row not in known]
            known.update(rows)
            self.rows += rows
        return self._at_basis(*proposal.basis(), budget)
