"""The kinds of strategy space. A new kind is one class, listed in KINDS."""

from ...errors import GameError, quoted, suggestion
from ..fields import as_mapping, with_keys
from .base import Catalogue, Configuration, ExchangeFailure, StrategySpace
from .explicit import Explicit
from .graphic import SpanningTree
from .linear import Linear
from .matroid import Matroid, Minor
from .partition import Choose, Partition
from .path import Path
from .transversal import Transversal

__all__ = [
    "KINDS",
    "Catalogue",
    "Choose",
    "Configuration",
    "ExchangeFailure",
    "Explicit",
    "Linear",
    "Matroid",
    "Minor",
    "Partition",
    "Path",
    "SpanningTree",
    "StrategySpace",
    "Transversal",
    "read_space",
]

KINDS: dict[str, type[StrategySpace]] = {
    space.kind: space for space in (Choose, Partition, SpanningTree, Transversal, Linear, Path, Explicit)
}


def read_space(needs: object, catalogue: Catalogue) -> StrategySpace:
    """Build a strategy space from a player's `needs` in a game file."""
    fields = as_mapping(needs, '"needs"')
    if "type" not in fields:
        with_keys(
            fields, '"needs"', ["type"], sorted({k for s in KINDS.values() for k in s.required + s.optional})
        )
    kind = str(fields["type"])
    if kind not in KINDS:
        hint = suggestion(kind.lower(), KINDS) or f" (the types are {', '.join(KINDS)})"
        raise GameError(f"unknown type of needs {quoted(kind)}{hint}")
    space = KINDS[kind]
    return space.read(with_keys(fields, '"needs"', ("type", *space.required), space.optional), catalogue)
