"""Exact amounts: the one place where numbers are read and written."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal, localcontext
from fractions import Fraction
from math import lcm
from typing import cast

from .. import limits
from ..errors import GameError, quoted

Rational = Fraction | int
"""Inner loops keep whole amounts as ints, which are far faster. Never divide two of them with /."""

ZERO = Fraction(0)
ONE = Fraction(1)
LARGEST = 10**limits.DECIMAL_EXPONENT

_NUMBER = re.compile(r"[+-]?(?:\d+\s*/\s*\d+|(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?)", re.ASCII)


def to_amount(value: object) -> Fraction:
    """Read an integer, a decimal or a string such as "11/2". A float means the decimal it prints as."""
    if isinstance(value, bool) or not isinstance(value, int | Fraction | float | Decimal | str):
        raise GameError(f"{quoted(value)} is not a number")
    amount = Fraction(value) if isinstance(value, int | Fraction) else _parse(str(value).strip())
    if abs(amount.numerator) > LARGEST * amount.denominator:
        raise GameError(f"a number is larger than the limit of 1e{limits.DECIMAL_EXPONENT}")
    return amount


def _parse(text: str) -> Fraction:
    limits.at_most(len(text), limits.NUMBER_CHARACTERS, "characters in a number")
    match = _NUMBER.fullmatch(text)
    if not match:
        raise GameError(f"{quoted(text)} is not a number; write it like 4, 5.5 or 11/2")
    if match[1] and abs(int(match[1])) > limits.DECIMAL_EXPONENT:
        raise GameError(f"the exponent of {quoted(text)} is beyond the limit of {limits.DECIMAL_EXPONENT}")
    try:
        return Fraction("".join(text.split()))
    except ZeroDivisionError:
        raise GameError(f"{quoted(text)} divides by zero") from None


def exact(amount: Fraction) -> str:
    """'4' or '11/2', the form used in machine-readable output."""
    # Decimal prints integers that are too long for str().
    numerator = f"{Decimal(amount.numerator):f}"
    return numerator if amount.denominator == 1 else f"{numerator}/{Decimal(amount.denominator):f}"


def written(amount: Fraction) -> str:
    """Exact, and as a person would write it: '5.5' where the decimal ends soon, else '1/3'."""
    if amount.denominator == 1 or 10**12 % amount.denominator:
        return exact(amount)
    whole, part = divmod(abs(amount.numerator) * (10**12 // amount.denominator), 10**12)
    return f"{'-' if amount < 0 else ''}{whole}.{part:012d}".rstrip("0")


def shown(amount: Fraction) -> str:
    """For a board or a sentence: exact where that is short, else rounded and marked with '≈'."""
    text = written(amount)
    if len(text) <= 12 or (amount.denominator == 1 and len(text) <= 16):
        return text
    with localcontext(prec=6):
        rounded = (Decimal(amount.numerator) / amount.denominator).normalize()
    text = f"{rounded:f}" if -5 < rounded.adjusted() < 9 else f"{rounded:e}"
    return text if Fraction(rounded) == amount else "≈" + text


def shown_apart(first: Fraction, second: Fraction) -> tuple[str, str]:
    """Two amounts that a sentence compares. Rounding must not hide their difference."""
    texts = shown(first), shown(second)
    if first != second and texts[0].lstrip("≈") == texts[1].lstrip("≈"):
        return written(first), written(second)
    return texts


def to_json_number(amount: Fraction) -> int | str:
    """An integer where JavaScript can hold it exactly, else a string."""
    return amount.numerator if amount.denominator == 1 and abs(amount) < 2**53 else written(amount)


def total(amounts: Iterable[Rational]) -> Fraction:
    return Fraction(sum(map(narrow, amounts)))


def narrow(amount: Rational) -> Rational:
    return amount.numerator if amount.denominator == 1 else amount


def as_integers(amounts: Mapping[str, Rational], keys: Iterable[str]) -> dict[str, int]:
    """The amounts times their common denominator: the same order and sums, and far faster."""
    chosen = {key: amounts[key] for key in keys}
    if set(map(type, chosen.values())) == {int}:
        return cast(dict[str, int], chosen)
    ratios = {key: amount.as_integer_ratio() for key, amount in chosen.items()}
    scale = lcm(*{denominator for _, denominator in ratios.values()})
    return {key: numerator * (scale // denominator) for key, (numerator, denominator) in ratios.items()}
