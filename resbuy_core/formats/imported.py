"""What the readers of other people's files are told, and what they hand back."""

from dataclasses import dataclass, field

from ..model.game import Game, Position


@dataclass(frozen=True)
class ImportOptions:
    players: int = 2
    """How many spanning-tree players a bare graph gets."""
    cost_column: str | None = None
    """None picks a likely column; "" gives every edge the cost 1."""
    encoding: str | None = None
    decimal: str | None = None
    """"." or ",", for tables in which a number such as 1,234 could be either."""
    sheet: str | None = None


@dataclass(frozen=True)
class Imported:
    game: Game
    notes: tuple[str, ...] = ()
    """Everything that was assumed."""
    cost_columns: tuple[str, ...] = ()
    cost_column: str = ""
    bare_graph: bool = False


@dataclass
class RawNode:
    label: str = ""
    position: Position | None = None


@dataclass
class RawEdge:
    source: str
    target: str
    directed: bool
    attributes: dict[str, str]
    place: str = ""
    """Where it stands in the file, for messages."""


@dataclass
class RawGraph:
    """A graph as its file has it: nodes by the file's own keys, and edges in the file's order."""

    title: str = ""
    nodes: dict[str, RawNode] = field(default_factory=dict)
    edges: list[RawEdge] = field(default_factory=list)
    terminals: list[str] = field(default_factory=list)
    separator: str = ""
    """For a table: what parts its cells, which hints at its decimal mark."""
