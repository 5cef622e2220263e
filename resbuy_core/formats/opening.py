"""Opens any file that resbuy knows. The content decides the format; the name only settles doubts."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path, PurePath

from ..errors import GameError, quoted
from ..model.game import Game
from ..words import listed
from .game_file import game_from_json
from .graph_to_game import game_from_graph
from .imported import Imported, ImportOptions, RawGraph
from .job_tables import read_job_table
from .sheets import Sheet, text_sheets, workbook_sheets
from .stp import read_stp
from .tables import find_table, headless_edge_list, read_edge_table
from .text import check_size, decode, read_bytes

_SIGNATURES = {
    "json": r'\A\s*(\{|\[\s*[\[{"\]])',
    "xml": r"\A\s*<[?!a-z]",
    "stp": r"^[ \t]*section[ \t]+(graph|comment)[ \t]*$",
    "dot": r'^[ \t]*(strict\s+)?(digraph|graph)\b[ \t]*("[^"\n]*"|\w+)?\s*\{',
    "gml": r"(^|\s)graph\s*\[",
}
_ENDINGS = {".json": "json", ".graphml": "xml", ".gexf": "xml", ".xml": "xml", ".stp": "stp", ".gr": "stp",
            ".dot": "dot", ".gv": "dot", ".gml": "gml"}  # fmt: skip


def load_game(path: str | Path, *, parameters: Mapping[str, object] | None = None) -> Game:
    """Open a game file, a table or a graph file. A bare graph gets two spanning-tree players."""
    game = open_data(read_bytes(path), Path(path).name).game
    return game.with_parameters(parameters) if parameters else game


def open_data(data: bytes, name: str = "", options: ImportOptions | None = None) -> Imported:
    check_size(data)
    options, path = options or ImportOptions(), PurePath(name)
    notes: list[str] = []
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise GameError("This is an old or encrypted Excel file; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return _open_table(workbook_sheets(data, options.sheet), path.stem, options, notes)
    text = decode(data, notes, options.encoding)
    if not text.strip():
        raise GameError("The file is empty")
    head = re.sub(r"\s{2,}", lambda gap: "\n" if "\n" in gap[0] else " ", text[:20_000])
    matches = (kind for kind, pattern in _SIGNATURES.items() if re.search(pattern, head, re.I | re.M))
    kind = next(matches, _ENDINGS.get(path.suffix.lower()))
    if kind == "json":
        return Imported(game_from_json(text), tuple(notes))
    if kind is None:
        return _open_table(text_sheets(text), path.stem, options, notes)
    graph = _graph_reader(kind)(text, notes)
    graph.title = graph.title or path.stem
    return game_from_graph(graph, options, notes)


def _graph_reader(kind: str) -> Callable[[str, list[str]], RawGraph]:
    """Their libraries are slow to import, so each is loaded when needed."""
    if kind == "xml":
        from .xml_graphs import read_xml_graph

        return read_xml_graph
    if kind == "gml":
        from .gml import read_gml

        return read_gml
    if kind == "dot":
        from .dot import read_dot

        return read_dot
    return read_stp


def _open_table(sheets: list[Sheet], title: str, options: ImportOptions, notes: list[str]) -> Imported:
    for find in (find_table, headless_edge_list):
        for sheet in sheets:
            if not (table := find(sheet, notes)):
                continue
            if others := [quoted(other.name) for other in sheets if other.name != sheet.name and other.rows]:
                notes.append(f"Read the sheet {quoted(sheet.name)}, and not {listed(others, last='or')}.")
            if not table.ends:
                return read_job_table(table, title, options, notes)
            graph = read_edge_table(table, table.ends, notes)
            graph.title = title
            return game_from_graph(graph, options, notes)
    raise GameError(
        'Found no table to read: an edge table needs the columns "source" and "target", and a job table '
        'the column "job". Game files, GraphML, GML, GEXF, DOT and STP open too'
    )
