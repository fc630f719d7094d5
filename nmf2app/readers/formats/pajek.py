"""Pajek networks, of one mode or two.

NetworkX is not used here. It passes over lists of arcs, and over all sections after the first, in
silence.
"""

import re

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.pairs import from_edges, from_pairs
from nmf2app.readers.text.decoding import decode
from nmf2app.readers.text.splitting import check_cells_of_text
from nmf2app.text import quoted

_SECTION = re.compile(r"^[ \t]*\*(\w+)(.*)$", re.MULTILINE)
_VERTEX = re.compile(r'(\d+)\s+(?:"([^"]*)"|(\S+))')
_WEIGHT = re.compile(r"[-+]?[\d.]+([eE][-+]?\d+)?")


def read(data: bytes, plan: Plan) -> Parsed:
    check_cells_of_text(data)
    parts = _SECTION.split(decode(data, plan))[1:]
    labels: list[str] = []
    edges: list[tuple[float, ...]] = []  # Each has its two ends, its weight, and if it is two-way.
    first_mode = 0
    for name, rest, body in zip(map(str.lower, parts[::3]), parts[1::3], parts[2::3], strict=True):
        lines = [line.strip() for line in body.splitlines() if line.strip()[:1] not in ("", "%")]
        if name in ("partition", "vector", "network") and labels:
            break  # A project file goes on with other objects.
        if name == "vertices":
            count, first_mode = (*map(int, rest.split()[:2]), 0)[:2]
            check_size(count, 1)
            named = {int(v[1]): v[2] or v[3] for v in map(_VERTEX.match, lines) if v}
            labels = [named.get(number) or str(number) for number in range(1, count + 1)]
        elif name != "network":
            edges += _edges(name, [line.split() for line in lines], first_mode)
    table = np.array(edges, dtype=float).reshape(-1, 4)
    places, weights, is_undirected = (
        table[:, :2].T.astype(np.int64) - 1,
        table[:, 2],
        table[:, 3] > 0,
    )
    if not labels or ((places < 0) | (places >= len(labels))).any():
        raise ValueError("an edge ends at a vertex that *Vertices does not declare")
    plan.remark("network", name="Pajek", nodes=len(labels), edges=len(edges))
    rows, columns = np.sort(places, axis=0)
    if first_mode and (rows < first_mode).all() and (columns >= first_mode).all():
        sides = labels[:first_mode], labels[first_mode:]
        return from_pairs(weights, (rows, columns - first_mode), *sides, plan)
    return from_edges(weights, places, is_undirected, labels, plan, {})


def _edges(section: str, lines: list[list[str]], first_mode: int) -> list[tuple[float, ...]]:
    is_undirected = section.startswith("edges")
    if section in ("arcs", "edges"):
        weights = (line[2] if line[2:] and _WEIGHT.fullmatch(line[2]) else 1 for line in lines)
        return [
            (int(line[0]), int(line[1]), float(weight), is_undirected)
            for line, weight in zip(lines, weights, strict=True)
        ]
    if section in ("arcslist", "edgeslist"):
        return [(int(line[0]), int(end), 1, is_undirected) for line in lines for end in line[1:]]
    if section == "matrix":
        return [
            (row, column, float(cell), False)
            for row, line in enumerate(lines, 1)
            for column, cell in enumerate(line, first_mode + 1)
            if float(cell)
        ]
    raise ReadError(f"Pajek’s section {quoted('*' + section)} is not read. Save it as GraphML.")
