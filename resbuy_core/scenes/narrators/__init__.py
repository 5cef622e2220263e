"""One narrator for each method: it runs the solver, and turns the steps into a Run."""

from collections.abc import Callable

from ...budget import Budget
from ...model.diagnosis import diagnose
from ...model.game import Game
from ...solvers.methods import choose_method
from . import convex, dynamics, exchanges, matroid, optimum
from .telling import Telling

__all__ = ["Telling", "narrate"]

NARRATORS: dict[str, Callable[[Game, Budget], Telling]] = {
    "matroid": matroid.narrate,
    "insertion": convex.narrate_insertion,
    "pricing": convex.narrate_pricing,
    "exchanges": exchanges.narrate_test,
    "repair": exchanges.narrate_repair,
    "optimum": optimum.narrate_optimum,
    "search": optimum.narrate_search,
    "dynamics": dynamics.narrate,
}


def narrate(game: Game, method: str = "auto", budget: Budget | None = None) -> Telling:
    """The game's `view` and `profile` supply a method's options. Raises OutOfBudgetError at the limit."""
    budget, name = budget or Budget(), choose_method(diagnose(game), method).name
    telling = NARRATORS[name](game, budget)
    if method == "auto" and name == "optimum" and telling.verdict == "unknown" and budget.remaining:
        return NARRATORS["search"](game, budget)
    return telling
