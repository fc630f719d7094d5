"""GML and GraphML networks, through NetworkX. The attributes of nodes become annotations."""

import io
import re
from typing import Any
from xml.etree import ElementTree

import networkx
import numpy as np

from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.tables.pairs import from_edges
from nmf2app.readers.text.decoding import decode

_SAMPLE_BYTES = 2**16
_WEIGHTS = ("weight", "value")  # Newman's collection of GML files uses "value".
_LABELS = ("label", "name")
_DRAWING = ("graphics", "labelgraphics", "x", "y", "z", "r", "g", "b", "size", "id")
_ODD_REAL = re.compile(  # Strings are matched too, so that nothing changes within them.
    r'"[^"]*"|#.*|(?<![\w.])(?:(?P<digits>\d+)(?P<exponent>[eE][+-]?\d+)|(?P<word>Inf|NaN))\b'
)
_OWN_DIRECTION = re.compile(rb"<edge\b[^>]*\sdirected\s*=")
_UNDIRECTED = "nmf2 undirected"


def read(data: bytes, plan: Plan) -> Parsed:
    if b"<graphml" in data[:_SAMPLE_BYTES].replace(b"\0", b""):
        name, graph = "GraphML", _parse_graphml(data)
    else:
        name, graph = "GML", _parse_gml(decode(data, plan))
    defaults = graph.graph.get("node_default", {}), graph.graph.get("edge_default", {})
    nodes = [defaults[0] | about for about in graph.nodes.values()]
    edges = [(*ends, defaults[1] | about) for *ends, about in graph.edges(data=True)]
    place = {node: at for at, node in enumerate(graph)}

    label = _first_key(nodes, _LABELS)
    labels = [str(about.get(label, node)) for node, about in zip(graph, nodes, strict=True)]
    if weight := _first_key([about for *_, about in edges], _WEIGHTS):
        plan.remark("weights", name=weight)
    weights = np.array([float(about.get(weight, 1)) for *_, about in edges])
    places = np.array([(place[start], place[end]) for start, end, _ in edges], dtype=np.int64)
    keys = dict.fromkeys(key for about in nodes for key in about if key != label)
    described = {
        key: [about.get(key) if _is_plain(about.get(key)) else None for about in nodes]
        for key in keys
        if key.lower() not in _DRAWING
    }
    plan.remark("network", name=name, nodes=len(nodes), edges=len(edges))
    is_undirected = np.array(
        [about.get(_UNDIRECTED, not graph.is_directed()) for *_, about in edges], dtype=bool
    )
    return from_edges(weights, places.reshape(-1, 2).T, is_undirected, labels, plan, described)


def _parse_gml(text: str) -> Any:
    # Many published files list an edge twice without declaring that they may.
    text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", text, count=1)
    return networkx.parse_gml(_ODD_REAL.sub(_as_networkx_spells, text), label=None)


def _as_networkx_spells(found: re.Match[str]) -> str:
    """Respell a number for NetworkX, which would read 1e-05 as 1 and a key "e" of value -5."""
    if found["digits"]:
        return f"{found['digits']}.0{found['exponent']}"
    return found["word"].upper() if found["word"] else found[0]


def _parse_graphml(data: bytes) -> Any:
    if _OWN_DIRECTION.search(data.replace(b"\0", b"")):
        data = _with_directions_as_data(data)
    return networkx.read_graphml(io.BytesIO(data), force_multigraph=True)


def _with_directions_as_data(data: bytes) -> bytes:
    """Make the graph directed, and mark its undirected edges, as NetworkX has no mixed graphs."""
    root = ElementTree.fromstring(data)
    namespace = root.tag.removesuffix("graphml")
    key = {"id": _UNDIRECTED, "for": "edge", "attr.name": _UNDIRECTED, "attr.type": "boolean"}
    root.insert(0, ElementTree.Element(f"{namespace}key", key))
    for graph in list(root.iter(f"{namespace}graph")):
        default = "true" if graph.get("edgedefault") == "directed" else "false"
        graph.set("edgedefault", "directed")
        for edge in graph.findall(f"{namespace}edge"):
            is_undirected = edge.attrib.pop("directed", default) in ("false", "0")
            mark = ElementTree.SubElement(edge, f"{namespace}data", key=_UNDIRECTED)
            mark.text = str(is_undirected)
    return ElementTree.tostring(root)


def _first_key(items: list[dict[str, Any]], wanted: tuple[str, ...]) -> Any:
    keys = {key.lower(): key for about in items for key in about}
    return next((keys[key] for key in wanted if key in keys), None)


def _is_plain(value: Any) -> bool:
    return isinstance(value, str | int | float)
