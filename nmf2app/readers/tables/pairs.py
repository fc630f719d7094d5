"""Listed pairs → a sparse matrix, and whether the edges of a graph count both ways."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError


def from_pairs(
    weights: np.ndarray, places: Any, row_labels: list[str], column_labels: list[str], plan: Plan
) -> Parsed:
    """The sparse matrix of these weights. `places` holds the row of each, and then the column."""
    shape = len(row_labels), len(column_labels)
    check_size(*shape, len(weights))
    values = sparse.csr_array((weights, tuple(places)), shape=shape)
    if values.nnz < shape[0] * shape[1]:
        plan.remark("unlisted pairs")
    if repeats := len(weights) - values.nnz:
        plan.remark("repeated pairs", lines=repeats)
    return Parsed(values, row_labels, column_labels)


def from_edges(
    weights: np.ndarray,
    places: np.ndarray,
    is_undirected: np.ndarray,
    labels: list[str],
    plan: Plan,
    annotations: dict[str, list[Any]],
) -> Parsed:
    """The adjacency matrix of a network whose file says which edges count both ways."""
    if plan.options.directed and is_undirected.any():
        raise ReadError("This network’s edges have no direction. Leave --directed out.")
    if is_undirected.any() and not is_undirected.all():
        plan.remark("mixed directions", edges=int(is_undirected.sum()))
    is_mirrored = is_undirected & (places[0] != places[1])
    if is_undirected.any():  # An edge from b to a is then a repeat of one from a to b.
        places = np.where(is_undirected, np.sort(places, axis=0), places)
    values = from_pairs(weights, places, labels, labels, plan).values
    mirror = sparse.csr_array(
        (weights[is_mirrored], tuple(places[::-1, is_mirrored])), values.shape
    )
    return Parsed(sparse.csr_array(values + mirror), labels, labels, annotations, {**annotations})


def from_marked_edges(
    weights: np.ndarray,
    places: np.ndarray,
    is_undirected: np.ndarray,
    labels: list[str],
    plan: Plan,
) -> Parsed:
    """The adjacency matrix of a list with a column of directions, which an option outranks."""
    is_mixed = is_undirected.any() and not is_undirected.all()
    if is_mixed and not plan.options.directed and not plan.options.undirected:
        plan.decide("undirected", None, source="file")  # No option says what this file does.
        return from_edges(weights, places, is_undirected, labels, plan, {})
    graph = from_pairs(weights, places, labels, labels, plan)
    return with_direction(graph, plan, bool(is_undirected.all()))


def with_direction(graph: Parsed, plan: Plan, is_undirected: bool | None = None) -> Parsed:
    """Decide whether edges count both ways. `is_undirected` is what the file says, if anything."""
    values = sparse.csr_array(graph.values)
    if plan.options.directed:
        is_undirected = plan.decide("undirected", False, source="user")
    elif is_undirected is not None:
        is_undirected = plan.decide("undirected", is_undirected, source="file")
    elif _has_no_edge_both_ways(values):
        is_undirected = plan.decide("undirected", False, "one-way edges", [True])
    else:
        is_undirected = plan.decide("undirected", False)
    if not is_undirected:
        return graph
    plan.remark("undirected")
    larger, smaller = values.maximum(values.T), values.minimum(values.T)
    # Beside an absent edge, the maximum would turn a negative weight into zero unseen.
    values = sparse.csr_array(larger.maximum(0) + smaller.minimum(0))
    check_size(values.shape[0], values.shape[1], values.nnz)
    return replace(graph, values=values if sparse.issparse(graph.values) else values.toarray())


def _has_no_edge_both_ways(values: sparse.csr_array) -> bool:
    present = values != 0
    loops = np.count_nonzero(present.diagonal())
    return bool(present.nnz > loops and present.multiply(present.T).count_nonzero() == loops)
