"""`solve`: runs a method, and passes its result through the checker."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from ..budget import Budget, OutOfBudgetError
from ..errors import GameError, quoted
from ..model.checker import certified
from ..model.diagnosis import diagnose
from ..model.game import Game, Profile
from .certificate import Certificate
from .exchanges import Accountant, proportional_payments
from .insertion import insertions
from .matroid import Iteration, iterations, profile_of
from .methods import choose_method
from .pricing import marginal_cost_pricing, player_order
from .repair import repairs, starting_choices
from .search import analyze
from .stability import stable_payments

if TYPE_CHECKING:
    from .optimum import Optimum

SOLVE_METHODS = ("auto", "matroid", "insertion", "repair", "optimum", "search")


@dataclass(frozen=True)
class Solution:
    verdict: Literal["equilibrium", "none", "unknown"]
    method: str
    profile: Profile | None = None
    total_cost: Fraction | None = None
    trace: tuple[Iteration, ...] = ()
    """Algorithm 1's iterations."""
    note: str = ""
    optimum: "Optimum | None" = None
    certificate: Certificate | None = None
    """Why the profile in `optimum` cannot be made stable."""


def solve(game: Game, method: str = "auto", *, budget: Budget | None = None) -> Solution:
    """Look for an equilibrium. At the budget's end (60 s by default) the verdict is "unknown"."""
    if method not in SOLVE_METHODS:
        raise GameError(f"Unknown method {quoted(method)}; the methods are {', '.join(SOLVE_METHODS)}")
    budget, name = budget or Budget(), choose_method(diagnose(game), method).name
    try:
        solution = _RUNNERS[name](game, budget)
    except OutOfBudgetError as error:
        solution = Solution("unknown", name, note=f"The method did not finish, because {error}.")
    if method == "auto" and name == "optimum" and solution.verdict == "unknown" and budget.remaining:
        solution = _search(game, budget)
    if solution.profile is None:
        return solution
    certified(game, solution.profile)
    return replace(solution, total_cost=game.total_cost(solution.profile))


def _matroid(game: Game, budget: Budget) -> Solution:
    trace = tuple(budget.within(iterations(game)))
    return Solution("equilibrium", "matroid", profile_of(game, trace), trace=trace)


def _insertion(game: Game, budget: Budget) -> Solution:
    steps = budget.within(insertions(game, player_order(game, game.view.get("order", ()))))
    payments = {step.player: step.payments for step in steps}
    return Solution("equilibrium", "insertion", {player: payments[player] for player in game.player})


def _repair(game: Game, budget: Budget) -> Solution:
    choices = starting_choices(game)
    for move in repairs(game, choices, budget):
        choices = dict(move.after)
    profile = proportional_payments(game, Accountant(game).accounts(choices))
    return Solution("equilibrium", "repair", profile)


def _optimum(game: Game, budget: Budget) -> Solution:
    from .optimum import social_optimum

    optimum, diagnosis = social_optimum(game, budget), diagnose(game)
    found = Solution("equilibrium", "optimum", note=str(optimum), optimum=optimum)
    if diagnosis.convex and optimum.proved:
        order = player_order(game, game.view.get("order", ()))
        return replace(found, profile=marginal_cost_pricing(game, optimum.choices, order))
    if diagnosis.matroid:
        profile = proportional_payments(game, Accountant(game).accounts(optimum.choices))
        if profile is not None:
            return replace(found, profile=profile)
    try:
        stability = stable_payments(game, optimum.choices, budget=budget.with_grace())
    except OutOfBudgetError:
        return replace(found, verdict="unknown", note=f"{optimum} No time was left to look for payments.")
    if stability.stable:
        return replace(found, profile=stability.profile)
    note = f"{optimum} No payments make this profile stable, though another profile may have some."
    return replace(found, verdict="unknown", note=note, certificate=stability.certificate)


def _search(game: Game, budget: Budget) -> Solution:
    analysis = analyze(game, budget=budget, until_stable=True)
    if not analysis.stable:
        return Solution("none" if analysis.complete else "unknown", "search", note=analysis.summary)
    note = "No equilibrium is cheaper." if analysis.all_listed else ""
    profile = stable_payments(game, analysis.stable[0].choices).profile
    return Solution("equilibrium", "search", profile, note=note)


_RUNNERS = {
    "matroid": _matroid,
    "insertion": _insertion,
    "repair": _repair,
    "optimum": _optimum,
    "search": _search,
}
