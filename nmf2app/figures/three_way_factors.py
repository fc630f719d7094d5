"""Three-way factorizations: the defects, and a graph coloured by role."""

import math

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.cells import FACTOR_COLUMNS, heatmap
from nmf2app.figures.description import Description
from nmf2app.figures.style import Spec
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import as_array
from nmf2app.model.thinning import evenly
from nmf2core import SymmetricFactorization, ThreeWay
from nmf2core.toolkit import Array, defect, dominant_component

MAX_NODES = 150
MAX_EDGES = 1500


def middle(values: Array) -> Description:
    return heatmap(values, FACTOR_COLUMNS, FACTOR_COLUMNS, "M", height=360, digits=4)


def defect_surface(result: ThreeWay, side: str, *, solid: bool = False) -> Description:
    """The defect of "L" or "R" over its two angles: a contour map, or with `solid` in 3-D."""
    geometry, (a1, b1, a2, b2) = result.geometry, result.angles
    points, wide, narrow, now, titles = (
        (geometry.points[0], geometry.interval1, geometry.interval2, (b1, a2), ("b₁", "a₂"))
        if side == "L"
        else (geometry.points[1], geometry.interval2, geometry.interval1, (b2, a1), ("b₂", "a₁"))
    )
    first, second = (np.linspace(span.lower, span.upper, 40) for span in (wide, narrow))
    heights = defect(points, first, second[:, None])
    marks = [
        ("best corner", wide.upper, narrow.lower, "star", 18),
        ("your angles", *now, "circle-open", 24),
    ]
    x, y = np.degrees(first), np.degrees(second)
    axes = [style.axis(title, ticksuffix="°") for title in titles]
    is_curve = wide.is_point or narrow.is_point
    if is_curve:
        along = int(wide.is_point)
        traces = [
            style.line((x, y)[along], heights[:, 0] if along else heights[0], style.POSITIVE, 3)
        ]
        layout: Spec = {"xaxis": axes[along], "yaxis": style.axis("defect")}
    else:
        traces = [
            {
                "type": "surface" if solid else "contour",
                "x": x,
                "y": y,
                "z": heights,
                "colorscale": [[0, "#f1f3fa"], [1, "#9aa7d3"]],
                "colorbar": {"thickness": 10, "outlinewidth": 0},
                "hovertemplate": "%{x:.1f}°, %{y:.1f}°: %{z:.4f}<extra></extra>",
            }
        ]
        scene = {
            "xaxis": {"title": {"text": titles[0]}},
            "yaxis": {"title": {"text": titles[1]}},
            "zaxis": {"title": {"text": "defect"}},
            "camera": {"eye": {"x": 1.6, "y": -1.6, "z": 0.9}},
        }
        tight = [
            axis | {"range": [along[0], along[-1]]}
            for axis, along in zip(axes, (x, y), strict=True)
        ]
        layout = {"scene": scene} if solid else {"xaxis": tight[0], "yaxis": tight[1]}
    for name, one, two, symbol, size in marks:
        height, place = float(defect(points, one, two)), [math.degrees(one), math.degrees(two)]
        said = f"{name}: {height:.4f}"
        if is_curve:
            place = [place[along], height]
        mark = style.dots(
            place[:1], place[1:], style.INK, size, symbol, name=said, hovertext=[said]
        )
        if solid and not is_curve:
            mark |= {
                "type": "scatter3d",
                "z": [height],
                "marker": {"color": style.INK, "size": size / 3},
            }
        else:
            mark |= {"cliponaxis": False}
        traces.append(mark)
    return style.figure(traces, 360, f"Orthogonality defect of {side}", **layout)


def network(analysis: Analysis, result: SymmetricFactorization) -> Description:
    """The graph's best connected nodes, each in the colour of its role."""
    values, labels = analysis.matrix.values, analysis.matrix.row_labels
    nodes = np.sort(np.argsort(-values.sum(axis=1), kind="stable")[:MAX_NODES])
    weights = np.triu(as_array(values[np.ix_(nodes, nodes)]), 1)
    one, two = np.nonzero(weights)
    total, drawn = one.size, evenly(one.size, MAX_EDGES)
    one, two = one[drawn], two[drawn]
    links = (weights + weights.T) / (weights.max() or 1.0)
    roles = dominant_component(result.left)[nodes]
    x, y = _spring_layout(links, roles)
    faint = style.faded(style.NEUTRAL, 0.45 if total < 300 else 0.15)
    traces = [style.line(style.segments(x[one], x[two]), style.segments(y[one], y[two]), faint, 1)]
    for role, name, colour, symbol in (
        (1, "role 1", style.COMPONENTS[0], "circle"),
        (2, "role 2", style.COMPONENTS[1], "square"),
        (0, "no role", style.NEUTRAL, "circle-open"),
    ):
        if (members := roles == role).any():
            hover = style.hovers(labels, nodes[members])
            size = 13 if nodes.size < 60 else 8
            traces.append(
                style.dots(x[members], y[members], colour, size, symbol, name=name, hovertext=hover)
            )
    thinned = nodes.size < len(labels) or total > MAX_EDGES
    note = f"Thinned to {nodes.size} well connected nodes and {one.size:,} edges" if thinned else ""
    return style.figure(
        traces,
        400,
        "The graph, coloured by role",
        note,
        xaxis=style.BARE_AXIS,
        yaxis=style.BARE_AXIS,
    )


def _spring_layout(links: Array, roles: np.ndarray) -> tuple[Array, Array]:
    """Fruchterman and Reingold's forces, from a seeded start with the roles apart."""
    count = len(links)
    random = np.random.default_rng(0)
    places = random.random(count) + (roles == 2) + 1j * random.random(count)
    ideal = count**-0.5
    for heat in np.linspace(0.1, 0.002, 80):
        apart = places[:, None] - places
        distance = np.maximum(np.abs(apart), 0.01)
        force = (apart * (ideal**2 / distance**2 - links * distance / ideal)).sum(axis=1)
        force -= 0.5 * (places - places.mean())  # keeps loose nodes in the picture
        places += heat * force / np.maximum(np.abs(force), 1e-9)
    return places.real, places.imag
