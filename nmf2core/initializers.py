"""The starts for ANLS. To add one, write its function and list it in `STARTS`."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nmf2core.angles import Geometry
from nmf2core.arrays import Array, Factors, MatrixLike, balanced, columns, gram, norm
from nmf2core.nnls import nnls
from nmf2core.polar import geometry_of_svd
from nmf2core.prepared import Prepared, prepare
from nmf2core.svd import TruncatedSVD
from nmf2core.validation import check_choice, check_count


@dataclass(frozen=True)
class Ingredients:
    """What a start may use. The SVD is computed only if it is asked for."""

    matrix: Prepared
    seed: int
    rough: bool = False

    @property
    def svd(self) -> TruncatedSVD:
        return self.matrix._rough_svd if self.rough else self.matrix._svd


def qdr_factors(shape: Geometry) -> Factors:
    """Clip the arrows to the best cones, and factorize what is left exactly."""
    if shape.rank < 2:
        zeros = np.zeros_like
        rows, columns_ = shape.row_lengths, shape.column_lengths
        return columns(rows, zeros(rows)), columns(columns_, zeros(columns_))
    return shape.clipped().factors(shape.theta1, shape.theta2)


def _qdr(given: Ingredients) -> Factors:
    """Lindy, Noferini and Van Dooren."""
    matrix = None if given.rough else given.matrix._operator
    return qdr_factors(geometry_of_svd(given.svd, matrix=matrix))


def _spa(given: Ingredients) -> Factors:
    """Gillis, Kuang and Park: the two most extreme columns of M₂."""
    svd = given.svd
    points = svd.v * svd.sigma
    first = points[np.argmax(points[:, 0] ** 2 + points[:, 1] ** 2)]
    second = points[np.argmax(np.abs(points @ [first[1], -first[0]]))] * (svd.rank == 2)
    left = np.maximum(columns(svd.u @ first, svd.u @ second), 0)
    return left, nnls(gram(left), given.matrix._operator.T @ left)


def _nndsvd(given: Ingredients) -> Factors:
    """Boutsidis and Gallopoulos: the first pair, and the heavier half of the second."""
    return max(_halves(given.svd), key=lambda half: norm(half[0][:, 1]) * norm(half[1][:, 1]))


def _nnsvdlrc(given: Ingredients) -> Factors:
    """Atif, Qazi and Gillis: the first pair and the second's positive half, corrected by HALS."""
    positive, negative = _halves(given.svd)
    # A separate block has no positive half at all.
    has_positive = norm(positive[0][:, 1]) * norm(positive[1][:, 1]) > 1e-9 * given.svd.sigma[1]
    left, right = positive if has_positive else negative
    if given.svd.rank < 2:
        return left, right
    u, v = given.svd.scaled

    def overlap_and_size() -> tuple[float, float]:
        return float(np.vdot(left.T @ u, right.T @ v)), float(np.vdot(gram(left), gram(right)))

    def distance() -> float:
        overlap, size = overlap_and_size()
        return math.sqrt(max(0.0, norm(given.svd.sigma) ** 2 - 2 * overlap + size))

    overlap, size = overlap_and_size()
    left *= overlap / size
    initial = previous = distance()
    for _ in range(20):
        _hals(left, gram(right), u @ (v.T @ right))
        _hals(right, gram(left), v @ (u.T @ left))
        current = distance()
        if previous - current <= 0.05 * initial:
            break
        previous = current
    return left, right


def _random(given: Ingredients) -> Factors:
    """Uniform on [0, 1]; times a power of two for a matrix so extreme that it is rescaled."""
    generator = np.random.default_rng(given.seed)
    rows, columns_ = given.matrix.shape
    return generator.random((2, rows)).T, generator.random((2, columns_)).T


def _halves(svd: TruncatedSVD) -> list[Factors]:
    u, v = svd.scaled
    return [(np.maximum(u * [1, sign], 0), np.maximum(v * [1, sign], 0)) for sign in (1, -1)]


def _hals(factor: Array, other_gram: Array, products: Array) -> None:
    for k in (0, 1):
        if other_gram[k, k] > 0:
            rest = products[:, k] - other_gram[k, 1 - k] * factor[:, 1 - k]
            factor[:, k] = np.maximum(rest / other_gram[k, k], 0)


@dataclass(frozen=True)
class Start:
    title: str
    build: Callable[[Ingredients], Factors]
    seeded: bool = False


STARTS = {
    "qdr": Start("QDR", _qdr),
    "spa": Start("SPA", _spa),
    "nndsvd": Start("NNDSVD", _nndsvd),
    "nnsvdlrc": Start("NNSVD-LRC", _nnsvdlrc),
    "random": Start("Random", _random, seeded=True),
}


def start_factors(matrix: Prepared, method: str, seed: int = 0, rough: bool = False) -> Factors:
    """A start for the scaled matrix that the solver works on."""
    check_choice("start", method, STARTS)
    check_count("seed", seed)
    start = STARTS[method]
    factors = start.build(Ingredients(matrix, seed, rough and not matrix._is_small))
    return factors if start.seeded else balanced(*factors)


def initialize(matrix: MatrixLike, method: str, *, seed: int = 0) -> Factors:
    """Nonnegative (left, right), m×2 and n×2, to start ANLS from.

    `method` is "qdr", "spa", "nndsvd", "nnsvdlrc" or "random"; only the last uses `seed`.
    """
    prepared = prepare(matrix)
    return prepared._outward_factors(*start_factors(prepared, method, seed))
