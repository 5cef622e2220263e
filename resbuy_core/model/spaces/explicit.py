"""A strategy space given as a list of sets."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property, reduce
from operator import or_
from typing import Any, NoReturn, Self

from ... import limits
from ...errors import GameError
from ...words import braced, listed
from ..amounts import Rational, as_integers
from ..fields import as_list
from .base import Catalogue, Configuration, ExchangeFailure, StrategySpace
from .matroid import IndependentSet, Matroid


class Explicit(StrategySpace):
    kind = "explicit"
    required = ("configurations",)

    def __init__(self, written: Sequence[tuple[str, ...]], ground: tuple[str, ...]) -> None:
        self.written = tuple(written)
        self.ground = ground
        self.sets = tuple(dict.fromkeys(map(frozenset, written)))

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        entries = as_list(needs["configurations"], '"configurations"')
        if not entries:
            raise GameError('she has no configuration: the list "configurations" is empty')
        limits.at_most(len(entries), limits.EXPLICIT_CONFIGURATIONS, "configurations")
        written = [catalogue.resources(entry, "a configuration") for entry in entries]
        return cls(written, catalogue.ordered(element for entry in written for element in entry))

    def fields(self) -> dict[str, Any]:
        return {"configurations": [list(entry) for entry in self.written]}

    def describe(self) -> str:
        return listed(map(braced, self.written), most=4, last="or")

    def cheapest(self, prices: Mapping[str, Rational]) -> Configuration:
        weights = as_integers(prices, self.ground)
        return min(self.sets, key=lambda resources: sum(weights[element] for element in resources))

    def contains(self, resources: Configuration) -> bool:
        return resources in self.sets

    def configurations(self) -> Iterator[Configuration]:
        return iter(self.sets)

    @cached_property
    def signature(self) -> Hashable:
        return self.kind, frozenset(self.sets)

    @cached_property
    def holders(self) -> dict[str, int]:
        """Resource -> a bit for each set that holds it."""
        holders = dict.fromkeys(self.ground, 0)
        for index, resources in enumerate(self.sets):
            for element in resources:
                holders[element] |= 1 << index
        return holders

    def exchange_failures(self) -> Iterator[ExchangeFailure]:
        """Every breach of the basis exchange axiom."""
        bit = {element: 1 << index for index, element in enumerate(self.ground)}
        masks = [sum(bit[element] for element in resources) for resources in self.sets]
        completions: dict[int, list[str]] = {}
        for resources, mask in zip(self.sets, masks, strict=True):
            for element in resources:
                completions.setdefault(mask ^ bit[element], []).append(element)
        everyone = (1 << len(self.sets)) - 1
        for first, mask in zip(self.sets, masks, strict=True):
            for element in sorted(first, key=bit.__getitem__):
                helpers = reduce(or_, (self.holders[other] for other in completions[mask ^ bit[element]]))
                helpless = everyone & ~helpers
                while helpless:
                    lowest = helpless & -helpless
                    yield ExchangeFailure(first, self.sets[lowest.bit_length() - 1], element)
                    helpless ^= lowest

    @cached_property
    def exchange_failure(self) -> ExchangeFailure | None:
        return next(self.exchange_failures(), None)

    @cached_property
    def matroid(self) -> Matroid | None:
        return None if self.exchange_failure else _ListedBases(self)


class _ListedBases(Matroid):
    """An explicit space seen as the matroid that it is."""

    def __init__(self, space: Explicit) -> None:
        self._space = space
        self.ground = space.ground

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> NoReturn:
        raise TypeError("this matroid is a view of an explicit space")

    def fields(self) -> dict[str, Any]:
        return self._space.fields()

    def describe(self) -> str:
        return self._space.describe()

    def empty_set(self) -> IndependentSet:
        return _InsideSomeBasis(self._space.holders)


class _InsideSomeBasis(IndependentSet):
    def __init__(self, holders: Mapping[str, int]) -> None:
        self._holders = holders
        self._bases = -1

    def accepts(self, element: str) -> bool:
        return bool(self._bases & self._holders[element])

    def add(self, element: str) -> None:
        self._bases &= self._holders[element]
