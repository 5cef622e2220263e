"""What a narrator hands back."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...model.game import Profile
from ..run import Run

Row = dict[str, str | int | Fraction]


@dataclass(frozen=True, eq=False)
class Telling:
    method: str
    run: Run
    verdict: str
    profile: Profile | None
    """The payments at the last step, where they are settled."""
    trace: Sequence[Row]
    """The run as a table."""
    progress: Sequence[tuple[str, str, Fraction]] = ()
    """For a chart: the player, the resource and the amount that the method drives down, step by step."""
