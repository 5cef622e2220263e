"""A question that is answered on the board."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ..scenes.run import Picture
from ..scenes.shapes import Shape


@dataclass(frozen=True)
class Answer:
    resources: frozenset[str] = frozenset()
    player: str = ""
    amount: str = ""


@dataclass(frozen=True)
class Feedback:
    outcome: Literal["right", "tie", "wrong", "incomplete"]
    """A tie counts as right. An incomplete answer does not count as a try."""
    reason: str
    evidence: Sequence[Shape] = ()

    @property
    def accepted(self) -> bool:
        return self.outcome in ("right", "tie")


@dataclass(frozen=True)
class Question:
    prompt: str
    picture: Picture
    revealed: Picture
    judge: Callable[[Answer], Feedback]
    resources: Literal["none", "one", "many"] = "none"
    asks_player: bool = False
    asks_amount: bool = False
    facts: Mapping[str, str] = field(default_factory=dict)
    """Player -> what the student must know about her that the board does not show."""
