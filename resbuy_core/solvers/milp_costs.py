"""Each shape of cost as rows of a mixed-integer program."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from ..budget import OutOfBudgetError
from ..model.amounts import Rational
from ..model.game import Game
from ..model.shape import possible_loads
from .highs import MixedProgram

Point = tuple[Rational, Fraction]

_MOST_PIECE_VARIABLES = 600
_WIDEST_LOAD_RATIO = 10**6


def charge(program: MixedProgram, game: Game, resource: str, demands: dict[int, Rational]) -> int:
    """Add a resource's cost, given each possible user's variable and demand.

    Returns the common denominator of the values that the cost can take.
    """
    loads = possible_loads(tuple(demands.values()))
    if loads is None:
        raise OutOfBudgetError(f"{resource} can get too many different loads")
    points = [(load, game.resource[resource].cost(load)) for load in loads]
    corners, shape = _corners(points), game.shapes[resource].name
    if shape == "linear":
        for variable, demand in demands.items():
            program.costs[variable] += game.resource[resource].cost(demand)
    elif shape == "convex":
        _convex(program, corners, demands)
    elif shape == "concave" and (len(corners) <= 3 or len(corners) * len(demands) <= _MOST_PIECE_VARIABLES):
        _concave(program, corners, demands)
    else:
        _by_level(program, points, demands)
    return lcm(*(value.denominator for _, value in points))


def _slope(start: Point, end: Point) -> Fraction:
    return (end[1] - start[1]) / (end[0] - start[0])


def _corners(points: Sequence[Point]) -> list[Point]:
    inner = zip(points, points[1:], points[2:], strict=False)
    return [points[0], *(b for a, b, c in inner if _slope(a, b) != _slope(b, c)), points[-1]]


def _convex(program: MixedProgram, corners: list[Point], demands: dict[int, Rational]) -> None:
    """The load fills the segments, and does so cheapest first of its own accord."""
    segments = {program.continuous(end[1] - start[1]): end[0] - start[0] for start, end in pairwise(corners)}
    _carry(program, demands, segments)


def _carry(program: MixedProgram, demands: dict[int, Rational], capacities: dict[int, Rational]) -> None:
    """The capacities bought must hold the load. Scaled, so that HiGHS drops no entry as too small."""
    least = Fraction(min([*demands.values(), *capacities.values()]))
    if sum(demands.values()) > least * _WIDEST_LOAD_RATIO:
        raise OutOfBudgetError("the demands have more digits than the solver can tell apart")
    terms = {key: demand / least for key, demand in demands.items()}
    program.require(terms | {key: -capacity / least for key, capacity in capacities.items()}, most=0)


def _concave(program: MixedProgram, corners: list[Point], demands: dict[int, Rational]) -> None:
    """A concave cost is the least of some tariffs, each a fee plus a rate. The users pick one together."""
    tariffs = [
        (start[1] - _slope(start, end) * start[0], _slope(start, end)) for start, end in pairwise(corners)
    ]
    if corners[1][0] == min(demands.values()):
        # The first piece serves one load only, and the second is as good there.
        tariffs = tariffs[1:]
    picks = [program.binary(fee) for fee, _ in tariffs]
    for variable, demand in demands.items():
        if len(tariffs) == 1:
            program.costs[variable] += tariffs[0][1] * demand
            program.cap([variable], picks)
            continue
        parts = [program.continuous(rate * demand) for _, rate in tariffs]
        program.cap([variable], parts)
        for part, pick in zip(parts, picks, strict=True):
            program.cap([part], [pick])


def _by_level(program: MixedProgram, points: list[Point], demands: dict[int, Rational]) -> None:
    """Any cost: one binary variable for each load."""
    levels = {program.binary(value): load for load, value in points[1:]}
    used = program.continuous()
    program.balance([used], levels)
    _carry(program, demands, levels)
    for variable in demands:
        program.cap([variable], [used])
