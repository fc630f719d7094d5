"""Lanczos iteration on NᵀN: Golub-Kahan bidiagonalisation that stores one side only."""

import math
from collections.abc import Sequence

import numpy as np
from scipy.linalg.lapack import dsyev

from nmf2core._linalg.arrays import Array, combination, dot, norm
from nmf2core._linalg.operators import Operator

BASIS_SIZE = 24  # This bounds the memory: a full basis restarts from its best vectors.
KEPT_AT_RESTART = 8
MAX_STEPS = 2000


class Lanczos:
    """Estimates of the largest eigenpairs of NᵀN, orthogonal to the unit vectors `locked`.

    `values` holds the estimates so far, largest first. `converged` turns False, and stays so,
    when a call of `run` uses up the steps that are allowed.
    """

    def __init__(self, matrix: Operator, start: Array, locked: Sequence[Array] = ()) -> None:
        self.matrix, self.locked, self.room = matrix, len(locked), start.size - len(locked)
        self.basis = np.empty((self.locked + min(BASIS_SIZE, self.room), start.size))
        self.basis[: self.locked] = np.reshape(locked, (-1, start.size))
        self.projected = np.zeros((BASIS_SIZE, BASIS_SIZE))
        self.direction, _ = _orthogonalised(start, self.basis[: self.locked])
        self.length, self.size, self.steps, self.converged = norm(self.direction), 0, 0, True
        self.values, self.weights = np.zeros(0), np.zeros((0, 0))

    def run(self, index: int, tolerance: float, largest: float = 0) -> None:
        """Step until pair `index` has a relative residual under the tolerance.

        `largest` is the largest eigenvalue, if it is known. It sets the level of rounding, under
        which no residual can fall.
        """
        while self.length > 0 and not self._is_accurate(index, tolerance, largest):
            if self.steps == MAX_STEPS:
                self.converged = False
                return
            self._step()

    def vector(self, index: int) -> Array:
        return combination(self.weights[:, index], self.basis[self.locked :][: self.size])

    def _is_accurate(self, index: int, tolerance: float, largest: float) -> bool:
        if index >= self.values.size:
            return False
        value = max(self.values[index], 0.0)
        rounding = 1e-15 * math.sqrt(largest * value) + 1e-32 * largest
        return self.length * abs(self.weights[-1, index]) <= max(tolerance * value, rounding)

    def _step(self) -> None:
        if self.size == BASIS_SIZE:
            kept = KEPT_AT_RESTART
            self.basis[self.locked :][:kept] = [self.vector(index) for index in range(kept)]
            self.projected[:kept, :kept], self.size = np.diag(self.values[:kept]), kept
        self.size, self.steps = self.size + 1, self.steps + 1
        known = self.basis[: self.locked + self.size]
        known[-1] = self.direction / self.length
        self.direction, weights = _orthogonalised(self.matrix.T @ (self.matrix @ known[-1]), known)
        self.projected[: self.size, self.size - 1] = weights[self.locked :]
        values, vectors, _ = dsyev(self.projected[: self.size, : self.size])
        self.values, self.weights = values[::-1], vectors[:, ::-1]
        self.length = norm(self.direction) if self.size < self.room else 0.0


def _orthogonalised(vector: Array, basis: Array) -> tuple[Array, Array]:
    weights = dot(basis, vector)
    vector = vector - combination(weights, basis)
    vector -= combination(dot(basis, vector), basis)  # This removes the first pass's rounding.
    return vector, weights
