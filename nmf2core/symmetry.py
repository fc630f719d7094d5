"""Symmetric factorizations N ≈ L M Lᵀ."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from nmf2core.angles import Geometry, coordinates
from nmf2core.arrays import Array, MatrixLike, columns, gram, norm
from nmf2core.factorization import EXACT
from nmf2core.initializers import qdr_factors
from nmf2core.polar import geometry_of_svd
from nmf2core.prepared import Prepared, prepare
from nmf2core.residual import squared_error
from nmf2core.svd import NOISE, signed
from nmf2core.symmetric_sweeps import averaged_sweep, quartic_sweep, times_middle
from nmf2core.threeway import unit_columns
from nmf2core.validation import InputError, check_choice, check_count, check_nonnegative

REFINEMENTS = {
    "both": (averaged_sweep, quartic_sweep),
    "averaged": (averaged_sweep,),
    "quartic": (quartic_sweep,),
    "none": (),
}
ASYMMETRY = 1e-10  # relative to the largest entry; less is taken for rounding


@dataclass(frozen=True, eq=False)
class SymmetricFactorization:
    """N ≈ left @ middle @ left.T. The columns of `left` are unit, and as orthogonal as can be."""

    left: Array
    middle: Array
    error: float
    defect: float
    indefinite: bool
    errors: Array  # after symmetric QDR, then after each sweep


def symmetric(
    matrix: MatrixLike, *, refine: str = "both", tolerance: float = 1e-10, max_iterations: int = 500
) -> SymmetricFactorization:
    """Symmetric QDR, then `refine`: "averaged", "quartic", "both" in that order, or "none".

    Each refinement runs until a sweep changes the error by under `tolerance` times itself.
    The best iterate is returned.
    """
    check_choice("refinement", refine, REFINEMENTS)
    check_nonnegative("tolerance", tolerance)
    check_count("max_iterations", max_iterations)
    prepared = prepare(matrix)
    if complaint := asymmetry(prepared):
        raise InputError(complaint)
    best, indefinite = _symmetric_qdr(prepared)

    def error_of(left: Array) -> float:
        return math.sqrt(squared_error(prepared, left, times_middle(left, indefinite)))

    errors = [lowest := error_of(best)]
    for sweep in REFINEMENTS[refine]:
        left, previous = best, lowest
        for _ in range(max_iterations if lowest > EXACT * prepared._squared_norm**0.5 else 0):
            left = sweep(prepared._operator, left, indefinite)
            errors.append(error := error_of(left))
            if error < lowest:
                best, lowest = left, error
            if abs(previous - error) <= tolerance * error:
                break
            previous = error
    left, middle = _purest(best, times_middle(np.eye(2), indefinite))
    outward = prepared._outward
    defect = float(gram(left)[0, 1])
    return SymmetricFactorization(
        left, outward(middle), outward(lowest), defect, indefinite, outward(np.array(errors))
    )


def asymmetry(matrix: Prepared) -> str | None:
    """Why N is not symmetric, or None if it is."""
    values, (rows, columns_) = matrix._operator.values, matrix.shape
    if rows != columns_:
        return f"N is not symmetric: it is {rows} × {columns_}, not square. Use three_way."
    allowed = ASYMMETRY * values.max()
    step = rows if sparse.issparse(values) else 64
    for start in range(0, rows, step):
        block = slice(start, start + step)
        found_rows, found_columns = (abs(values[block] - values[:, block].T) > allowed).nonzero()
        if found_rows.size:
            first = np.lexsort((found_columns, found_rows))[0]
            i, j = start + int(found_rows[first]), int(found_columns[first])
            return (
                f"N is not symmetric: N[{i}, {j}] is {matrix._outward(values[i, j]):.12g} but "
                f"N[{j}, {i}] is {matrix._outward(values[j, i]):.12g}. "
                "Use (N + Nᵀ) / 2, or three_way."
            )
    return None


def _symmetric_qdr(matrix: Prepared) -> tuple[Array, bool]:
    shape, indefinite = _eigen_geometry(matrix)
    if shape.rank < 2:
        return qdr_factors(shape)[0], False
    theta = math.pi / 4 if indefinite else shape.theta1
    clipped = shape.clipped(theta, theta)
    return coordinates(clipped.psi, clipped.row_lengths, theta, theta), indefinite


def _eigen_geometry(matrix: Prepared) -> tuple[Geometry, bool]:
    """From the two eigenvalues largest in size. A singular vector can mix those of λ and −λ."""
    svd, operator = matrix._svd, matrix._operator
    if svd.rank < 2:
        return geometry_of_svd(svd, matrix=operator), False
    perron = svd.u[:, 0] + svd.v[:, 0]
    perron /= norm(perron)
    rest = np.hstack([svd.u, svd.v])
    rest = linalg.orth(rest - np.outer(perron, perron @ rest), rcond=1e-6)
    values, vectors = np.linalg.eigh(np.array([operator @ column for column in rest.T]) @ rest)
    indefinite = bool(-values[0] > values[-1] + NOISE * svd.sigma[0])
    second = rest @ vectors[:, 0 if indefinite else -1]
    mirrored = -second if indefinite else second
    eigen = signed(columns(perron, second), svd.sigma, columns(perron, mirrored))
    return geometry_of_svd(eigen, matrix=operator), indefinite


def _purest(left: Array, middle: Array) -> tuple[Array, Array]:
    """The same product in the basis of L's two extreme rows, which has the smallest defect."""
    sizes = left.sum(axis=1)
    rows = left[sizes > 0] / sizes[sizes > 0, None]
    if rows.size and np.ptp(rows[:, 0]) > 1e-6:
        basis = rows[[rows[:, 0].argmax(), rows[:, 0].argmin()]]
        left, middle = left @ np.linalg.inv(basis), basis @ middle @ basis.T
        left[left < 1e-14 * sizes[:, None]] = 0
    left, norms = unit_columns(left)
    middle = norms[:, None] * middle * norms
    return left, (middle + middle.T) / 2
