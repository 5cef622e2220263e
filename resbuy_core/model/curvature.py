"""Proves from its form that a formula bends one way only, so that a few loads decide its shape."""

from typing import NamedTuple

from .formula import Formula, Operation


class _Proved(NamedTuple):
    concave: bool = False
    convex: bool = False
    # Non-negative, non-decreasing and convex: such functions stay so when multiplied.
    growing: bool = False


def bends_one_way(formula: Formula) -> bool:
    """True if the formula is surely concave, or surely convex, on all positive loads."""
    proved = _prove(formula)
    return proved.concave or proved.convex


def _prove(formula: Formula) -> _Proved:
    if not isinstance(formula, Operation):
        return _Proved(True, True, formula >= 0)
    if not formula.operands:
        return _Proved(True, True, True)
    parts = [_prove(operand) for operand in formula.operands]
    concave, convex, growing = (all(flags) for flags in zip(*parts, strict=True))
    first, last = formula.operands[0], formula.operands[-1]
    match formula.operator:
        case "+":
            return _Proved(concave, convex, growing)
        case "-":
            return _Proved(parts[0].concave and parts[1].convex, parts[0].convex and parts[1].concave)
        case "*" | "/" if not isinstance(last, Operation):
            return parts[0] if last >= 0 else _Proved(parts[0].convex, parts[0].concave)
        case "*" if not isinstance(first, Operation):
            return parts[1] if first >= 0 else _Proved(parts[1].convex, parts[1].concave)
        case "*":
            return _Proved(False, growing, growing)
        case "^" if not isinstance(last, Operation) and last.denominator == 1:
            return _Proved(False, growing, growing)
        case "min":
            return _Proved(concave=concave)
        case "max":
            return _Proved(False, convex, growing)
    # Roots and logarithms are rounded, so their form proves nothing about their values.
    return _Proved()
