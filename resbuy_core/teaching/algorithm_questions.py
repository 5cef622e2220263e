"""Three questions for each iteration of Algorithm 1: the cut, its bottleneck, and the payment."""

from collections.abc import Set
from functools import partial
from itertools import islice

from ..errors import GameError
from ..model.amounts import shown, to_amount
from ..model.game import Game
from ..model.spaces import SpanningTree
from ..scenes.boards import board_for, is_graph, is_scheduling
from ..scenes.run import BOARD, Picture, Run
from ..scenes.shapes import Layer
from ..solvers.matroid import iterations
from ..solvers.minors import Minors
from ..words import braced, listed
from .question import Answer, Feedback, Question

QUESTIONS_AN_ITERATION = 3
_STEPS_AN_ITERATION = 4


def question_count(run: Run) -> int:
    return (len(run.steps) - 2) // _STEPS_AN_ITERATION * QUESTIONS_AN_ITERATION


def algorithm_question(game: Game, run: Run, number: int) -> Question:
    """`run` is the game's narrated Algorithm 1, which supplies the pictures."""
    index, phase = divmod(number, QUESTIONS_AN_ITERATION)
    moment, step = _Moment(game, index), index * _STEPS_AN_ITERATION + phase
    # The spotlight would give the payer away.
    state = next(state for at, (_, state) in enumerate(run.states()) if at == step)
    shown_now = {key: value for key, value in state.items() if key != f"{BOARD}spot"}
    before = Picture(run.picture_of(run.steps[step], shown_now).shapes)
    ask = partial(Question, picture=before, revealed=run.picture(step + 1))
    if phase == 0:
        prompt = (
            "Which job goes next? Click all the machines that are still open to her (her cut, C*)."
            if is_scheduling(game)
            else "Which cut (C*) is chosen next? Click its elements: a minimal cut whose cheapest is dearest."
        )
        return ask(prompt, judge=moment.judge_cut, resources="many")
    if phase == 1:
        return ask(
            "Click the bottleneck element (e*) of this cut.", judge=moment.judge_bottleneck, resources="one"
        )
    prompt = f"Who pays for {moment.iteration.element}, and how much?"
    return ask(prompt, judge=moment.judge_payment, asks_player=True, asks_amount=True)


class _Moment:
    """The state just before one iteration."""

    def __init__(self, game: Game, index: int) -> None:
        self.game, self.minors = game, Minors(game)
        *earlier, self.iteration = islice(iterations(game), index + 1)
        for iteration in earlier:
            self.minors.contract(iteration.player)
            self.minors.delete(set(iteration.cut) - {iteration.element})

    def basis_avoiding(self, player: str, avoided: Set[str]) -> list[str] | None:
        minor = self.minors.active[player]
        barred = avoided | self.minors.deleted | set(minor.contracted)
        basis = minor.matroid.greedy(
            [*minor.contracted, *(e for e in minor.matroid.ground if e not in barred)]
        )
        return basis if len(basis) == minor.matroid.rank else None

    def owners(self, resources: Set[str]) -> list[str]:
        """The players for whom these resources contain a cut."""
        return [player for player in self.minors.active if self.basis_avoiding(player, resources) is None]

    def _still_served(self, player: str, avoided: Set[str]) -> tuple[str, list[str]]:
        basis, space = self.basis_avoiding(player, avoided) or [], self.game.player[player].space
        noun = (
            space.noun
            if isinstance(space, SpanningTree)
            else "machine"
            if is_scheduling(self.game)
            else "basis"
        )
        these = "these edges" if is_graph(self.game) else "these"
        these = these if len(avoided) > 1 else listed(avoided)
        return f"without {these} {player} still has a {noun}: {braced(self.game.ordered(basis), 12)}", basis

    def _wrong_with_basis(self, opening: str, player: str, avoided: Set[str]) -> Feedback:
        words, basis = self._still_served(player, avoided)
        board = board_for(self.game)
        evidence = [
            board.trace(player, key, Layer.HALO, width=26, opacity=0.35, role="evidence") for key in basis
        ]
        return Feedback("wrong", f"{opening}: {words}, shaded on the board.", evidence)

    def judge_cut(self, answer: Answer) -> Feedback:
        chosen, expected, minors = answer.resources, self.iteration, self.minors
        if not chosen:
            return Feedback("incomplete", "Click at least one resource.")
        if gone := self.game.ordered(chosen & minors.deleted):
            return Feedback("wrong", f"{gone[0]} was deleted earlier, so it lies in no cut.")
        if not (owners := self.owners(chosen)):
            # Of the players who could use the most of it, show the one whose cut is due.
            nearest = max(
                minors.active,
                key=lambda p: (len(chosen & minors.active[p].matroid.usable), p == expected.player),
            )
            return self._wrong_with_basis("That is nobody's cut", nearest, chosen)
        for spare in self.game.ordered(chosen):
            if others := self.owners(chosen - {spare}):
                rest = braced(self.game.ordered(chosen - {spare}))
                return Feedback(
                    "wrong",
                    f"That cut is not minimal: without {spare}, {rest} is still a cut for {others[0]}.",
                )
        cheapest = min(chosen, key=minors.order)
        if minors.price[cheapest] < expected.payment:
            return Feedback(
                "wrong",
                f"That is a minimal cut for {owners[0]}, but its cheapest element, {cheapest}, costs only "
                f"{shown(minors.price[cheapest])}. Some cut has a dearer cheapest element.",
            )
        if chosen == set(expected.cut):
            return Feedback(
                "right",
                f"That is {expected.player}'s cut, and nothing in it costs less than "
                f"{shown(expected.payment)}.",
            )
        return Feedback(
            "tie",
            f"Your cut is just as good: its cheapest element also costs {shown(expected.payment)}. "
            "Only the tie rule "
            f"(later resource, then smaller cut, then earlier player) prefers {braced(expected.cut)}.",
        )

    def judge_bottleneck(self, answer: Answer) -> Feedback:
        expected = self.iteration
        if len(answer.resources) != 1:
            return Feedback("incomplete", "Click one resource.")
        (chosen,) = answer.resources
        if chosen not in expected.cut:
            return Feedback("wrong", f"{chosen} is not in the cut {braced(expected.cut)}.")
        if self.minors.price[chosen] > expected.payment:
            return Feedback(
                "wrong",
                f"{chosen} costs {shown(self.minors.price[chosen])} now, and the cut has a cheaper element.",
            )
        if chosen == expected.element:
            return Feedback("right", f"{chosen} is the cheapest element of the cut.")
        return Feedback(
            "tie",
            f"{chosen} is just as cheap. Only the tie rule prefers {expected.element}, which is "
            "listed first.",
        )

    def judge_payment(self, answer: Answer) -> Feedback:
        expected, player = self.iteration, answer.player
        if not player or not answer.amount.strip():
            return Feedback("incomplete", "Choose a player, and type an amount.")
        try:
            amount = to_amount(answer.amount.replace(",", "."))
        except GameError as error:
            return Feedback("incomplete", f"{error}.")
        if player not in self.minors.active:
            return Feedback("wrong", f"{player} has all that she needs already.")
        if player not in self.owners(set(expected.cut)):
            return self._wrong_with_basis(f"This is not {player}'s cut", player, set(expected.cut))
        if amount != expected.payment:
            cost, load = self.game.resource[expected.element].cost, self.minors.load[expected.element]
            return Feedback(
                "wrong",
                f"The right player, but not {shown(amount)}: she pays only what she adds, and "
                f"{expected.element} goes "
                f"from costing {shown(cost(load))} at load {load} to {shown(cost(load + 1))} at load "
                f"{load + 1}.",
            )
        if player == expected.player:
            return Feedback("right", f"The cut is {player}'s, and she pays the marginal cost.")
        return Feedback(
            "tie",
            f"The cut is {player}'s too. Only the tie rule prefers {expected.player}, who comes earlier.",
        )
