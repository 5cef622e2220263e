"""GraphML (yEd's too) and GEXF.

NetworkX's readers merge edges that share an id, lose the edge order that breaks our ties, and refuse
mixed directions and some GEXF namespaces. So the elements are read here, through defusedxml.
"""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from .. import limits
from ..errors import GameError, quoted
from .graph_to_game import node_from
from .imported import RawEdge, RawGraph, RawNode


def read_xml_graph(text: str, notes: list[str]) -> RawGraph:
    try:
        root = fromstring(re.sub(r"^\s*<\?xml[^>]*\?>", "", text, count=1))
    except DefusedXmlException:
        raise GameError("The file declares XML entities, which are not allowed") from None
    except ParseError as error:
        raise GameError(f"This is not well-formed XML: {error}") from None
    level, depth = [root], 0
    while level:
        limits.at_most(depth := depth + 1, limits.NESTING, "levels of nesting")
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        level = [child for element in level for child in element]
    if root.tag not in ("graphml", "gexf"):
        raise GameError(f"This XML file is neither GraphML nor GEXF: it starts with {quoted(root.tag)}")
    if root.find(".//hyperedge") is not None:
        raise GameError("The file has hyperedges, which a game cannot hold")
    if len(root.findall("graph")) > 1:
        notes.append("The file holds several graphs; they were read as one.")
    return _graphml(root) if root.tag == "graphml" else _gexf(root)


def _required(element: Element, attribute: str) -> str:
    if attribute not in element.attrib:
        raise GameError(f"A <{element.tag}> element lacks its {quoted(attribute)}")
    return element.attrib[attribute].strip()


def _add_node(graph: RawGraph, element: Element, node: RawNode) -> None:
    if (key := _required(element, "id")) in graph.nodes:
        raise GameError(f"The node id {quoted(key)} is repeated")
    graph.nodes[key] = node


def _add_edge(graph: RawGraph, element: Element, directed: bool, attributes: dict[str, str]) -> None:
    ends = _required(element, "source"), _required(element, "target")
    graph.edges.append(RawEdge(*ends, directed, {"id": element.get("id", "")} | attributes))


def _graphml(root: Element) -> RawGraph:
    keys = {key.get("id"): key for key in root.findall("key")}
    names = {key: element.get("attr.name") or key or "" for key, element in keys.items()}
    defaults = [(e.get("for", "all"), names[key], e.findtext("default")) for key, e in keys.items()]
    defaults = [default for default in defaults if default[2]]

    def attributes(element: Element) -> dict[str, str]:
        found = {name: value or "" for kind, name, value in defaults if kind in (element.tag, "all")}
        for data in element.findall("data"):
            if not len(data):
                found[names.get(data.get("key"), data.get("key", ""))] = (data.text or "").strip()
            found |= dict(_yed_graphics(data))
        return found

    graph = RawGraph()
    for container in root.iter("graph"):
        about = attributes(container)
        graph.title = graph.title or about.get("label") or about.get("name", "")
        default = "true" if container.get("edgedefault") == "directed" else "false"
        for element in container.findall("node"):
            _add_node(graph, element, node_from(attributes(element)))
        for element in container.findall("edge"):
            _add_edge(graph, element, element.get("directed", default) == "true", attributes(element))
    return graph


def _yed_graphics(data: Element) -> Iterator[tuple[str, str]]:
    """yEd keeps labels in its own elements, and gives a box's top left corner with y downwards."""
    labels = ((e.text or "").strip() for e in data.iter() if e.tag in ("NodeLabel", "EdgeLabel"))
    if label := next(filter(None, labels), ""):
        yield "label", label
    if (box := data.find(".//Geometry")) is not None:
        try:
            x, y, width, height = (float(box.get(key, "0")) for key in ("x", "y", "width", "height"))
        except ValueError:
            return
        yield from (("x", str(x + width / 2)), ("y", str(-y - height / 2)))


def _gexf(root: Element) -> RawGraph:
    titles = {
        (group.get("class"), attribute.get("id")): attribute.get("title", "")
        for group in root.iter("attributes")
        for attribute in group
    }
    defaults = [
        (group.get("class"), attribute.get("title", ""), default)
        for group in root.iter("attributes")
        for attribute in group
        if (default := attribute.findtext("default"))
    ]

    def attributes(element: Element) -> dict[str, str]:
        found = {title: value for kind, title, value in defaults if kind == element.tag}
        for value in element.findall("attvalues/attvalue"):
            key = value.get("for") or value.get("id", "")
            found[titles.get((element.tag, key)) or key] = value.get("value", "")
        position = element.find("position")
        found |= {} if position is None else position.attrib
        return found | {key: element.attrib[key] for key in ("label", "weight") if key in element.attrib}

    graph = RawGraph()
    for element in root.iter("node"):
        _add_node(graph, element, node_from(attributes(element)))
    default = next((container.get("defaultedgetype") for container in root.iter("graph")), None)
    for element in root.iter("edge"):
        _add_edge(graph, element, element.get("type", default) == "directed", attributes(element))
    return graph
