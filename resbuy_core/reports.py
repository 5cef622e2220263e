"""Results as the command line prints them: JSON fields, and readable tables."""

import sys
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from .model.amounts import exact, total, written
from .model.checker import Verdict
from .model.diagnosis import diagnose
from .model.game import Game
from .model.profiles import write_profile
from .solvers.analysis import Analysis
from .solvers.methods import METHODS
from .solvers.solution import Solution

INFINITE = "inf"


def _exact(amount: Fraction | None) -> str | None:
    return None if amount is None else exact(amount)


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The last column is the long one, and is not padded."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in (header, *rows))
    return "\n".join(lines)


def progress_line() -> Callable[[str], None]:
    last = time.monotonic()

    def show(status: str) -> None:
        nonlocal last
        if time.monotonic() > last + 0.5:
            last = time.monotonic()
            print(f"\r\033[K{status} (Ctrl+C stops)", end="", file=sys.stderr, flush=True)

    return show


def solution_fields(solution: Solution, trace: bool) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "verdict": solution.verdict,
        "method": solution.method,
        "total_cost": _exact(solution.total_cost),
        "profile": None if solution.profile is None else write_profile(solution.profile),
    }
    if trace:
        fields["trace"] = [
            {"cut": step.cut, "element": step.element, "player": step.player, "payment": exact(step.payment)}
            for step in solution.trace
        ]
    if optimum := solution.optimum:
        bounds = {"cost": optimum.cost, "lower_bound": optimum.lower_bound, "gap": optimum.gap}
        fields["optimum"] = {key: exact(value) for key, value in bounds.items()} | {"proved": optimum.proved}
    return fields | ({"note": solution.note} if solution.note else {})


def solution_text(game: Game, solution: Solution, trace: bool) -> str:
    head = [f"Game:     {diagnose(game).summary}", f"Method:   {METHODS[solution.method].title}"]
    head.append(f"Verdict:  {'no equilibrium' if solution.verdict == 'none' else solution.verdict}")
    if solution.total_cost is not None:
        head.append(f"Cost:     {written(solution.total_cost)}")
    parts = ["\n".join(head), solution.note]
    if trace and solution.trace:
        rows = [
            (str(number), step.player, step.element, written(step.payment), ", ".join(step.cut))
            for number, step in enumerate(solution.trace, 1)
        ]
        parts.append(_table(("Iteration", "Player", "Buys", "Pays", "Cut"), rows))
    if solution.profile is not None:
        shares = [
            (
                player,
                written(total(own.values())),
                ", ".join(f"{key}: {written(paid)}" for key, paid in own.items()),
            )
            for player, own in solution.profile.items()
        ]
        parts.append(_table(("Player", "Pays", "For"), shares))
    return "\n\n".join(filter(None, parts))


def verdict_fields(verdict: Verdict) -> dict[str, Any]:
    deviations = [
        {
            "player": move.player,
            "to": move.to,
            "pays": _exact(move.pays) or INFINITE,
            "would_pay": exact(move.would_pay),
        }
        for move in verdict.deviations
    ]
    return {"equilibrium": verdict.equilibrium, "deviations": deviations}


def verdict_text(verdict: Verdict) -> str:
    if verdict.equilibrium:
        return "An equilibrium: no player can get what she needs for less."
    rows = [
        (
            move.player,
            "not served" if move.pays is None else written(move.pays),
            written(move.would_pay),
            ", ".join(move.to),
        )
        for move in verdict.deviations
    ]
    return "Not an equilibrium.\n\n" + _table(("Player", "Pays", "Would pay", "By using"), rows)


def analysis_fields(analysis: Analysis) -> dict[str, Any]:
    def price(ratio: Fraction | None) -> str | None:
        return _exact(ratio) or (INFINITE if analysis.complete and analysis.stable else None)

    # JSON readers, Python's among them, refuse integers of thousands of digits.
    countable = analysis.profiles is not None and analysis.profiles < 10**300
    return {
        "profiles": analysis.profiles if countable else None,
        "optimum": _exact(analysis.optimum),
        "equilibria": analysis.equilibria,
        "best": _exact(analysis.best),
        "worst": _exact(analysis.worst),
        "price_of_anarchy": price(analysis.price_of_anarchy),
        "price_of_stability": price(analysis.price_of_stability),
        "complete": analysis.complete,
        "summary": analysis.summary,
    }


def analysis_text(analysis: Analysis) -> str:
    fields, missing = analysis_fields(analysis), "-" if analysis.complete else "unknown"
    so_far = () if analysis.complete else ("equilibria", "best", "worst")
    rows = [
        (key.replace("_", " ") + " so far" * (key in so_far), missing if value is None else str(value))
        for key, value in fields.items()
        if key not in ("complete", "summary")
    ]
    return f"{analysis.summary}\n\n{_table(rows[0], rows[1:])}"
