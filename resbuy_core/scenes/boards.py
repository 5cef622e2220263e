"""Picks the board for a game."""

from collections.abc import Iterable
from fractions import Fraction

from ..model.amounts import ZERO
from ..model.game import Choices, Game
from ..model.spaces import Choose
from .board import Board
from .graph_board import GraphBoard
from .machine_board import MachineBoard


def is_graph(game: Game) -> bool:
    return bool(game.resources) and all(resource.ends for resource in game.resources)


def is_scheduling(game: Game) -> bool:
    """Such games are told in terms of jobs and machines."""
    jobs = all(isinstance(player.space, Choose) and player.space.rank == 1 for player in game.players)
    return jobs and not is_graph(game)


def board_for(game: Game, dearest: Fraction = ZERO) -> Board:
    """`dearest` is the greatest cost that the board will have to show."""
    return GraphBoard(game) if is_graph(game) else MachineBoard(game, dearest, is_scheduling(game))


def dearest_in(game: Game, profiles: Iterable[Choices]) -> Fraction:
    return max((cost for choices in profiles for cost in game.costs(choices).values()), default=ZERO)
