"""The end of each pattern's interval on which many rows or columns line up."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, Indices
from nmf2core.fitting.at_axes import mix_of, patterns_at
from nmf2core.problem import MatrixLike, prepare, problem_of
from nmf2core.proof.solver import solve
from nmf2core.theory.noise_bands import Bands, bands, shares_along

Reason = Literal["purest", "distinct", "best"]

TRACE = 0.05  # A row or column holds one pattern alone if it has at most this much of the other.
ENOUGH = 0.7  # Such lines must hold this share of that pattern's sum of squares,
LEAD = 0.25  # and this much more than those at the other end of the interval.
FAINT = 0.02  # A line with less than this share of the pattern's peak is not worth naming.
# With fewer columns, or a second pattern that scores less, lines gather at an end by chance.
LEAST_COLUMNS = 12
CLEAR_SECOND_PATTERN = 4


@dataclass(frozen=True, eq=False)
class SuggestedPatterns:
    """N ≈ left @ right.T, with each column of `right` scaled to sum to 1."""

    left: Array
    right: Array
    reasons: tuple[Reason, Reason]


@dataclass(frozen=True, eq=False)
class End:
    """Where one pattern is put. `lines` are its pure rows, or the columns that lack it."""

    reason: Reason = "best"
    lines: Indices = field(default_factory=lambda: np.empty(0, np.intp))  # the strongest first


def suggested_patterns(matrix: MatrixLike) -> SuggestedPatterns:
    """The two patterns that the data suggest, among the many that fit N about equally well.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries, and a row for each sample.

    Returns
    -------
    SuggestedPatterns
        The patterns as `right` (n×2), their best amounts as `left` (m×2), and a reason for each
        pattern: "purest" if many rows seem to hold it alone, "distinct" if it seems absent from
        many columns of the other, and "best" if it is the pattern of `solve`.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is a rule of thumb, and is not in the paper. It picks ends of the intervals of `bands`,
    and rules out nothing between them. It keeps the best fit if N has under 12 columns, is mostly
    zeros, or has no second pattern that stands well clear of the noise.

    Examples
    --------
    >>> spectra = np.repeat([[1, 0], [0, 1]], 8, axis=1)
    >>> amounts = np.linspace([3, 1], [1, 3], 20)
    >>> suggested_patterns(amounts @ spectra).reasons
    ('distinct', 'distinct')
    """
    prepared = prepare(matrix)
    found = bands(prepared)
    first, second = ends = suggested_ends(prepared, found)
    mix = mix_of(prepared, patterns_at_ends(found, ends, solve(prepared).right))
    return SuggestedPatterns(mix.amounts, mix.patterns, (first.reason, second.reason))


def suggested_ends(matrix: MatrixLike, found: Bands) -> tuple[End, End]:
    """The end that the data suggest for each pattern. `found` holds the bands of this matrix."""
    if not _can_suggest(matrix, found):
        return End(), End()
    alpha1, alpha2 = found.inner
    amounts = shares_along(found.geometry.points[0], alpha1, alpha2 - RIGHT_ANGLE)
    patterns = patterns_at(found.geometry, *found.outer)
    return _end(amounts, patterns, 0), _end(amounts, patterns, 1)


def patterns_at_ends(found: Bands, ends: Sequence[End], best: Array) -> Array:
    """The patterns `best`, with each that has a suggested end moved there."""
    patterns = best.copy()
    for which, end in enumerate(ends):
        if end.reason != "best":
            alphas = found.inner if end.reason == "purest" else found.outer
            patterns[:, which] = patterns_at(found.geometry, *alphas)[:, which]
    return patterns


def _can_suggest(matrix: MatrixLike, found: Bands) -> bool:
    """In a table that is mostly zeros, such as word counts, a zero shows no absence."""
    values = problem_of(matrix).operator.values
    rows, columns = values.shape
    if found.empty or found.second_pattern < CLEAR_SECOND_PATTERN or columns < LEAST_COLUMNS:
        return False
    return 2 * (values > 0).sum() >= rows * columns


def _end(inner_amounts: Array, outer_patterns: Array, which: int) -> End:
    purity, rows = _held_alone(inner_amounts, which)
    absence, columns = _held_alone(outer_patterns, 1 - which)
    if max(purity, absence) < ENOUGH or abs(purity - absence) <= LEAD:
        return End()
    return End("purest", rows) if purity > absence else End("distinct", columns)


def _held_alone(factor: Array, which: int) -> tuple[float, Indices]:
    """The share of one column's squares in the lines that lack the other, and those lines."""
    lengths = np.linalg.norm(factor, axis=0)
    own, other = (factor / np.where(lengths > 0, lengths, 1)).T[[which, 1 - which]]
    is_alone = other <= TRACE * own
    lines = np.flatnonzero(is_alone & (own > FAINT * own.max()))
    return float(np.sum(own[is_alone] ** 2)), lines[np.argsort(-own[lines], kind="stable")]
