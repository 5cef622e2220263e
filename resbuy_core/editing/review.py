"""What a draft still lacks, and how one of its costs behaves."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction

from ..errors import GameError, about, quoted
from ..formats.cells import cost_from_text
from ..formats.game_file import game_from_dict, read_parameters
from ..model.amounts import Rational, shown
from ..model.costs import TableCost, read_cost
from ..model.game import Game
from ..model.shape import Shape, cost_shape
from ..model.spaces import Catalogue, read_space
from ..scenes.charts import Curve, cost_curve
from .draft import Draft, document_of, needs_from, parameters_from

_LOADS_PREVIEWED = 4
_SHAPE_WORDS = {
    "linear": "Linear, so both concave and convex",
    "concave": "Concave: each further user adds no more than the last",
    "convex": "Convex: each further user adds no less than the last",
    "neither": "Neither concave nor convex",
}


@dataclass(frozen=True)
class Review:
    game: Game | None
    problems: tuple[str, ...]


def _parameter_values(draft: Draft) -> dict[str, Fraction]:
    return {name: entry.value for name, entry in read_parameters(parameters_from(draft)).items()}


def review(draft: Draft) -> Review:
    problems = [
        advice
        for key, advice in (("resources", "Draw an edge, or add a resource."), ("players", "Add a player."))
        if not draft[key]
    ]

    @contextmanager
    def noting() -> Iterator[None]:
        try:
            yield
        except GameError as error:
            problems.append(str(error))

    if not problems:
        with suppress(GameError):
            return Review(game_from_dict(document_of(draft)), ())
    # The file reader stops at the first fault; go through the parts to list them all.
    values: dict[str, Fraction] = {}
    with noting():
        values = _parameter_values(draft)
    for entry in draft["resources"]:
        with noting(), about(f"Resource {quoted(entry['id'])}"):
            read_cost(cost_from_text(entry["cost"]), values)
    ends = {entry["id"]: tuple(entry["ends"]) if entry["ends"] else None for entry in draft["resources"]}
    catalogue = Catalogue(ends, {node["name"] for node in draft["nodes"]}, draft["directed"])
    for entry in draft["players"]:
        with noting(), about(f"Player {quoted(entry['id'])}"):
            read_space(needs_from(entry["needs"]), catalogue)
    if not problems:
        with noting():
            game_from_dict(document_of(draft))
    return Review(None, tuple(problems))


def cost_preview(draft: Draft, game: Game | None, resource: str) -> tuple[Curve, str]:
    """The curve of a resource's cost, and its shape in words. Raises if the cost is not valid."""
    if game and game.possible_users.get(resource):
        curve = cost_curve(game, resource)
        greatest = sum(user.load for user in game.possible_users[resource])
        return curve, _in_words(game.shapes[resource], greatest, "the greatest that it can get")
    text = next(entry["cost"] for entry in draft["resources"] if entry["id"] == resource)
    cost = read_cost(cost_from_text(text), _parameter_values(draft))
    loads = len(cost.values) - 1 if isinstance(cost, TableCost) else _LOADS_PREVIEWED
    shape = cost_shape(cost, (1,) * loads)
    return [(load, cost(load)) for load in range(loads + 1)], _in_words(shape, loads, "as a preview")


def _in_words(shape: Shape, greatest: Rational, why: str) -> str:
    witness = f": {shape.rise}, and {shape.fall}" if shape.name == "neither" else ""
    return f"{_SHAPE_WORDS[shape.name]}{witness} (up to load {shown(Fraction(greatest))}, {why})."
