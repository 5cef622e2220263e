"""Resource buying games in exact arithmetic.

The names in `__all__` are the public API, described in docs/python.md. Submodules are internal.
"""

from .budget import Budget, OutOfBudgetError
from .errors import GameError, NotApplicableError
from .formats.game_file import game_from_dict, game_to_dict, save_game
from .formats.opening import load_game
from .model.checker import check
from .model.diagnosis import diagnose
from .model.game import Game
from .samples import sample
from .solvers.search import analyze
from .solvers.solution import solve
from .solvers.stability import stable_payments

__all__ = [
    "Budget",
    "Game",
    "GameError",
    "NotApplicableError",
    "OutOfBudgetError",
    "analyze",
    "check",
    "diagnose",
    "game_from_dict",
    "game_to_dict",
    "load_game",
    "sample",
    "save_game",
    "solve",
    "stable_payments",
]
