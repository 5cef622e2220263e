"""Finds a table's header, and reads edge tables."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from ..errors import GameError, quoted
from ..model.fields import no_repeats
from ..words import counted
from .cells import is_number
from .imported import RawEdge, RawGraph
from .sheets import Sheet

_END_NAMES = (
    ("source", "target"), ("from", "to"), ("tail", "head"), ("start", "end"), ("u", "v"), ("src", "dst"),
    ("node1", "node2"), ("nodea", "nodeb"), ("origin", "destination"), ("source", "destination"),
    ("fromnode", "tonode"), ("sourcenode", "targetnode"), ("von", "nach"),
)  # fmt: skip
JOB_NAMES = ("job", "jobs", "player", "players", "task", "tasks", "jobmachine")
# A first row with one of these is a header that lacks a column, and no edge.
_TELLTALE_HEADINGS = ("source", "target", "from", "to", "machine", "machines", "cost", "weight", "demand")
_MOST_TITLE_ROWS = 30


def heading(cell: str) -> str:
    """A header cell without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", cell.lower())


@dataclass(frozen=True)
class Table:
    header: list[str]
    rows: list[tuple[int, list[str]]]
    separator: str

    def column(self, names: Collection[str]) -> int | None:
        return next((index for index, cell in enumerate(self.header) if heading(cell) in names), None)

    @property
    def ends(self) -> tuple[int, int] | None:
        for names in _END_NAMES:
            source, target = (self.column([name]) for name in names)
            if source is not None and target is not None:
                return source, target
        return None

    def records(self, notes: list[str]) -> Iterator[tuple[str, list[str]]]:
        """Each row's place and its cells, one for each column."""
        width = len(self.header)
        for number, cells in self.rows:
            if cells[: len(self.header)] == self.header or cells[0].startswith("# "):
                notes.append(f"Row {number} is a comment or repeats the header, and was skipped.")
            elif any(cells[width:]):
                raise GameError(
                    f"Row {number} has more cells than the header; a value that contains "
                    f"{quoted(self.separator)} needs quotation marks"
                )
            else:
                yield f"Row {number}", (cells + [""] * width)[:width]


def find_table(sheet: Sheet, notes: list[str]) -> Table | None:
    for index, (_, cells) in enumerate(sheet.rows[:_MOST_TITLE_ROWS]):
        table = Table(cells, sheet.rows[index + 1 :], sheet.separator)
        if table.ends or (table.column(JOB_NAMES) is not None and sum(map(bool, cells)) > 1):
            no_repeats((cell for cell in cells if cell), "the header")
            if index:
                notes.append(f"Skipped {counted(index, 'row')} above the header.")
            return table
    return None


def headless_edge_list(sheet: Sheet, notes: list[str]) -> Table | None:
    """Rows of two names and a number each, perhaps under a header in words that we do not know."""
    rows = [(number, cells) for number, cells in sheet.rows if not cells[0].startswith(("#", "%"))]
    widths = {max(index for index, cell in enumerate(cells, 1) if cell) for _, cells in rows}
    if rows and any(heading(cell) in _TELLTALE_HEADINGS for cell in rows[0][1][:2]):
        return None
    prose = len(rows) < 3 and any(" " in cell for _, cells in rows for cell in cells)
    if widths == {2} and not prose:
        notes.append("The table has no header that names its columns: every row was read as an edge.")
        return Table(["source", "target"], rows, sheet.separator)
    if widths != {3} or not all(is_number(cells[2]) for _, cells in rows[1:] or rows):
        return None
    headed = not is_number(rows[0][1][2])
    notes.append(f"The columns were read as source, target and cost{', under a header row' * headed}.")
    return Table(["source", "target", "cost"], rows[headed:], sheet.separator)


def read_edge_table(table: Table, ends: tuple[int, int], notes: list[str]) -> RawGraph:
    graph, kind = RawGraph(separator=table.separator), table.column(("type", "directed"))
    for place, cells in table.records(notes):
        for index in ends:
            if not cells[index]:
                raise GameError(
                    f"{place} has nothing under {quoted(table.header[index])}; fill it or remove it"
                )
        others = {name: cells[index] for index, name in enumerate(table.header) if name and index not in ends}
        directed = kind is not None and cells[kind].lower() in ("directed", "true", "yes")
        graph.edges.append(RawEdge(cells[ends[0]], cells[ends[1]], directed, others, place))
    return graph
