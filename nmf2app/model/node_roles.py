"""A square matrix read as a graph, and the two roles of its nodes."""

from dataclasses import dataclass

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import labelled
from nmf2core import SymmetricFactorization, symmetric
from nmf2core.toolkit import asymmetry, problem_of, symmetrised

MAX_QUARTIC_NODES = 300  # that refinement visits one entry at a time
LARGE_SWEEPS = 60


@dataclass(frozen=True, eq=False)
class Roles:
    graph: Analysis
    factorization: SymmetricFactorization
    notes: list[str]


def is_graph(analysis: Analysis) -> bool:
    """Symmetric, or with the same names down and across."""
    matrix = analysis.matrix
    return (
        matrix.row_labels == matrix.column_labels
        or asymmetry(problem_of(analysis.prepared)) is None
    )


def roles(analysis: Analysis) -> Roles:
    graph, matrix, notes = analysis, analysis.matrix, []
    if asymmetry(problem_of(analysis.prepared)):
        graph = Analysis(labelled(symmetrised(matrix.values), matrix.row_labels, matrix.row_labels))
        notes.append("The links have directions, which this view ignores: it uses (N + Nᵀ) / 2.")
    if matrix.shape[0] <= MAX_QUARTIC_NODES:
        return Roles(graph, symmetric(graph.prepared), notes)
    notes.append(
        f"A graph this large gets at most {LARGE_SWEEPS} sweeps, of the averaged refinement only."
    )
    return Roles(
        graph,
        symmetric(graph.prepared, refine="averaged", tolerance=1e-8, max_iterations=LARGE_SWEEPS),
        notes,
    )
