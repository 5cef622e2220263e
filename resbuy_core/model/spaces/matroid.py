"""Matroids. A kind supplies an independence test; the rest is derived, and overridden for speed."""

from abc import ABC, abstractmethod
from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from ..amounts import Rational, as_integers
from .base import Configuration, StrategySpace

Order = Callable[[str], Any]
"""A sort key that ranks resources strictly, cheapest first."""


class IndependentSet(ABC):
    """An independent set that grows one element at a time."""

    @abstractmethod
    def accepts(self, element: str) -> bool:
        """Whether the set would stay independent with this new element."""

    @abstractmethod
    def add(self, element: str) -> None:
        """Add an element that the set accepts."""


class Matroid(StrategySpace):
    @abstractmethod
    def empty_set(self) -> IndependentSet: ...

    @property
    def matroid(self) -> "Matroid":
        return self

    @cached_property
    def rank(self) -> int:
        return len(self.greedy(self.ground))

    def greedy(self, elements: Iterable[str]) -> list[str]:
        """Go through the elements, and keep each that leaves the kept ones independent."""
        independent, kept = self.empty_set(), []
        for element in elements:
            if independent.accepts(element):
                independent.add(element)
                kept.append(element)
        return kept

    def unspanned(self, independent: Iterable[str]) -> set[str]:
        """The elements that could be added to an independent set."""
        members, grown = set(independent), self.empty_set()
        for element in members:
            grown.add(element)
        return {element for element in self.ground if element not in members and grown.accepts(element)}

    def fundamental_cuts(self, basis: Configuration) -> dict[str, set[str]]:
        """Each element of the basis -> itself and the elements that could take its place."""
        return {element: self.unspanned(basis - {element}) for element in basis}

    def minor(self, order: Order) -> "Minor":
        return Minor(self, order)

    def cheapest(self, prices: Mapping[str, Rational]) -> Configuration:
        weights = as_integers(prices, self.ground)
        return frozenset(self.greedy(sorted(self.ground, key=weights.__getitem__)))

    def contains(self, resources: Configuration) -> bool:
        return resources <= self.usable and len(resources) == len(self.greedy(resources)) == self.rank

    def configurations(self) -> Iterator[Configuration]:
        # Each basis is the greedy one that keeps a prefix of an earlier basis and skips its next element.
        position = {element: index for index, element in enumerate(self.ground)}
        pending: list[tuple[list[str], int, int]] = [([], 0, 0)]
        while pending:
            earlier, kept, start = pending.pop()
            basis = self.greedy([*earlier[:kept], *self.ground[start:]])
            if len(basis) == self.rank:
                yield frozenset(basis)
                pending += [(basis, index, position[basis[index]] + 1) for index in range(kept, self.rank)]


class Minor:
    """A matroid under contraction and deletion, with its cheapest basis kept up to date as prices fall."""

    def __init__(self, matroid: Matroid, order: Order) -> None:
        self.matroid = matroid
        self.contracted: list[str] = []
        self.basis = matroid.greedy(sorted(matroid.ground, key=order))
        """The cheapest basis of the minor, cheapest element first."""
        self._order = order
        self._outside = set(matroid.ground).difference(self.basis)

    def cut(self) -> set[str]:
        """The fundamental cut of the basis's dearest element."""
        return self.matroid.unspanned(self.contracted + self.basis[:-1]) & self._outside | {self.basis[-1]}

    def delete(self, elements: set[str]) -> None:
        """None of them may lie in the basis."""
        self._outside -= elements

    def contract_dearest(self) -> str:
        self.contracted.append(self.basis.pop())
        return self.contracted[-1]

    def price_fell(self, element: str) -> None:
        """`element` was at least as dear as the whole basis. It now changes it by one exchange at most."""
        if element == self.basis[-1]:
            insort(self.basis, self.basis.pop(), key=self._order)
        elif element in self._outside and (displaced := self._exchange_for(element)):
            self.basis.remove(displaced)
            insort(self.basis, element, key=self._order)
            self._outside ^= {element, displaced}

    def _exchange_for(self, element: str) -> str | None:
        """The dearest element of the circuit that `element` closes, unless that is `element` itself."""
        candidates = sorted([*self.basis, element], key=self._order)
        (dearest,) = set(candidates).difference(self.matroid.greedy(self.contracted + candidates))
        return None if dearest == element else dearest
