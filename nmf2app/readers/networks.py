"""GML and GraphML networks, through NetworkX. The attributes of nodes become annotations."""

import io
import re
from typing import Any

import networkx
import numpy as np

from nmf2app.readers.decoding import decode
from nmf2app.readers.pairs import from_edges
from nmf2app.readers.plan import Parsed, Plan

_SAMPLE_BYTES = 2**16
_WEIGHTS = ("weight", "value")  # Newman's collection of GML files uses "value".
_LABELS = ("label", "name")
_DRAWING = ("graphics", "labelgraphics", "x", "y", "z", "r", "g", "b", "size", "id")


def read(data: bytes, plan: Plan) -> Parsed:
    if b"<graphml" in data[:_SAMPLE_BYTES].replace(b"\0", b""):
        name, graph = "GraphML", networkx.read_graphml(io.BytesIO(data), force_multigraph=True)
    else:
        # Many published files list an edge twice without declaring that they may.
        text = re.sub(r"\bgraph\s*\[", "graph [ multigraph 1 ", decode(data, plan), count=1)
        name, graph = "GML", networkx.parse_gml(text, label=None)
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
    is_undirected = np.full(len(edges), not graph.is_directed())
    return from_edges(weights, places.reshape(-1, 2).T, is_undirected, labels, plan, described)


def _first_key(items: list[dict[str, Any]], wanted: tuple[str, ...]) -> Any:
    keys = {key.lower(): key for about in items for key in about}
    return next((keys[key] for key in wanted if key in keys), None)


def _is_plain(value: Any) -> bool:
    return isinstance(value, str | int | float)
