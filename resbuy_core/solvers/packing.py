"""An exact dual simplex method for packing programs: maximise the sum of non-negative variables,
where each row bounds the sum of some of them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..budget import Budget
from ..model.amounts import Rational, narrow

_OBJECTIVE = -1


class Packing:
    """A sparse dictionary: each basic variable equals its value less its row times the others.

    Variables 0 to size - 1 are the program's own, and size + k is the slack of row k.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._rows: dict[int, dict[int, Rational]] = {_OBJECTIVE: dict.fromkeys(range(size), -1)}
        self._values: dict[int, Rational] = {_OBJECTIVE: 0}

    @property
    def objective(self) -> Rational:
        """With a dual feasible basis, an upper bound on the maximum."""
        return self._values[_OBJECTIVE]

    @property
    def dual_feasible(self) -> bool:
        return all(entry >= 0 for entry in self._rows[_OBJECTIVE].values())

    def value(self, variable: int) -> Rational:
        return self._values.get(variable, 0)

    def weight(self, row: int) -> Rational:
        """The row's dual value."""
        return self._rows[_OBJECTIVE].get(self._size + row, 0)

    def add_row(self, variables: Iterable[int], bound: Rational) -> None:
        row: dict[int, Rational] = {}
        for variable in variables:
            if variable in self._rows:
                bound -= self._values[variable]
                _subtract(row, self._rows[variable], 1)
            else:
                _subtract(row, {variable: -1}, 1)
        slack = self._size + len(self._rows) - 1
        self._rows[slack], self._values[slack] = row, bound

    def adopt(self, basic: Sequence[int], tight_rows: Sequence[int], budget: Budget) -> None:
        """Pivot towards a proposed basis, as far as it is one."""
        tight = {self._size + row for row in tight_rows}
        for variable in basic:
            budget.spend()
            if rows := [slack for slack in tight if variable in self._rows[slack]]:
                leaving = min(rows, key=lambda slack: len(self._rows[slack]))
                self._pivot(leaving, variable)
                tight.remove(leaving)

    def restore_feasibility(self, budget: Budget) -> None:
        """Bland's rule, which cannot cycle. The bounds are non-negative, so 0 is always feasible."""
        while negative := [basic for basic, value in self._values.items() if value < 0]:
            budget.spend()
            leaving, costs = min(key for key in negative if key != _OBJECTIVE), self._rows[_OBJECTIVE]
            _, entering = min(
                (_quotient(costs.get(variable, 0), -entry), variable)
                for variable, entry in self._rows[leaving].items()
                if entry < 0
            )
            self._pivot(leaving, entering)

    def _pivot(self, leaving: int, entering: int) -> None:
        row, value = self._rows.pop(leaving), self._values.pop(leaving)
        pivot = row.pop(entering)
        row[leaving] = 1
        if pivot != 1:
            row = {variable: _quotient(entry, pivot) for variable, entry in row.items()}
            value = _quotient(value, pivot)
        for basic, other in self._rows.items():
            if factor := other.pop(entering, 0):
                _subtract(other, row, factor)
                self._values[basic] -= factor * value
        self._rows[entering], self._values[entering] = row, value


def _quotient(numerator: Rational, denominator: Rational) -> Rational:
    if denominator in (1, -1):
        return numerator * denominator
    return narrow(Fraction(numerator) / denominator)


def _subtract(row: dict[int, Rational], other: dict[int, Rational], factor: Rational) -> None:
    for variable, entry in other.items():
        if difference := row.get(variable, 0) - factor * entry:
            row[variable] = difference
        else:
            del row[variable]
