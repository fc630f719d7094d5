"""The leading singular triplets of a nonnegative matrix, with ties and signs settled."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array, columns, dot, norm, scaled_columns
from nmf2core._linalg.lanczos import Lanczos
from nmf2core._linalg.operators import Operator

FULL_PRECISION = 1e-14
ROUGH = 1e-3  # This residual is enough for a start that ANLS goes on from.
ADDED_NOISE = 1e-4  # Noise is added to a guess, so that a vector that it lacks can still be found.
NOISE = 1e-13  # A singular value under this share of σ₁ counts as zero.
DIRECT_ENTRIES = 2500  # Up to here LAPACK's full SVD is faster than iterating.

Found = tuple[list[Array], bool]  # Right singular vectors, and whether they converged.


@dataclass(frozen=True, eq=False)
class TruncatedSVD:
    """M₂ = u @ diag(sigma) @ v.T. A pair that the rank does not reach is zero."""

    u: Array
    sigma: Array
    v: Array
    converged: bool = True  # False if Lanczos ran out of steps.

    @property
    def rank(self) -> int:
        return int(np.count_nonzero(self.sigma))

    @property
    def scaled(self) -> tuple[Array, Array]:
        """Û = U√Σ and V̂ = V√Σ."""
        return scaled_columns(self.u, self.sigma**0.5), scaled_columns(self.v, self.sigma**0.5)

    def extended(self, matrix: Operator, count: int, tolerance: float) -> "TruncatedSVD":
        """Up to `count` triplets of the same matrix: these, then more with arbitrary signs."""
        tall = _tall(matrix)
        known = list((self.v if tall is matrix else self.u).T[: self.rank])
        found, converged = _one_by_one(tall, count, tolerance, known, self.sigma[0] ** 2)
        long = np.array([tall @ vector for vector in found])
        sigma = np.linalg.norm(long, axis=1)
        u, v = long.T / np.where(sigma > 0, sigma, 1), np.array(found).T
        if tall is not matrix:
            u, v = v, u
        return TruncatedSVD(u, sigma, v, converged)


def truncated_svd(
    matrix: Operator, tolerance: float = FULL_PRECISION, guess: TruncatedSVD | None = None
) -> TruncatedSVD:
    """The top two triplets: the first nonnegative, the second signed by `second_pair_sign`."""
    tall = _tall(matrix)
    if guess:
        found, converged = _from_guess(tall, guess.v if tall is matrix else guess.u, tolerance)
    elif found := _from_lapack(tall):
        converged = True
    else:
        found, converged = _roughly(tall) if tolerance >= ROUGH else _one_by_one(tall, 2, tolerance)
    u, sigma, v = np.zeros((2, tall.shape[0])), np.zeros(2), np.zeros((2, tall.shape[1]))
    for index, vector in enumerate(found):
        length = norm(product := tall @ vector)
        if length > NOISE * sigma[0]:
            sigma[index], u[index], v[index] = length, product / length, vector
    sigma[1] = min(sigma)  # Rounding can put two equal values in the wrong order.
    svd = signed(u.T, sigma, v.T) if tall is matrix else signed(v.T, sigma, u.T)
    return replace(svd, converged=converged)


def signed(u: Array, sigma: Array, v: Array) -> TruncatedSVD:
    first = math.copysign(1, u[:, 0].sum())
    u1, v1 = np.maximum(first * u[:, 0], 0), np.maximum(first * v[:, 0], 0)
    second = second_pair_sign(u1, u[:, 1], v1, v[:, 1])
    return TruncatedSVD(columns(u1, second * u[:, 1]), sigma, columns(v1, second * v[:, 1]))


def second_pair_sign(u1: Array, u2: Array, v1: Array, v2: Array) -> float:
    """The sign that puts the second pair's heavier tail below zero (see the paper's Remark 2.5).

    The first odd moment that is not zero decides. No moment depends on the order of the rows and
    columns, and the first three do not change when N is transposed. Those three vanish for a
    symmetric indefinite matrix, which the next three settle.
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
    """Lanczos stores vectors of the shorter side, so a wide matrix is transposed."""
    return matrix if matrix.shape[0] >= matrix.shape[1] else matrix.T


def _from_lapack(tall: Operator) -> list[Array]:
    """The vectors of a small dense matrix; none at a tie, where LAPACK's choice is arbitrary."""
    if not isinstance(tall.values, np.ndarray) or tall.values.size > DIRECT_ENTRIES:
        return []
    values = tall.values + tall.update[0] @ tall.update[1].T if tall.update else tall.values
    _, sigma, vectors = np.linalg.svd(values, full_matrices=False)
    return [] if np.any(sigma[1:3] >= (1 - 1e-4) * sigma[:-1][:2]) else list(vectors[:2])


def _one_by_one(
    tall: Operator, count: int, tolerance: float, known: Sequence[Array] = (), largest: float = 0
) -> Found:
    """One run for each vector, because a single run sees only one copy of a repeated value.

    The first run starts from all ones, and so ends at their projection on the top space.
    """
    found, converged, size = list(known), True, tall.shape[1]
    while len(found) < min(count, size):
        start = _random_direction(size, seed=len(found)) if found else np.ones(size)
        lanczos = Lanczos(tall, start, found)
        lanczos.run(0, tolerance, largest)
        found.append(lanczos.vector(0))
        largest, converged = max(largest, lanczos.values[0]), converged and lanczos.converged
    return found, converged


def _from_guess(tall: Operator, guess: Array, tolerance: float) -> Found:
    """Both vectors from one run, given a guess that is known to have no tie."""
    noise = ADDED_NOISE * _random_direction(len(guess))
    lanczos = Lanczos(tall, guess[:, 0] + guess[:, 1] + noise)
    lanczos.run(0, tolerance)
    if lanczos.values.size > 1 and lanczos.values[1] > 1e-2 * lanczos.values[0]:
        lanczos.run(1, tolerance, lanczos.values[0])
        return [lanczos.vector(0), lanczos.vector(1)], lanczos.converged
    # In the same run, the rounding of a much larger σ₁ would blur the second vector.
    return _with_second_run(lanczos, guess[:, 1] + noise, tolerance)


def _roughly(tall: Operator) -> Found:
    """Both vectors from one run where σ₁ cannot be repeated, which saves products."""
    # The start is uneven, since all ones can be exactly orthogonal to the second vector.
    lanczos = Lanczos(tall, 1 + np.random.default_rng(0).random(tall.shape[1]))
    lanczos.run(0, ROUGH)
    if tall.shape[1] == 1:
        return [lanczos.vector(0)], True
    largest = lanczos.values[0]
    if _is_well_connected(tall, lanczos.vector(0)):
        # A σ₂ very near σ₁ shows only in a first residual that falls slowly, so that is checked.
        for index, tolerance in ((1, ROUGH), (0, ROUGH / 100), (1, ROUGH)):
            lanczos.run(index, tolerance, largest)
        if lanczos.values.size > 1 and lanczos.values[1] > 1e-6 * largest:
            return [lanczos.vector(0), lanczos.vector(1)], lanczos.converged
    # The first run's estimate is a good start. Noise lets a second copy of σ₁ be found too.
    estimate = lanczos.vector(1) if lanczos.values.size > 1 else 0
    return _with_second_run(lanczos, estimate + _random_direction(tall.shape[1]), ROUGH)


def _with_second_run(first: Lanczos, start: Array, tolerance: float) -> Found:
    """The top vector of a finished run, and the top one of a new run orthogonal to it."""
    second = Lanczos(first.matrix, start, [vector := first.vector(0)])
    second.run(0, tolerance, first.values[0])
    return [vector, second.vector(0)], first.converged and second.converged


def _is_well_connected(tall: Operator, perron: Array) -> bool:
    """Whether the heaviest column overlaps all the others. σ₁ = σ₂ needs separate blocks."""
    if not isinstance(tall.values, np.ndarray):
        return False
    weight = np.abs(perron)
    overlap = tall.T @ tall.values[:, weight.argmax()]
    apart = weight[overlap < 1e-4 * (overlap @ weight) * weight]
    return bool(apart @ apart < 0.1 / weight.size)


def _random_direction(size: int, seed: int = 1) -> Array:
    vector = np.random.default_rng(seed).normal(size=size)
    return vector / norm(vector)
