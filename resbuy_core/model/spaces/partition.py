"""Partition matroids, and the uniform matroid as their one-block case."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, Self

from ...errors import GameError
from ...words import braced, listed
from ..fields import as_list, as_whole_number, no_repeats, with_keys
from .base import Catalogue
from .matroid import IndependentSet, Matroid

Block = tuple[int, tuple[str, ...]]


class Partition(Matroid):
    """k resources from each block."""

    kind = "partition"
    required: ClassVar[tuple[str, ...]] = ("blocks",)

    def __init__(self, blocks: Sequence[Block], ground: tuple[str, ...]) -> None:
        self.blocks = tuple(blocks)
        self.block_of = {element: index for index, (k, block) in enumerate(blocks) if k for element in block}
        self.ground = tuple(element for element in ground if element in self.block_of)

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        blocks = [
            _read_block(with_keys(block, "a block", ("k", "from")), catalogue)
            for block in as_list(needs["blocks"], '"blocks"')
        ]
        elements = [element for _, block in blocks for element in block]
        no_repeats(elements, "the blocks, which must not overlap")
        return cls(blocks, catalogue.ordered(elements))

    def fields(self) -> dict[str, Any]:
        return {"blocks": [{"k": k, "from": list(block)} for k, block in self.blocks]}

    def describe(self) -> str:
        return listed((f"{k} of {braced(block)}" for k, block in self.blocks), most=4)

    def empty_set(self) -> IndependentSet:
        return _Quotas(self)

    @cached_property
    def signature(self) -> Hashable:
        return frozenset((k, frozenset(block)) for k, block in self.blocks)


class Choose(Partition):
    """Any k of some resources. With k = 1 the player is a job that needs a machine."""

    kind = "choose"
    required = ("k", "from")

    @classmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        block = _read_block(needs, catalogue)
        return cls([block], catalogue.ordered(block[1]))

    def fields(self) -> dict[str, Any]:
        return super().fields()["blocks"][0]


def _read_block(fields: Mapping[str, Any], catalogue: Catalogue) -> Block:
    k, block = as_whole_number(fields["k"], '"k"'), catalogue.resources(fields["from"], '"from"')
    if k > len(block):
        raise GameError(f"she has no configuration: she needs {k} of only {len(block)} resources")
    return k, block


class _Quotas(IndependentSet):
    def __init__(self, matroid: Partition) -> None:
        self._block_of = matroid.block_of
        self._room = [k for k, _ in matroid.blocks]

    def accepts(self, element: str) -> bool:
        return self._room[self._block_of[element]] > 0

    def add(self, element: str) -> None:
        self._room[self._block_of[element]] -= 1
