"""Transversal matroids: the player needs as many slots filled as can be."""

from collections.abc import Mapping
from typing import Any, Self

from ...errors import quoted
from ...words import listed
from ..fields import as_mapping, as_name
from .base import Catalogue
from .matroid import IndependentSet, Matroid


class Transversal(Matroid):
    kind = "transversal"
    required = ("slots",)

    def __init__(self, slots: Mapping[str, tuple[str, ...]], ground: tuple[str, ...]) -> None:
        self.slots = slots
        self.ground = ground
        self._slots_of: dict[str, list[str]] = {element: [] for element in ground}
        for slot, elements in slots.items():
            for element in elements:
                self._slots_of[element].append(slot)

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        slots = {
            as_name(slot, "a slot's name"): catalogue.resources(elements, f"slot {quoted(slot)}")
            for slot, elements in as_mapping(needs["slots"], '"slots"').items()
        }
        return cls(slots, catalogue.ordered(element for elements in slots.values() for element in elements))

    def fields(self) -> dict[str, Any]:
        return {"slots": {slot: list(elements) for slot, elements in self.slots.items()}}

    def describe(self) -> str:
        share = "each" if self.rank == len(self.slots) else str(self.rank)
        return f"a different resource for {share} of the slots {listed(self.slots)}"

    def empty_set(self) -> IndependentSet:
        return _Matching(self._slots_of)


class _Matching(IndependentSet):
    def __init__(self, slots_of: Mapping[str, list[str]]) -> None:
        self._slots_of = slots_of
        self._holder: dict[str, str] = {}

    def _augmenting_path(self, element: str) -> list[str]:
        """Slots from a free one back to one of `element`'s; empty if there is no such path."""
        came_from: dict[str, str | None] = dict.fromkeys(self._slots_of[element])
        queue = list(came_from)
        for slot in queue:
            if slot not in self._holder:
                path = [slot]
                while previous := came_from[path[-1]]:
                    path.append(previous)
                return path
            for onward in self._slots_of[self._holder[slot]]:
                if onward not in came_from:
                    came_from[onward] = slot
                    queue.append(onward)
        return []

    def accepts(self, element: str) -> bool:
        return bool(self._augmenting_path(element))

    def add(self, element: str) -> None:
        path = self._augmenting_path(element)
        movers = [self._holder[slot] for slot in path[1:]] + [element]
        self._holder.update(zip(path, movers, strict=True))
