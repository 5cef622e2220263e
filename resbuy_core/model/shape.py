"""Checks a cost on the loads its resource can get, and tells whether it is concave or convex there."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import lcm

from .. import limits
from ..budget import Budget
from ..errors import GameError
from .amounts import Rational, narrow, shown, shown_apart
from .costs import Cost, TableCost


@dataclass(frozen=True)
class Bend:
    """Three loads between which the cost per unit of load changes."""

    loads: tuple[Rational, Rational, Rational]
    before: Fraction
    after: Fraction

    def __str__(self) -> str:
        low, middle, high = (shown(Fraction(load)) for load in self.loads)
        before, after = shown_apart(self.before, self.after)
        unit = "" if self.loads[1] - self.loads[0] == self.loads[2] - self.loads[1] == 1 else " per unit"
        return (
            f"its marginal cost {'rises' if self.after > self.before else 'falls'} from {before}{unit} "
            f"(load {low} to {middle}) to {after} (load {middle} to {high})"
        )


@dataclass(frozen=True)
class Shape:
    """`rise` refutes concavity and `fall` refutes convexity."""

    rise: Bend | None
    fall: Bend | None

    @property
    def name(self) -> str:
        if self.rise:
            return "neither" if self.fall else "convex"
        return "concave" if self.fall else "linear"


@lru_cache(maxsize=64)
def possible_loads(demands: tuple[Rational, ...]) -> Sequence[Rational] | None:
    """All sums of some of the demands, ascending from 0; None if they are too many to list."""
    scale = lcm(*(demand.denominator for demand in demands))
    sums = {0}
    if len(set(demands)) == 1:
        sums = {count * int(demands[0] * scale) for count in range(len(demands) + 1)}
    else:
        for units in (int(demand * scale) for demand in demands):
            sums |= {load + units for load in sums}
            if len(sums) > limits.LOADS_PER_RESOURCE:
                return None
    return tuple(load if scale == 1 else Fraction(load, scale) for load in sorted(sums))


@lru_cache(maxsize=64)
def _extreme_loads(demands: tuple[Rational, ...]) -> Sequence[Rational]:
    """0, the two least and the two greatest loads: enough for a cost that bends one way."""
    least, second = sorted(demands)[:2]
    next_demand = min((demand for demand in demands if demand > least), default=least + second)
    greatest = sum(demands)
    return sorted({0, least, min(next_demand, least + second), greatest - least, greatest})


def cost_shape(cost: Cost, demands: tuple[Rational, ...], budget: Budget | None = None) -> Shape:
    """The shape of a cost whose possible users have these demands. A negative or falling cost raises."""
    loads = _extreme_loads(demands) if cost.bends_one_way and len(demands) > 8 else possible_loads(demands)
    if isinstance(cost, TableCost):
        cost(sum(demands))
    if loads is None:
        raise GameError(
            f"it can get more than {limits.LOADS_PER_RESOURCE:,} different loads, too many to check "
            "this cost on; use rounder demands, or a polynomial cost"
        )
    values: list[Rational] = []
    for load in loads:
        if budget and len(values) % 64 == 1:
            budget.spend()
        values.append(narrow(cost(load)))
    slopes = [_slope(*start, *end) for start, end in pairwise(zip(loads, values, strict=True))]
    bends: dict[bool, Bend] = {}
    for index, (before, after) in enumerate(pairwise(slopes)):
        if before != after and (after > before) not in bends:
            at = loads[index], loads[index + 1], loads[index + 2]
            bends[after > before] = Bend(at, Fraction(before), Fraction(after))
    return Shape(rise=bends.get(True), fall=bends.get(False))


def _slope(low: Rational, at_low: Rational, high: Rational, at_high: Rational) -> Rational:
    if at_high < 0:
        raise GameError(f"its cost is negative ({shown(Fraction(at_high))}) at load {shown(Fraction(high))}")
    if at_high < at_low:
        before, after = shown_apart(Fraction(at_low), Fraction(at_high))
        raise GameError(
            f"its cost falls from {before} at load {shown(Fraction(low))} to {after} at load "
            f"{shown(Fraction(high))}; a cost may never fall as the load grows"
        )
    return at_high - at_low if high - low == 1 else Fraction(at_high - at_low) / (high - low)
