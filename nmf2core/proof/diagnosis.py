"""Telling a run that is caught in a local minimum from one that was only stopped early."""

from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import Array
from nmf2core.fitting.factorization import Factorization, factorize
from nmf2core.problem import MatrixLike
from nmf2core.proof.certificate import OPTIMAL_GAP, ROUNDING
from nmf2core.proof.solver import Solution


@dataclass(frozen=True)
class BestKnown:
    """The lowest error known for a matrix, and the matrix's norm."""

    error: float
    norm: float

    @property
    def is_exact(self) -> bool:
        return self.error <= 1e4 * ROUNDING * self.norm

    @property
    def unit(self) -> float:
        """What an excess is a share of: the best error, or ‖N‖ where the fit is exact."""
        return (self.norm if self.is_exact else self.error) or 1.0

    def excess(self, errors: Array | float) -> Array:
        """How far errors lie above the best, as a share of the `unit`."""
        return np.maximum((errors - self.error) / self.unit, ROUNDING)

    def is_local_minimum(self, settled: float) -> bool:
        return bool(self.excess(settled) > 10 * OPTIMAL_GAP)


def settled_error(matrix: MatrixLike, run: Factorization, best: Solution) -> float:
    """The error at which ANLS settles if the run goes on."""
    if run.error <= best.error * (1 + OPTIMAL_GAP):
        return run.error
    return factorize(matrix, init=(run.left, run.right), tolerance=1e-11).error


def polished(matrix: MatrixLike, best: Solution) -> Factorization:
    """ANLS run on until the factors stop moving, which is long after the error does."""
    tolerance = 1e-9 * (len(best.left) + len(best.right))
    return factorize(matrix, init=(best.left, best.right), stop="paper", tolerance=tolerance)
