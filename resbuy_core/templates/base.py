"""What a template is, and how its structure gets costs and demands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from random import Random
from typing import Any

from ..errors import GameError, quoted
from ..formats.game_file import FORMAT, game_from_dict
from ..model.costs import WrittenCost
from ..model.game import Game

COST_SHAPES = ("concave", "fixed", "convex")
_LONGEST_TABLE = 6


@dataclass(frozen=True)
class Knob:
    name: str
    least: int
    usual: int
    most: int


@dataclass
class Structure:
    """A game without its costs."""

    resources: list[dict[str, Any]]
    needs: list[dict[str, Any]]
    nodes: dict[str, tuple[float, float]] = field(default_factory=dict)
    letter: str = "P"


@dataclass(frozen=True)
class Template:
    name: str
    title: str
    knobs: tuple[Knob, ...]
    structure: Callable[..., Structure]
    costs: str = "concave"

    def document(
        self, seed: int, settings: Mapping[str, int] | None = None, costs: str = "", weighted: bool = False
    ) -> dict[str, Any]:
        values = {knob.name: knob.usual for knob in self.knobs} | dict(settings or {})
        ranges = {knob.name: range(knob.least, knob.most + 1) for knob in self.knobs}
        for name, value in values.items():
            if value not in ranges.get(name, ()):
                known = ", ".join(f"{knob.name} {knob.least} to {knob.most}" for knob in self.knobs)
                raise GameError(f"Cannot set {quoted(name)} to {value}; the template takes {known}")
        rng = Random(f"{self.name} {seed}")
        structure = self.structure(rng, **values)
        demands = [rng.randint(1, 4) if weighted else 1 for _ in structure.needs]
        return {
            "format": FORMAT,
            "title": f"{self.title}, seed {seed}",
            "nodes": structure.nodes,
            "resources": [
                {"cost": _cost(rng, costs or self.costs, sum(demands)), **resource}
                for resource in structure.resources
            ],
            "players": [
                {"id": f"{structure.letter}{number}", "demand": demand, "needs": needs}
                for number, (demand, needs) in enumerate(zip(demands, structure.needs, strict=True), 1)
            ],
        }

    def build(
        self,
        seed: int = 1,
        settings: Mapping[str, int] | None = None,
        costs: str = "",
        weighted: bool = False,
    ) -> Game:
        return game_from_dict(self.document(seed, settings, costs, weighted))


def _cost(rng: Random, shape: str, greatest_load: int) -> WrittenCost:
    if shape == "fixed":
        return rng.randint(2, 15)
    if shape == "convex":
        return f"{rng.randint(1, 9)}*x + {rng.randint(1, 3)}*x^2"
    first = rng.randint(4, 20)
    if greatest_load > _LONGEST_TABLE:
        rate = rng.randint(0, first // 2)
        return f"min({first}*x, {rng.randint(1, 3) * (first - rate)} + {rate}*x)"
    later = sorted((rng.randint(0, first - 1) for _ in range(greatest_load - 1)), reverse=True)
    return list(accumulate([first, *later]))


def some(rng: Random, items: list[str], least: int, most: int) -> list[str]:
    """A random subset, in the items' order."""
    chosen = set(rng.sample(items, rng.randint(min(least, len(items)), min(max(least, most), len(items)))))
    return [item for item in items if item in chosen]
