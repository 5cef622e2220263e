"""The only module that talks to HiGHS. What comes back is a proposal, in floating point."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Any

import highspy

from ..budget import Budget
from ..model.amounts import Rational

_GRID = 2**40
_DEAREST = Fraction(10**15)


def _solver(budget: Budget | None = None) -> Any:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    if budget:
        solver.setOptionValue("time_limit", budget.remaining)
    return solver


class FloatPacking:
    """A packing program, scaled so that its maximum is at most 1."""

    def __init__(self, size: int, scale: Rational) -> None:
        self._scale = Fraction(scale or 1)
        self._solver = _solver()
        self._solver.addVars(size, [0.0] * size, [inf] * size)
        self._solver.changeColsCost(size, list(range(size)), [-1.0] * size)

    def solve_with(
        self, rows: Iterable[tuple[Sequence[int], Rational]], budget: Budget
    ) -> list[Fraction] | None:
        for variables, bound in rows:
            limit = float(bound / self._scale) if bound < 2 * self._scale else 2.0
            self._solver.addRow(-inf, limit, len(variables), list(variables), [1.0] * len(variables))
        self._solver.setOptionValue("time_limit", self._solver.getRunTime() + budget.remaining)
        self._solver.run()
        if self._solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        values = self._solver.getSolution().col_value
        return [Fraction(max(0, int(value * _GRID)), _GRID) * self._scale for value in values]

    def basis(self) -> tuple[list[int], list[int]]:
        """The basic variables and the tight rows."""
        basis, basic = self._solver.getBasis(), highspy.HighsBasisStatus.kBasic
        return (
            [index for index, status in enumerate(basis.col_status) if status == basic],
            [index for index, status in enumerate(basis.row_status) if status != basic],
        )


@dataclass(frozen=True)
class Outcome:
    values: Sequence[float] | None
    bound: float
    finished: bool


class MixedProgram:
    """A minimisation over non-negative variables. Costs stay exact until `solve` scales them."""

    def __init__(self) -> None:
        self.costs: list[Rational] = []
        self._uppers: list[float] = []
        self._whole: list[int] = []
        self._row_bounds: list[tuple[float, float]] = []
        self._starts: list[int] = []
        self._columns: list[int] = []
        self._entries: list[float] = []

    def continuous(self, cost: Rational = 0, upper: Rational = 1) -> int:
        self.costs.append(cost)
        self._uppers.append(float(upper))
        return len(self.costs) - 1

    def binary(self, cost: Rational = 0) -> int:
        self._whole.append(self.continuous(cost))
        return self._whole[-1]

    def require(self, terms: Mapping[int, Rational], least: float = -inf, most: float = inf) -> None:
        self._row_bounds.append((least, most))
        self._starts.append(len(self._columns))
        self._columns += terms
        self._entries += map(float, terms.values())

    def balance(self, left: Iterable[int], right: Iterable[int], excess: int = 0) -> None:
        """The sum of `left` exceeds the sum of `right` by exactly `excess`."""
        self.require(dict.fromkeys(left, 1) | dict.fromkeys(right, -1), excess, excess)

    def cap(self, small: Iterable[int], large: Iterable[int]) -> None:
        """The sum of `small` is at most the sum of `large`."""
        self.require(dict.fromkeys(small, 1) | dict.fromkeys(large, -1), most=0)

    def solve(self, unit: Fraction, budget: Budget, watch: Callable[[float, float], None]) -> Outcome:
        """Minimise the cost, counted in `unit`s, to within half a unit. `watch` sees best and bound."""
        solver, size = _solver(budget), len(self.costs)
        solver.setOptionValue("mip_rel_gap", 0.0)
        solver.setOptionValue("mip_abs_gap", 0.4)
        solver.addVars(size, [0.0] * size, self._uppers)
        scaled = [float(min(cost / unit, _DEAREST)) if cost else 0.0 for cost in self.costs]
        solver.changeColsCost(size, list(range(size)), scaled)
        solver.changeColsIntegrality(len(self._whole), self._whole, [1] * len(self._whole))
        lower, upper = ([bounds[side] for bounds in self._row_bounds] for side in (0, 1))
        solver.addRows(
            len(lower), lower, upper, len(self._columns), self._starts, self._columns, self._entries
        )

        def on_progress(event: Any) -> None:
            watch(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)
            if not budget.remaining:
                event.interrupt()

        solver.cbMipInterrupt.subscribe(on_progress)
        solver.run()
        solution = solver.getSolution()
        finished = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        found = solver.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        return Outcome(solution.col_value if found else None, solver.getInfo().mip_dual_bound, finished)
