"""QDR ("quadrant"), the paper's Algorithm 1: from the SVD of N to nonnegative factors."""

import numpy as np

from nmf2core._linalg.arrays import RIGHT_ANGLE, Factors
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import TruncatedSVD
from nmf2core.theory.arrows import Geometry, rank_one_factors, shortened
from nmf2core.theory.polar import angles_of, arrow_tips, lengths_of


def qdr(svd: TruncatedSVD, matrix: Operator | None = None) -> Factors:
    """Nonnegative L (m×2) and R (n×2) whose product is close to the rank-2 matrix of `svd`.

    The printed algorithm has two slips: D holds the lengths, not their inverses, and step 6
    multiplies by cos, not cos². `matrix` is N, if it is at hand; see `arrow_tips`.
    """
    # 1. The rows of Û = U√Σ and V̂ = V√Σ are arrows in the plane.
    rows, columns = arrow_tips(svd, matrix)

    # 2. Their lengths.
    row_lengths, column_lengths = lengths_of(rows), lengths_of(columns)

    # 3. Their angles. A zero row is not removed: its angle is NaN, and all steps pass over it.
    psi, phi = angles_of(rows, row_lengths), angles_of(columns, column_lengths)
    arrows = Geometry(psi, phi, row_lengths, column_lengths)
    if arrows.rank < 2:
        return rank_one_factors(arrows)

    # 4. The two cone edges that move the arrows least (Lemmas 3.2 and 3.3).
    theta1, theta2 = arrows.objective1.minimiser, arrows.objective2.minimiser

    # 5. Turn each arrow that lies outside its cone onto the nearer edge.
    new_psi = np.clip(psi, theta1 - RIGHT_ANGLE, theta2)
    new_phi = np.clip(phi, theta2 - RIGHT_ANGLE, theta1)

    # 6. Shorten it by the cosine of that turn, which makes the move a projection.
    row_lengths = shortened(row_lengths, psi - new_psi)
    column_lengths = shortened(column_lengths, phi - new_phi)

    # 7. No row and column are over 90° apart now, so an exact NMF exists (Lemma 2.10).
    return Geometry(new_psi, new_phi, row_lengths, column_lengths).factors(theta1, theta2)
