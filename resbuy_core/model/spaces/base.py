"""What every kind of strategy space offers."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

from ...errors import GameError, quoted, suggestion
from ..amounts import Rational
from ..fields import as_list, as_name, no_repeats
from .network import Network

if TYPE_CHECKING:
    from .matroid import Matroid

Configuration = frozenset[str]


@dataclass(frozen=True)
class ExchangeFailure:
    """Two configurations X and Y, and an x in X that nothing from Y can replace."""

    first: Configuration
    second: Configuration
    element: str


@dataclass
class Catalogue:
    """The game's resources and nodes, which a player's needs refer to."""

    ends: Mapping[str, tuple[str, str] | None]
    nodes: Collection[str]
    directed: bool
    _networks: dict[tuple[str, ...] | None, Network] = field(default_factory=dict)

    @cached_property
    def _position(self) -> dict[str, int]:
        return {resource: index for index, resource in enumerate(self.ends)}

    def ordered(self, resources: Iterable[str]) -> tuple[str, ...]:
        return tuple(sorted(set(resources), key=self._position.__getitem__))

    def resources(self, value: object, what: str) -> tuple[str, ...]:
        """A list of known, distinct resource ids, in the order written."""
        ids = tuple(
            entry if type(entry) is str and entry in self.ends else self._known(entry, what)
            for entry in as_list(value, what)
        )
        no_repeats(ids, what)
        return ids

    def _known(self, entry: object, what: str) -> str:
        name = as_name(entry, f"a resource id in {what}")
        if name not in self.ends:
            raise GameError(f"unknown resource {quoted(name)} in {what}{suggestion(name, self.ends)}")
        return name

    def network(self, edges: tuple[str, ...] | None) -> Network:
        """The graph of these edges, or of all. Players with the same edges share one."""
        if edges not in self._networks:
            for edge in edges or ():
                if not self.ends[edge]:
                    raise GameError(f'resource {quoted(edge)} has no "ends", so it is not an edge')
            chosen = self.ends if edges is None else self.ordered(edges)
            ends = {edge: pair for edge in chosen if (pair := self.ends[edge])}
            self._networks[edges] = Network(ends, self.directed)
        return self._networks[edges]


class StrategySpace(ABC):
    """The sets of resources that satisfy one player: her configurations."""

    kind: ClassVar[str]
    required: ClassVar[tuple[str, ...]] = ()
    optional: ClassVar[tuple[str, ...]] = ()

    ground: tuple[str, ...]
    """The resources that lie in some configuration, in the game's order."""

    @classmethod
    @abstractmethod
    def read(cls, needs: Mapping[str, Any], catalogue: Catalogue) -> Self:
        """Build the space from the fields of `needs`."""

    @abstractmethod
    def fields(self) -> dict[str, Any]:
        """The fields that `read` was given, less "type", as plain JSON."""

    @abstractmethod
    def describe(self) -> str:
        """Completes the sentence 'She needs ...'."""

    @abstractmethod
    def cheapest(self, prices: Mapping[str, Rational]) -> Configuration:
        """A configuration of least total price. Prices are non-negative and cover the ground set."""

    @abstractmethod
    def contains(self, resources: Configuration) -> bool: ...

    @abstractmethod
    def configurations(self) -> Iterator[Configuration]:
        """Each configuration once, lazily: there may be astronomically many."""

    @property
    @abstractmethod
    def matroid(self) -> "Matroid | None":
        """The matroid whose bases are the configurations, if there is one."""

    @property
    def exchange_failure(self) -> ExchangeFailure | None:
        """The witness that there is no such matroid."""
        return None

    @property
    def size(self) -> int:
        """How many resources the oracle has to look at."""
        return len(self.ground)

    @cached_property
    def usable(self) -> frozenset[str]:
        return frozenset(self.ground)

    @cached_property
    def signature(self) -> Hashable:
        """Equal for spaces that were written alike."""
        return self.kind, repr(self.fields())
