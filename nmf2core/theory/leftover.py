"""What the first one or two singular pairs leave unexplained, and whether it is more than noise."""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from nmf2core._linalg.arrays import Array, Factors, Indices
from nmf2core._linalg.lanczos import Lanczos
from nmf2core._linalg.operators import Operator
from nmf2core.problem import MatrixLike, Problem, problem_of

MORE_THAN_NOISE = 1.5  # Noise alone scores about 1.
ROUNDING = 1e-12  # A squared residual under this share of ‖N‖² cannot be told from 0.
TOLERANCE = 0.02  # This leaves a score right to about 1 %.
THIRD_PAIR_TOLERANCE = 1e-5


class Leftover:
    """The residual of N after `rank` singular pairs. It is never formed."""

    def __init__(self, problem: Problem, squared_norms: Factors, rank: int) -> None:
        svd = problem.svd
        self.matrix = problem.operator
        self.left, self.right = (svd.u * svd.sigma)[:, :rank], svd.v[:, :rank]
        explained = (self.left**2).sum(axis=1), (self.right**2) @ svd.sigma[:rank] ** 2
        # The squared residual of each row, and of each column.
        self.rows, self.columns = (
            np.maximum(whole - part, 0)
            for whole, part in zip(squared_norms, explained, strict=True)
        )
        self.is_zero = self.rows.sum() <= ROUNDING * problem.squared_norm

    def largest_share(self) -> float:
        """The share of the squared residual in its top singular pair, with noisy lines damped."""
        row_weights, column_weights = (1 / floored(side) for side in (self.rows, self.columns))
        left, right = self.left * row_weights[:, None], self.right * column_weights[:, None]
        whole = (
            row_weights @ _weighted_squares(self.matrix, column_weights)
            - 2 * sum(left[:, k] @ (self.matrix @ right[:, k]) for k in range(left.shape[1]))
            + np.vdot(left.T @ self.left, right.T @ self.right)
        )
        residual = Operator(self.matrix.values, (-self.left, self.right))
        down, across = np.sqrt(row_weights), np.sqrt(column_weights)
        damped = LinearOperator(
            residual.shape,
            lambda vector: down * (residual @ (across * vector)),
            lambda vector: across * (residual.T @ (down * vector)),
            dtype=float,
        )
        tall = damped if damped.shape[0] >= damped.shape[1] else damped.T
        lanczos = Lanczos(tall, np.random.default_rng(0).normal(size=tall.shape[1]))
        lanczos.run(0, TOLERANCE)
        return min(1.0, float(lanczos.values[0] / whole))


def squared_line_norms(matrix: Operator) -> Factors:
    """Of the rows, and of the columns."""
    rows, columns = matrix.shape
    return _weighted_squares(matrix, np.ones(columns)), _weighted_squares(matrix.T, np.ones(rows))


def floored(residuals: Array) -> Array:
    """No line counts as quieter than the mean: one with a single count would seem free of noise."""
    return np.maximum(residuals, residuals.mean())


def second_pattern_score(after_one: Leftover, after_two: Leftover) -> float:
    """The second pattern over the strongest one that the noise beside it would give."""
    if after_one.is_zero:
        return 0.0
    if after_two.is_zero or (share := after_one.largest_share()) == 1:
        return math.inf
    return math.sqrt(share / (1 - share)) * _score_of_one_pair(after_two)


def third_pattern_score(after_two: Leftover) -> float | None:
    """The same for a third pattern. It is None if N is too small for any score to be high."""
    if _score_of_one_pair(after_two) <= MORE_THAN_NOISE:
        return None
    if after_two.is_zero:
        return 0.0
    return math.sqrt(after_two.largest_share()) * _score_of_one_pair(after_two)


def third_pattern(matrix: MatrixLike) -> Factors:
    """The amounts and the pattern of N's third singular pair. The pattern's largest entry is 1."""
    problem = problem_of(matrix)
    svd = problem.svd.extended(problem.operator, 3, THIRD_PAIR_TOLERANCE)
    peak = svd.v[np.abs(svd.v[:, 2]).argmax(), 2]
    return problem.unscaled(svd.u[:, 2] * svd.sigma[2] * peak), svd.v[:, 2] / peak


def residual_rows(matrix: MatrixLike, rows: Indices, columns: Indices) -> Array:
    """These rows and columns of N − M₂."""
    problem = problem_of(matrix)
    svd, entries = problem.svd, problem.operator.values[np.ix_(rows, columns)]
    return problem.unscaled(np.asarray(entries - (svd.u[rows] * svd.sigma) @ svd.v[columns].T))


def residual_sizes(matrix: MatrixLike) -> Factors:
    """The root mean square of N − M₂ in each row, and in each column."""
    problem = problem_of(matrix)
    rest = Leftover(problem, squared_line_norms(problem.operator), 2)
    rows, columns = rest.rows / rest.columns.size, rest.columns / rest.rows.size
    return problem.unscaled(np.sqrt(rows)), problem.unscaled(np.sqrt(columns))


def _score_of_one_pair(after_two: Leftover) -> float:
    """Noise of size p×q has the norm √(pq), and a top singular value near √p + √q."""
    p, q = (size - 2 for size in after_two.matrix.shape)
    return math.sqrt(p * q) / (math.sqrt(p) + math.sqrt(q)) if min(p, q) > 0 else 0.0


def _weighted_squares(matrix: Operator, weights: Array) -> Array:
    """Σⱼ N[i, j]² weights[j] for each row."""
    if sparse.issparse(matrix.values):
        return matrix.values.power(2) @ weights
    return np.einsum("ij,ij,j->i", matrix.values, matrix.values, weights)
