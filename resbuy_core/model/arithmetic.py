"""The operations of cost formulas: exact where the result is rational, and bounded in size."""

from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from math import isqrt

from .. import limits
from ..errors import GameError

DECIMAL_PLACES = 12
_SCALE = 10**DECIMAL_PLACES
_TOO_LONG = f"a value would have more than {limits.INTERMEDIATE_BITS:,} bits, which is the limit"


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _bounded(value: Fraction) -> Fraction:
    if _bits(value) > limits.INTERMEDIATE_BITS:
        raise GameError(_TOO_LONG)
    return value


def _decimal(value: Fraction) -> Decimal:
    return Decimal(value.numerator) / value.denominator


def _rounded(value: Decimal) -> Fraction:
    return Fraction(round(value * _SCALE), _SCALE)


def _divide(numerator: Fraction, denominator: Fraction) -> Fraction:
    if not denominator:
        raise GameError("it divides by zero")
    return _bounded(numerator / denominator)


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if not base and exponent < 0:
        raise GameError("it divides by zero")
    if abs(exponent) * max(_bits(base) - 1, 1) > limits.INTERMEDIATE_BITS:
        raise GameError(f"a power is too large: {_TOO_LONG}")
    if exponent.denominator == 1:
        return _bounded(base**exponent.numerator)
    if base < 0:
        raise GameError("it takes a root of a negative number")
    with localcontext(prec=50):
        return _bounded(_rounded(_decimal(base) ** _decimal(exponent)))


def _square_root(value: Fraction) -> Fraction:
    if value < 0:
        raise GameError("it takes the square root of a negative number")
    root = Fraction(isqrt(value.numerator), isqrt(value.denominator))
    if root * root == value:
        return root
    twice_scaled = isqrt(4 * _SCALE**2 * value.numerator // value.denominator)
    return Fraction((twice_scaled + 1) // 2, _SCALE)


def _logarithm(value: Fraction) -> Fraction:
    if value <= 0:
        raise GameError("it takes the logarithm of a number that is not positive")
    with localcontext(prec=30):
        return _rounded(_decimal(value).ln())


OPERATIONS: dict[str, Callable[..., Fraction]] = {
    "+": lambda left, right: _bounded(left + right),
    "-": lambda left, right: _bounded(left - right),
    "*": lambda left, right: _bounded(left * right),
    "/": _divide,
    "^": _power,
    "min": min,
    "max": max,
    "sqrt": _square_root,
    "log": _logarithm,
}
