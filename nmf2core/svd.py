"""The leading singular triplets of a nonnegative matrix, with ties and signs settled."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core.arrays import Array, columns, dot, norm, scaled_columns
from nmf2core.lanczos import Ritz, lanczos
from nmf2core.operators import Operator

FULL_PRECISION = 1e-14
ROUGH = 1e-3  # enough for a start that ANLS goes on from
PINCH = 1e-4  # of chance in a guess, so that a vector that the guess lacks can still grow
NOISE = 1e-13  # relative to σ₁, a singular value under this is zero
DIRECT_ENTRIES = 2500  # up to here LAPACK's full SVD is faster than iterating


@dataclass(frozen=True, eq=False)
class TruncatedSVD:
    """M₂ = u @ diag(sigma) @ v.T. A pair that the rank does not reach is zero."""

    u: Array
    sigma: Array
    v: Array

    @property
    def rank(self) -> int:
        return int(np.count_nonzero(self.sigma))

    @property
    def scaled(self) -> tuple[Array, Array]:
        """Û = U√Σ and V̂ = V√Σ."""
        roots = np.sqrt(self.sigma)
        return scaled_columns(self.u, roots), scaled_columns(self.v, roots)


def truncated_svd(
    matrix: Operator, tolerance: float = FULL_PRECISION, guess: TruncatedSVD | None = None
) -> TruncatedSVD:
    """The top two triplets: the first nonnegative, the second signed by `second_pair_sign`."""
    tall = _tall(matrix)
    if guess:
        short = _refined(tall, guess.v if tall is matrix else guess.u, tolerance)
    elif direct := _direct_vectors(tall):
        short = direct
    else:
        short = _rough_vectors(tall) if tolerance >= ROUGH else _vectors(tall, 2, tolerance)
    long = [tall @ vector for vector in short]
    sigma = np.zeros(2)
    u, v = np.zeros((2, tall.shape[0])), np.zeros((2, tall.shape[1]))
    for index, product in enumerate(long):
        length = norm(product)
        if length > NOISE * sigma[0]:
            sigma[index], u[index], v[index] = length, product / length, short[index]
    sigma[1] = min(sigma)  # rounding can swap a tie
    return signed(u.T, sigma, v.T) if tall is matrix else signed(v.T, sigma, u.T)


def leading_triplets(
    matrix: Operator, count: int, tolerance: float, known: TruncatedSVD
) -> tuple[Array, Array, Array]:
    """(U, σ, V) for up to `count` triplets: the `known` ones, then more with arbitrary signs."""
    tall = _tall(matrix)
    found = list((known.v if tall is matrix else known.u).T[: known.rank])
    short = np.array(_vectors(tall, count, tolerance, found, known.sigma[0] ** 2)[:count])
    long = np.array([tall @ vector for vector in short])
    sigma = np.linalg.norm(long, axis=1)
    long /= np.where(sigma > 0, sigma, 1)[:, None]
    return (long.T, sigma, short.T) if tall is matrix else (short.T, sigma, long.T)


def signed(u: Array, sigma: Array, v: Array) -> TruncatedSVD:
    first = math.copysign(1, u[:, 0].sum())
    u_first, v_first = np.maximum(first * u[:, 0], 0), np.maximum(first * v[:, 0], 0)
    second = second_pair_sign(u_first, u[:, 1], v_first, v[:, 1])
    return TruncatedSVD(
        columns(u_first, second * u[:, 1]), sigma, columns(v_first, second * v[:, 1])
    )


def second_pair_sign(u1: Array, u2: Array, v1: Array, v2: Array) -> float:
    """The sign that puts the second pair's heavier tail below zero.

    The odd moments ignore the order of rows and columns. The first three ignore transposition
    too; they all vanish for a symmetric indefinite matrix, which the next three settle.
    """

    def moments() -> Iterator[Any]:
        yield dot(u2 * u2, u2) + dot(v2 * v2, v2)
        yield (u1 * u2) @ np.abs(u2) + (v1 * v2) @ np.abs(v2)
        yield (u1 * u1) @ u2 + (v1 * v1) @ v2
        yield (u2 * u2) @ u2
        yield (u1 * u2) @ np.abs(u2)
        yield (u1 * u1) @ u2
        # The data are their own mirror image, so either sign draws the same picture.
        yield -u2[np.argmax(np.abs(u2) > 1e-6)]

    return next((-math.copysign(1, moment) for moment in moments() if abs(moment) > 1e-9), 1.0)


def _tall(matrix: Operator) -> Operator:
    return matrix if matrix.shape[0] >= matrix.shape[1] else matrix.T


def _direct_vectors(tall: Operator) -> list[Array] | None:
    """LAPACK's vectors for a small dense matrix, unless a tie leaves the choice to LAPACK."""
    if not isinstance(tall.values, np.ndarray) or tall.values.size > DIRECT_ENTRIES:
        return None
    values = tall.values + tall.update[0] @ tall.update[1].T if tall.update else tall.values
    _, sigma, vectors = np.linalg.svd(values, full_matrices=False)
    tied = np.any(sigma[1:3] >= (1 - 1e-4) * sigma[:-1][:2])
    return None if tied else list(vectors[:2])


def _vectors(
    tall: Operator, count: int, tolerance: float, found: Sequence[Array] = (), largest: float = 0
) -> list[Array]:
    """One run for each vector, because a single run sees only one copy of a repeated value.

    The first starts from all ones and so ends at their projection on the top space.
    """
    vectors = list(found)
    while len(vectors) < min(count, tall.shape[1]):
        ritz = _converged(_run(tall, vectors), 0, tolerance, largest)
        vectors.append(ritz.vector(0))
        largest = max(largest, ritz.values[0])
    return vectors


def _refined(tall: Operator, guess: Array, tolerance: float) -> list[Array]:
    """Both vectors from one run, given a guess that is known to have no tie."""
    pinch = PINCH * _chance(len(guess))
    run = _run(tall, [], guess[:, 0] + guess[:, 1] + pinch)
    ritz = _converged(run, 0, tolerance)
    largest = ritz.values[0]
    if ritz.values.size > 1 and ritz.values[1] > 1e-2 * largest:
        ritz = _converged(run, 1, tolerance, largest, ritz)
        return [ritz.vector(0), ritz.vector(1)]
    # In the same run, the rounding of a much larger σ₁ would blur the second vector.
    first, second = ritz.vector(0), guess[:, 1] + pinch
    return [first, _converged(_run(tall, [first], second), 0, tolerance, largest).vector(0)]


def _rough_vectors(tall: Operator) -> list[Array]:
    """Both vectors from one run where no second copy of σ₁ can hide, which saves products."""
    # Uneven, since all ones can be exactly orthogonal to the second vector.
    run = _run(tall, [], start=1 + np.random.default_rng(0).random(tall.shape[1]))
    ritz = _converged(run, 0, ROUGH)
    first, largest = ritz.vector(0), ritz.values[0]
    if tall.shape[1] == 1:
        return [first]
    if _is_well_connected(tall, first):
        ritz = _converged(run, 1, ROUGH, largest, ritz)
        # A σ₂ very near σ₁ shows only as a first residual that is slow to vanish.
        ritz = _converged(run, 1, ROUGH, largest, _converged(run, 0, ROUGH / 100, largest, ritz))
        if ritz.values.size > 1 and ritz.values[1] > 1e-6 * largest:
            return [ritz.vector(0), ritz.vector(1)]
        first = ritz.vector(0)
    # What the first run has learnt, plus as much chance, in which a hidden copy of σ₁ can grow.
    start = _chance(first.size) + (ritz.vector(1) if ritz.values.size > 1 else 0)
    return [first, _converged(_run(tall, [first], start), 0, ROUGH, largest).vector(0)]


def _is_well_connected(tall: Operator, perron: Array) -> bool:
    """Whether the heaviest column overlaps all the others. σ₁ = σ₂ needs separate blocks."""
    if not isinstance(tall.values, np.ndarray):
        return False
    weight = np.abs(perron)
    overlap = tall.T @ tall.values[:, weight.argmax()]
    apart = weight[overlap < 1e-4 * (overlap @ weight) * weight]
    return bool(apart @ apart < 0.1 / weight.size)


def _chance(size: int) -> Array:
    vector = np.random.default_rng(1).normal(size=size)
    return vector / norm(vector)


def _run(tall: Operator, locked: list[Array], start: Array | None = None) -> Iterator[Ritz]:
    if start is None:
        size = tall.shape[1]
        start = np.random.default_rng(len(locked)).normal(size=size) if locked else np.ones(size)
    return lanczos(lambda vector: tall.T @ (tall @ vector), start, locked)


def _converged(
    run: Iterator[Ritz], index: int, tolerance: float, largest: float = 0, last: Ritz | None = None
) -> Ritz:
    """Step until pair `index` has a residual under the tolerance, or under rounding."""

    def is_done(ritz: Ritz) -> bool:
        if index >= ritz.values.size:
            return False
        value = max(ritz.values[index], 0.0)
        rounding = 1e-15 * math.sqrt(largest * value) + 1e-32 * largest
        return bool(ritz.residuals[index] <= max(tolerance * value, rounding))

    ritz = last or next(run)
    while not is_done(ritz) and (following := next(run, None)):
        ritz = following
    return ritz
