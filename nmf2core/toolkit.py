"""What the app needs beyond the public names. It is unstable: any release may change it."""

from nmf2core._linalg.arrays import (
    ANGLE_TOLERANCE,
    RIGHT_ANGLE,
    Array,
    Factors,
    Indices,
    lazy,
    smoothness,
)
from nmf2core._linalg.parallel import in_parallel
from nmf2core.clustering.angle_cut import bipartition_of, quick_bipartition
from nmf2core.clustering.contrast import Contrast, contrast_of, share_of_heavier_pairs
from nmf2core.clustering.gap import Gap, gap_in
from nmf2core.clustering.random_halves import (
    LEAST_COLUMNS,
    LEAST_ROWS,
    MAX_EXACT_ENTRIES,
    REPEATS_ABOVE,
    is_too_small,
    stability_of,
)
from nmf2core.clustering.roles import Structure, block_means, dominant_component, structure
from nmf2core.clustering.scaled_cuts import (
    SCALINGS,
    SUGGESTED,
    least_agreement,
    renumbered,
)
from nmf2core.clustering.stray_entry import stray_entry
from nmf2core.fitting.at_axes import (
    Condensed,
    Mix,
    amount_band,
    condensed,
    mix_of,
    pattern_changes,
    patterns_at,
    shares_outside,
)
from nmf2core.fitting.factorization import StopRule, factorize_by
from nmf2core.fitting.missing import FillTrial, fill_trial
from nmf2core.fitting.nnls import least_squares, nnls
from nmf2core.fitting.residual import relative_distance
from nmf2core.fitting.starts import STARTS, StartFunction
from nmf2core.fitting.symmetry import asymmetry, symmetrised
from nmf2core.fitting.valleys import SAME_VALLEY
from nmf2core.problem import is_tied, problem_of, singular_values
from nmf2core.proof.certificate import OPTIMAL_GAP, ROUNDING, multiplier
from nmf2core.proof.diagnosis import BestKnown, polished, settled_error
from nmf2core.proof.racing import CLOSE, Approach, approach_of, approaches, median_of
from nmf2core.suggestion import End, patterns_at_ends, suggested_ends
from nmf2core.theory.arrows import axis_angles
from nmf2core.theory.leftover import MORE_THAN_NOISE, residual_rows, residual_sizes, third_pattern
from nmf2core.theory.noise_bands import as_shares
from nmf2core.theory.polar import geometry_of_product
from nmf2core.theory.staircase import Staircase, staircase_of
from nmf2core.theory.threeway import defect, three_way_of, widest_angles
from nmf2core.validation import check_choice, check_count, check_nonnegative, real_matrix
