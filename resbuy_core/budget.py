"""Time limits, progress and stopping for long computations."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

Step = TypeVar("Step")

_GRACE_SECONDS = 5.0


class OutOfBudgetError(Exception):
    """A computation met its limit. Whoever catches this answers "unknown", never "none"."""


@dataclass
class Budget:
    """Shared between a computation, which reports to it, and a watcher, who may stop it."""

    seconds: float = 60.0
    stopped: bool = False
    fraction_done: float = 0.0
    status: str = ""
    on_report: Callable[[str], None] | None = None
    started: float = field(default_factory=time.monotonic)

    @property
    def remaining(self) -> float:
        return 0.0 if self.stopped else max(0.0, self.started + self.seconds - time.monotonic())

    @property
    def reason(self) -> str:
        return "it was stopped" if self.stopped else f"it reached its time limit of {self.seconds:g} s"

    def stop(self) -> None:
        self.stopped = True

    def report(self, fraction_done: float, status: str) -> None:
        self.fraction_done, self.status = min(1.0, fraction_done), status
        if self.on_report:
            self.on_report(status)

    def spend(self) -> None:
        """Call this often: it raises once the time is up or the watcher has stopped the work."""
        if not self.remaining:
            raise OutOfBudgetError(self.reason)

    def within(self, steps: Iterable[Step]) -> Iterator[Step]:
        for step in steps:
            self.spend()
            yield step

    def with_grace(self) -> "Budget":
        """For finishing what a stopped search has found: a few more seconds, even if none are left."""
        return self if self.remaining > _GRACE_SECONDS else Budget(_GRACE_SECONDS)
