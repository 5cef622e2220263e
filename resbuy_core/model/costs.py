"""What a resource costs at each load."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction

from .. import limits
from ..errors import GameError, about, quoted
from .amounts import LARGEST, ZERO, Rational, shown, to_amount, to_json_number
from .curvature import bends_one_way
from .formula import Formula, Operation, evaluate, parse_formula

WrittenCost = int | str | list[int | str]


class Cost(ABC):
    """A function of the load, 0 at load 0. `written` is its form in a game file."""

    written: WrittenCost
    bends_one_way = False

    @abstractmethod
    def __call__(self, load: Rational) -> Fraction: ...

    def marginal(self, load: Rational, demand: Rational = 1) -> Fraction:
        """What one more user with this demand adds to the cost."""
        return self(load + demand) - self(load)


class FormulaCost(Cost):
    def __init__(self, written: int | str, formula: Formula) -> None:
        self.written = written
        self.bends_one_way = bends_one_way(formula)
        self._formula = formula
        self._known: dict[tuple[int, int], Fraction] = {(0, 1): ZERO}

    def __call__(self, load: Rational) -> Fraction:
        key = load.as_integer_ratio()
        value = self._known.get(key)
        if value is None:
            value = self._evaluate(Fraction(load))
            if len(self._known) < limits.LOADS_PER_RESOURCE:
                self._known[key] = value
        return value

    def _evaluate(self, load: Fraction) -> Fraction:
        try:
            value = evaluate(self._formula, load)
            if abs(value.numerator) > LARGEST * value.denominator:
                raise GameError(f"it is larger than the limit of 1e{limits.DECIMAL_EXPONENT}")
        except GameError as error:
            raise GameError(f"cost {quoted(self.written)} at load {shown(load)}: {error}") from None
        return value


class TableCost(Cost):
    def __init__(self, written: list[int | str], values: list[Fraction]) -> None:
        self.written = written
        self.values = (ZERO, *values)

    def __call__(self, load: Rational) -> Fraction:
        if load.denominator != 1:
            raise GameError(
                f"its load can be {shown(Fraction(load))}, but a cost table covers whole loads only; "
                "use a formula"
            )
        if load.numerator >= len(self.values):
            raise GameError(
                f"its cost table is too short: it ends at load {len(self.values) - 1}, "
                f"but the load can reach {load}"
            )
        return self.values[load.numerator]


def read_cost(written: object, parameters: Mapping[str, Fraction]) -> Cost:
    """A number, a formula in x, or a list of the costs at loads 1, 2, ..."""
    if not isinstance(written, list | tuple):
        return FormulaCost(*_read_term(written, parameters))
    if not written:
        raise GameError("its cost table is empty")
    entries, values = [], []
    for entry in written:
        text, value = _read_term(entry, parameters)
        if isinstance(value, Operation):
            raise GameError(f"the cost table entry {quoted(entry)} uses x; only a formula may")
        entries.append(text)
        values.append(to_amount(value) if isinstance(entry, str) else value)
    return TableCost(entries, values)


def _read_term(term: object, parameters: Mapping[str, Fraction]) -> tuple[int | str, Formula]:
    if type(term) is int and abs(term) < 2**53:
        return term, Fraction(term)
    if isinstance(term, str):
        with about(f"cost {quoted(term)}"):
            return term, parse_formula(term, parameters)
    with about("cost"):
        amount = to_amount(term)
    return to_json_number(amount), amount
