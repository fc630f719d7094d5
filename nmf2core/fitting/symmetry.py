"""Symmetric factorizations N ≈ L M Lᵀ."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import linalg, sparse

from nmf2core._linalg.arrays import Array, columns, gram, norm
from nmf2core._linalg.svd import NOISE, signed
from nmf2core.fitting.factorization import EXACT
from nmf2core.fitting.residual import squared_error
from nmf2core.fitting.symmetric_sweeps import averaged_sweep, quartic_sweep, times_middle
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.theory.arrows import Geometry, coordinates, rank_one_factors
from nmf2core.theory.polar import geometry_of_svd
from nmf2core.theory.threeway import unit_columns
from nmf2core.validation import InputError, check_choice, check_count, check_nonnegative

REFINEMENTS = {
    "both": (averaged_sweep, quartic_sweep),
    "averaged": (averaged_sweep,),
    "quartic": (quartic_sweep,),
    "none": (),
}
REMEDY = "Use (N + Nᵀ) / 2, or three_way."
ASYMMETRY = 1e-10  # A difference under this share of the largest entry is taken for rounding.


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
    """A symmetric factorization N ≈ L M Lᵀ, with L and M nonnegative.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (n, n), or Prepared
        N, symmetric, with finite, nonnegative entries.
    refine : {"both", "averaged", "quartic", "none"}
        What follows symmetric QDR: the averaged one-sided update, exact coordinate descent on
        the quartic error, both in that order, or nothing.
    tolerance : float
        Each refinement ends when a sweep changes the error by under this share of it.
    max_iterations : int
        The most sweeps of each refinement.

    Returns
    -------
    SymmetricFactorization
        The best iterate. `left` is n×2 and `middle` 2×2.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, is not symmetric, or an option does not fit.

    Notes
    -----
    The form is that of Theorem 2.16, the start that of Remark 3.1, and the refinements those of
    section 4.1.

    Examples
    --------
    >>> symmetric([[0, 0, 1], [0, 0, 2], [1, 2, 0]]).indefinite
    True
    """
    check_choice("refinement", refine, REFINEMENTS)
    check_nonnegative("tolerance", tolerance)
    check_count("max_iterations", max_iterations)
    problem = problem_of(matrix)
    if complaint := asymmetry(problem):
        raise InputError(complaint)
    best, indefinite = _symmetric_qdr(problem)

    def error_of(left: Array) -> float:
        return math.sqrt(squared_error(problem, left, times_middle(left, indefinite)))

    errors = [lowest := error_of(best)]
    for sweep in REFINEMENTS[refine]:
        left, previous = best, lowest
        for _ in range(max_iterations if lowest > EXACT * problem.squared_norm**0.5 else 0):
            left = sweep(problem.operator, left, indefinite)
            errors.append(error := error_of(left))
            if error < lowest:
                best, lowest = left, error
            if abs(previous - error) <= tolerance * error:
                break
            previous = error
    left, middle = _with_smallest_defect(best, times_middle(np.eye(2), indefinite))
    middle, error, trace = map(problem.unscaled, (middle, lowest, np.array(errors)))
    return SymmetricFactorization(left, middle, error, float(gram(left)[0, 1]), indefinite, trace)


def symmetrised(values: Any) -> Any:
    """(N + Nᵀ) / 2, the nearest symmetric matrix. Halving first avoids overflow."""
    return values / 2 + values.T / 2


def asymmetry(problem: Problem) -> str | None:
    """Why N is not symmetric, or None if it is."""
    values, (rows, columns_) = problem.operator.values, problem.operator.shape
    if rows != columns_:
        return f"N is not symmetric: it is {rows} × {columns_}, not square. Use three_way."
    allowed = ASYMMETRY * values.max()
    step = rows if sparse.issparse(values) else 64
    for start in range(0, rows, step):
        block = slice(start, start + step)
        found_rows, found_columns = (abs(values[block] - values[:, block].T) > allowed).nonzero()
        if found_rows.size:
            i, j = min(zip(start + found_rows, found_columns, strict=True))
            one, other = (f"{problem.unscaled(values[at]):.12g}" for at in ((i, j), (j, i)))
            return f"N is not symmetric: N[{i}, {j}] is {one} but N[{j}, {i}] is {other}. {REMEDY}"
    return None


def _symmetric_qdr(problem: Problem) -> tuple[Array, bool]:
    arrows, indefinite = _eigen_geometry(problem)
    if arrows.rank < 2:
        return rank_one_factors(arrows)[0], False
    theta = math.pi / 4 if indefinite else arrows.theta1
    clipped = arrows.clipped(theta, theta)
    return coordinates(clipped.psi, clipped.row_lengths, theta, theta), indefinite


def _eigen_geometry(problem: Problem) -> tuple[Geometry, bool]:
    """From the two eigenvalues largest in size. A singular vector can mix those of λ and −λ."""
    svd, operator = problem.svd, problem.operator
    if svd.rank < 2:
        return geometry_of_svd(svd, operator), False
    perron = svd.u[:, 0] + svd.v[:, 0]
    perron /= norm(perron)
    rest = np.hstack([svd.u, svd.v])
    rest = linalg.orth(rest - np.outer(perron, perron @ rest), rcond=1e-6)
    values, vectors = np.linalg.eigh(np.array([operator @ column for column in rest.T]) @ rest)
    indefinite = bool(-values[0] > values[-1] + NOISE * svd.sigma[0])
    second = rest @ vectors[:, 0 if indefinite else -1]
    mirrored = -second if indefinite else second
    eigen = signed(columns(perron, second), svd.sigma, columns(perron, mirrored))
    return geometry_of_svd(eigen, operator), indefinite


def _with_smallest_defect(left: Array, middle: Array) -> tuple[Array, Array]:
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
