"""The best factorization we can find, with its certificate."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nmf2core.arrays import Array, Factors, MatrixLike, balanced, columns
from nmf2core.certificate import Certificate, certificate, certify_scaled
from nmf2core.factorization import Factorization, StopRule, in_order, run
from nmf2core.initializers import qdr_factors, start_factors
from nmf2core.operators import Operator
from nmf2core.polar import geometry_of_svd
from nmf2core.prepared import Prepared, prepare
from nmf2core.svd import TruncatedSVD, leading_triplets, truncated_svd

TO_THE_END = StopRule("error", 1e-12, 2000)
FAR_ENOUGH_TO_CERTIFY = StopRule("error", 1e-10, 2000)
CHEAP_ENTRIES = 10_000  # up to here the last digits of the factors cost next to nothing
FAR_ENOUGH_TO_COMPARE = StopRule("error", 1e-8, 500)
RESTART_TURNS = np.radians([0, 45, 90, 135])


@dataclass(frozen=True, eq=False)
class Solution:
    """N ≈ left @ right.T, with `error` the Frobenius norm of the difference."""

    left: Array
    right: Array
    error: float
    relative_error: float  # error / ‖N‖; 0 for the zero matrix
    certificate: Certificate
    restarts: int  # further starts tried because the first was not certified


def solve(matrix: MatrixLike) -> Solution:
    """QDR, ANLS and the certificate; where that proves nothing, four restarts too.

    >>> solve([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).certificate.optimal
    True
    """
    prepared = prepare(matrix)
    rule = TO_THE_END if math.prod(prepared.shape) <= CHEAP_ENTRIES else FAR_ENOUGH_TO_CERTIFY
    best = run(prepared, start_factors(prepared, "qdr"), rule, accelerate=True)
    proof, shifted = certify_scaled(prepared, *_scaled(prepared, best))
    rivals = []
    if not proof.optimal:
        rivals = [
            run(prepared, start, FAR_ENOUGH_TO_COMPARE, accelerate=True)
            for start in _restarts(shifted)
        ]
        best = min([best, *rivals], key=lambda result: result.error)
        best = run(prepared, _scaled(prepared, best), TO_THE_END, accelerate=True)
        second, _ = certify_scaled(prepared, *_scaled(prepared, best))
        bound = max(proof.lower_bound, second.lower_bound)  # each holds for every solution
        proof = certificate(prepared, second.error, bound, second.svd_bound)
    best = in_order(best, prepared._svd)
    relative = proof.error / prepared.norm if prepared.norm else 0.0
    return Solution(best.left, best.right, proof.error, relative, proof, len(rivals))


def _scaled(matrix: Prepared, result: Factorization) -> Factors:
    return result.left / matrix._root, result.right / matrix._root


def _restarts(shifted: Operator) -> Iterator[Factors]:
    """QDR from N + Λ's first pair and mixtures of its second and third."""
    top = truncated_svd(shifted, 1e-6)
    u, sigma, v = leading_triplets(shifted, 3, 1e-4, known=top)
    if top.rank < 2 or sigma.size < 3:
        return
    for turn in RESTART_TURNS:
        mix = np.array([0, math.cos(turn), math.sin(turn)])
        turned = TruncatedSVD(
            columns(u[:, 0], u @ mix),
            np.array([sigma[0], sigma @ mix**2]),
            columns(v[:, 0], v @ mix),
        )
        yield balanced(*qdr_factors(geometry_of_svd(turned)))
