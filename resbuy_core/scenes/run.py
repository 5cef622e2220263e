"""A run: everything that is drawn and said, held as the changes from each step to the next."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .shapes import COLOURS, HEIGHT, WIDTH, Shape

BOARD = "@"
"""State keys that start with this hold shape numbers. The other keys feed the panels:

pay P R   a cell of the payments table        sum P       her total so far
done P    her progress, [done, of]            aside P     her line in the details
rows      the players in the table            columns     the resources in the table
focus     the highlighted [player, resource]  minor P     her minor, in words
details   [title, note, whether open]
"""


class Step(NamedTuple):
    heading: str
    sentence: str
    line: int
    """The line of the pseudocode that is lit, from 1; 0 for none."""
    chapter: int
    changes: Mapping[str, Any]
    """State key -> its new value; None removes it."""
    tone: str = ""


@dataclass(frozen=True)
class Picture:
    shapes: Sequence[Shape]
    caption: str = ""
    size: tuple[float, float] = (WIDTH, HEIGHT)

    def in_order(self) -> list[Shape]:
        """Bottom to top, without what only the screen needs."""
        return sorted((s for s in self.shapes if s.opacity and not s.private), key=lambda shape: shape.layer)

    def to_json(self) -> dict[str, Any]:
        shapes = [shape.to_json() for shape in self.shapes]
        return {"shapes": shapes, "caption": self.caption, "size": self.size}


@dataclass(frozen=True)
class Run:
    title: str
    method: str
    pseudocode: Sequence[str]
    chapter_name: str
    players: Sequence[Mapping[str, Any]]
    resources: Sequence[str]
    shapes: Sequence[Shape]
    steps: Sequence[Step]
    legend: Sequence[tuple[Sequence[Shape], str]] = ()
    details_button: str = ""
    has_minors: bool = False
    size: tuple[float, float] = field(default=(WIDTH, HEIGHT))

    def states(self) -> Iterator[tuple[Step, Mapping[str, Any]]]:
        """Each step with the whole state at it. The state is reused, so take what you need at once."""
        state: dict[str, Any] = {}
        for step in self.steps:
            for key, value in step.changes.items():
                if value is None:
                    state.pop(key, None)
                else:
                    state[key] = value
            yield step, state

    def picture_of(self, step: Step, state: Mapping[str, Any]) -> Picture:
        numbers = (number for key, value in state.items() if key.startswith(BOARD) for number in value)
        return Picture([self.shapes[number] for number in numbers], step.sentence, self.size)

    def picture(self, index: int) -> Picture:
        wanted = range(len(self.steps))[index]
        return next(self.picture_of(*frame) for at, frame in enumerate(self.states()) if at == wanted)

    def to_json(self) -> str:
        fields = vars(self) | {
            "shapes": [shape.to_json() for shape in self.shapes],
            "legend": [([shape.to_json() for shape in shapes], words) for shapes, words in self.legend],
            "colours": COLOURS,
        }
        return json.dumps(fields, ensure_ascii=False, separators=(",", ":"))
