"""Lanczos iteration on NᵀN: Golub-Kahan bidiagonalisation that stores one side only."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dsyev

from nmf2core.arrays import Array, combination, dot, norm

BASIS_SIZE = 24  # bounds the memory; a full basis restarts from its best vectors
KEPT_AT_RESTART = 8
MAX_STEPS = 2000


@dataclass(frozen=True)
class Ritz:
    """Estimates of the largest eigenvalues, largest first. Valid until the next step."""

    values: Array
    residuals: Array
    weights: Array
    basis: Array

    def vector(self, index: int) -> Array:
        return combination(self.weights[:, index], self.basis)


def lanczos(apply: Callable[[Array], Array], start: Array, locked: list[Array]) -> Iterator[Ritz]:
    """Better and better estimates, in the space orthogonal to the unit vectors `locked`."""
    offset = len(locked)
    room = start.size - offset
    basis = np.empty((offset + min(BASIS_SIZE, room), start.size))
    projected = np.zeros((BASIS_SIZE, BASIS_SIZE))
    for row, vector in enumerate(locked):
        basis[row] = vector
    direction, _ = _orthogonalised(start, basis[:offset])
    length, size = norm(direction), 0
    for _ in range(MAX_STEPS):
        basis[offset + size] = direction / length
        size += 1
        known = basis[: offset + size]
        direction, weights = _orthogonalised(apply(known[-1]), known)
        projected[:size, size - 1] = weights[offset:]
        values, vectors, _ = dsyev(projected[:size, :size])
        values, vectors = values[::-1], vectors[:, ::-1]
        length = norm(direction) if size < room else 0.0
        yield Ritz(values, length * np.abs(vectors[-1]), vectors, known[offset:])
        if length == 0:
            return
        if size == BASIS_SIZE:
            size = KEPT_AT_RESTART
            basis[offset : offset + size] = [
                combination(each, known[offset:]) for each in vectors.T[:size]
            ]
            projected[:size, :size] = np.diag(values[:size])


def _orthogonalised(vector: Array, basis: Array) -> tuple[Array, Array]:
    weights = dot(basis, vector)
    vector = vector - combination(weights, basis)
    vector -= combination(dot(basis, vector), basis)  # this removes the first pass's rounding
    return vector, weights
