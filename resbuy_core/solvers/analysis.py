"""What an exhaustive search found, in numbers and in words."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..model.amounts import ONE, shown
from ..model.spaces import Configuration
from ..words import counted


@dataclass(frozen=True, slots=True)
class Case:
    choices: Mapping[str, Configuration]
    cost: Fraction
    count: int
    """How many profiles this one stands for, by swapping identical players."""
    stable: bool | None = None
    """None until decided."""


@dataclass(frozen=True, eq=False)
class Analysis:
    """Unless `complete`, `equilibria`, `best` and `worst` cover only what was found so far."""

    profiles: int | None
    cases: tuple[Case, ...]
    all_listed: bool
    why_incomplete: str

    @property
    def complete(self) -> bool:
        return not self.why_incomplete

    @cached_property
    def stable(self) -> tuple[Case, ...]:
        """Cheapest first."""
        return tuple(case for case in self.cases if case.stable)

    @property
    def decided(self) -> int:
        return sum(case.count for case in self.cases if case.stable is not None)

    @property
    def equilibria(self) -> int:
        return sum(case.count for case in self.stable)

    @property
    def optimum(self) -> Fraction | None:
        return self.cases[0].cost if self.all_listed else None

    @property
    def best(self) -> Fraction | None:
        return self.stable[0].cost if self.stable else None

    @property
    def worst(self) -> Fraction | None:
        return self.stable[-1].cost if self.stable else None

    @property
    def price_of_anarchy(self) -> Fraction | None:
        """None where it is unknown, undefined or unbounded: `summary` says which."""
        return self._ratio(self.worst)

    @property
    def price_of_stability(self) -> Fraction | None:
        return self._ratio(self.best)

    def _ratio(self, cost: Fraction | None) -> Fraction | None:
        if not self.complete or cost is None:
            return None
        return cost / self.optimum if self.optimum else None if cost else ONE

    @property
    def summary(self) -> str:
        optimum = "" if self.optimum is None else f" The optimum costs {shown(self.optimum)}."
        if not self.complete:
            return self._so_far() + optimum
        everything = counted(self.decided, "profile")
        if self.best is None or self.worst is None:
            return (
                f"No equilibrium: none of the {everything} can be made stable, so the prices of anarchy "
                f"and stability are not defined.{optimum}"
            )
        return (
            f"{self.equilibria:,} of {everything} can be made stable.{optimum} "
            f"{self._price('stability', 'best', self.best)} {self._price('anarchy', 'worst', self.worst)}"
        )

    def _so_far(self) -> str:
        stopped = f"the search is incomplete, because {self.why_incomplete}."
        decided = f"Of {counted(self.decided, 'profile')} decided"
        if self.best is None or self.worst is None:
            return f"Unknown: {stopped} {decided}, none can be made stable; one of the rest may be."
        return (
            f"Equilibria exist, but the prices of anarchy and stability are unknown: {stopped} {decided}, "
            f"{self.equilibria:,} can be made stable, costing from {shown(self.best)} to {shown(self.worst)}."
        )

    def _price(self, name: str, which: str, cost: Fraction) -> str:
        ratio = self._ratio(cost)
        if ratio is None:
            return f"The {which} equilibrium costs {shown(cost)} against 0: the price of {name} is unbounded."
        if not cost:
            return f"The {which} equilibrium is free too: the price of {name} counts as 1."
        return f"The {which} equilibrium costs {shown(cost)}: the price of {name} is {shown(ratio)}."
