"""Parses cost formulas into trees. Nothing here executes the user's text."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from .. import limits
from ..errors import GameError, quoted, suggestion
from .amounts import to_amount
from .arithmetic import OPERATIONS

FUNCTIONS = ("min", "max", "sqrt", "log")
_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[^\W\d]\w*|\*\*|\S")
_SPELLINGS = {"**": "^", "−": "-", "×": "*", "·": "*"}


@dataclass(frozen=True)
class Operation:
    """An operator or function applied to operands; the operator "x" is the load itself."""

    operator: str
    operands: tuple["Formula", ...] = ()


Formula = Fraction | Operation
LOAD = Operation("x")


def parse_formula(text: str, parameters: Mapping[str, Fraction]) -> Formula:
    """Parameters are replaced by their values, and parts without x are worked out at once."""
    limits.at_most(len(text), limits.FORMULA_CHARACTERS, "characters in a formula")
    parser = _Parser([_SPELLINGS.get(token, token) for token in _TOKEN.findall(text)], parameters)
    formula = parser.sum(0)
    if parser.next == ",":
        raise GameError('unexpected ","; write decimals with a point, and a table of costs as a list')
    if parser.next:
        hint = "; write products with *, as in 2*x" if parser.next.isalnum() or parser.next == "(" else ""
        raise GameError(f"unexpected {quoted(parser.next)}{hint}")
    return formula


def evaluate(formula: Formula, load: Fraction) -> Fraction:
    if not isinstance(formula, Operation):
        return formula
    if not formula.operands:
        return load
    return OPERATIONS[formula.operator](*[evaluate(operand, load) for operand in formula.operands])


def _apply(operator: str, *operands: Formula) -> Formula:
    if any(isinstance(operand, Operation) for operand in operands):
        return Operation(operator, operands)
    return OPERATIONS[operator](*operands)


class _Parser:
    """Recursive descent, one method a level of precedence."""

    def __init__(self, tokens: list[str], parameters: Mapping[str, Fraction]) -> None:
        self._tokens = tokens[::-1]
        self._parameters = parameters

    @property
    def next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _take(self, *expected: str) -> str:
        return self._tokens.pop() if self.next in expected else ""

    def _close(self) -> None:
        if not self._take(")"):
            raise GameError(f'expected ")" but found {quoted(self.next) if self.next else "the end"}')

    def sum(self, depth: int) -> Formula:
        formula = self._product(depth)
        while operator := self._take("+", "-"):
            formula = _apply(operator, formula, self._product(depth))
        return formula

    def _product(self, depth: int) -> Formula:
        formula = self._signed_power(depth)
        while operator := self._take("*", "/"):
            formula = _apply(operator, formula, self._signed_power(depth))
        return formula

    def _signed_power(self, depth: int) -> Formula:
        limits.at_most(depth, limits.NESTING, "levels of nesting")
        if sign := self._take("+", "-"):
            return _apply(sign, Fraction(0), self._signed_power(depth + 1))
        base = self._atom(depth)
        return _apply("^", base, self._signed_power(depth + 1)) if self._take("^") else base

    def _atom(self, depth: int) -> Formula:
        if not self.next:
            raise GameError("it ends where a number, x or a parameter should follow")
        token = self._tokens.pop()
        if token == "(":
            inner = self.sum(depth + 1)
            self._close()
            return inner
        if token in FUNCTIONS:
            return self._call(token, depth)
        if token == "x":
            return LOAD
        if token in self._parameters:
            return self._parameters[token]
        if token[0] in "0123456789.":
            return to_amount(token)
        if token.isidentifier():
            hint = suggestion(token, ["x", *FUNCTIONS, *self._parameters])
            raise GameError(f"{quoted(token)} is neither x, a parameter, nor min, max, sqrt or log{hint}")
        raise GameError(f"unexpected {quoted(token)}")

    def _call(self, function: str, depth: int) -> Formula:
        if not self._take("("):
            raise GameError(f"{function} needs brackets, as in {function}(x)")
        arguments = [self.sum(depth + 1)]
        while self._take(","):
            arguments.append(self.sum(depth + 1))
        self._close()
        takes_several = function in ("min", "max")
        if takes_several != (len(arguments) > 1):
            raise GameError(f"{function} takes {'two or more values' if takes_several else 'one value'}")
        return _apply(function, *arguments)
