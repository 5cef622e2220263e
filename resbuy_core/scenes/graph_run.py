"""A deviation graph as a run: the whole graph, then each profile with its proof."""

from ..model.game import Game
from ..solvers.stability import Stability
from .deviation_graph import DeviationGraph, graph_picture, in_brief
from .proofs import proof_in_words
from .run import BOARD, Run, Step
from .shapes import Shape


def stability_in_words(stability: Stability) -> str:
    if stability.certificate:
        return proof_in_words(stability.certificate)
    return "This profile can be made stable: the checker accepts payments under which nobody would leave."


def graph_run(game: Game, graph: DeviationGraph) -> Run:
    numbers: dict[Shape, int] = {}
    steps: list[Step] = []
    for current, verdict in [(None, None), *zip(graph.profiles, graph.verdicts, strict=True)]:
        picture = graph_picture(game, graph, current)
        changes = {BOARD: [numbers.setdefault(shape, len(numbers)) for shape in picture.shapes]}
        heading = "The deviation graph" if current is None else in_brief(game, current)
        sentence = stability_in_words(verdict) if verdict else picture.caption
        steps.append(Step(heading, sentence, 0, len(steps), changes))
    return Run(game.title, "The deviation graph", (), "profile", (), (), list(numbers), steps)
