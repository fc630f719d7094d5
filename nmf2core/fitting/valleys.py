"""The landscape: a one-dimensional slice of the error, and where ANLS goes from each point."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, Factors, Indices, balanced, gram
from nmf2core._linalg.svd import NOISE, TruncatedSVD, second_pair_sign
from nmf2core.fitting.anls import Step, sweeps
from nmf2core.fitting.factorization import StopRule, in_order
from nmf2core.fitting.residual import squared_error_from
from nmf2core.fitting.stacked import stacked, swept
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.theory.qdr import qdr

# The number of turns is that of the first size that the matrix does not exceed. A matrix's size
# is its stored entries plus ten for each row and column. Each number is odd, so that 0 is a turn
# and ±90° is not: that can be a saddle point, which ANLS never leaves.
TURNS_BY_SIZE = ((2_000, 91), (50_000, 45), (500_000, 31), (3_000_000, 19), (math.inf, 11))
PLAIN_SWEEPS = 25  # By then a run has chosen its side, and acceleration only shortens the way.
SETTLED = StopRule("error", 1e-11, 600)
SAME_VALLEY = 0.02  # A product closer to a valley's than this share of σ₂ has reached it.


@dataclass(frozen=True, eq=False)
class Valley:
    """A point at which ANLS settles: its factors, its error, and the turn at which it lies."""

    left: Array
    right: Array
    error: float
    turn: float


@dataclass(frozen=True, eq=False)
class Landscape:
    """One entry for each turn, in radians between −π/2 and π/2. Turn 0 is QDR itself.

    `valleys` come lowest first, and `destinations` holds the place in them that each turn leads
    to. Each of `paths` has a row (turn, error) for each sweep, and ends at its valley.
    """

    turns: Array
    start_errors: Array
    final_errors: Array
    unconstrained_errors: Array
    destinations: Indices
    valleys: tuple[Valley, ...]
    paths: tuple[Array, ...]
    _directions: Array = field(repr=False)

    def turn_of(self, left: Array) -> float:
        """The turn at which to draw any factorization of the same matrix, from its m×2 factor."""
        return _turn(self._directions, np.asarray(left, dtype=float))


def landscape(
    matrix: MatrixLike, *, progress: Callable[[float], object] | None = None
) -> Landscape:
    """The error of QDR as its second direction is turned, and where ANLS goes from each turn.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    progress : function, optional
        It is called with the share of the work that is done.

    Returns
    -------
    Landscape
        With 91 turns for a small matrix, and down to 11 for a large one. Under rank 3 there is
        nothing to turn towards, and 0 is the only turn.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is not in the paper. For a turn t, N is projected onto the span of u₁ and
    cos t · u₂ + sin t · u₃, and that rank-2 matrix is repaired by the paper's Algorithm 1. It is a
    slice of the problem: runs can pass under the curve, and where σ₃ ≈ σ₄ it hides minima.

    Examples
    --------
    >>> found = landscape([[9, 6, 1, 0], [5, 7, 2, 0], [1, 4, 6, 3], [0, 1, 5, 8]])
    >>> found.turns.size, len(found.valleys)
    (91, 1)
    """
    problem = problem_of(matrix)
    svd = _three_triplets(problem)
    size = problem.operator.values.size + 10 * sum(problem.operator.shape)
    count = next(count for limit, count in TURNS_BY_SIZE if size <= limit) if svd.sigma[2] else 1
    turns = (np.arange(count) - count // 2) * math.pi / count
    report = progress or (lambda _: None)
    projections = [_projected(svd, turn) for turn in turns]
    floors = [_unconstrained_error(problem, each) for each in projections]
    starts = [balanced(*qdr(each)) for each in projections]
    # Most runs end where QDR's own does, and can stop as soon as they get there.
    ends = [_descend(problem, svd, starts[count // 2], 0, None)[1]]
    begun = _begin_together(problem, svd, starts, ends[0], lambda share: report(share / 2))
    paths, places = [], [0]
    for done, (path, factors) in enumerate(begun, 1):
        place = 0
        if factors:
            rest, end = _descend(problem, svd, factors, len(path), ends[places[-1]])
            path, place = np.vstack([path, rest]), _place_among(ends, end, svd.sigma)
        paths.append(np.column_stack([path[:, 0], problem.unscaled(path[:, 1])]))
        places.append(place)
        report((1 + done / count) / 2)
    order = np.argsort([end.error for end in ends], kind="stable")
    valleys = tuple(_valley(problem, svd, ends[place]) for place in order)
    destinations = np.argsort(order)[places[1:]]
    bottoms = np.array([(valleys[place].turn, valleys[place].error) for place in destinations])
    whole_paths = tuple(map(np.vstack, zip(paths, bottoms, strict=True)))
    errors = np.array([path[0, 1] for path in paths]), bottoms[:, 1]
    floor = problem.unscaled(np.array(floors))
    return Landscape(turns, *errors, floor, destinations, valleys, whole_paths, svd.u)


def _three_triplets(problem: Problem) -> TruncatedSVD:
    """The top three, with a third that is zero under rank 3, and otherwise signed by the data."""
    top = problem.svd
    svd = top.extended(problem.operator, 3, 1e-10) if top.rank == 2 else top
    if svd.sigma.size < 3 or svd.sigma[2] <= 10 * NOISE * svd.sigma[0]:
        return TruncatedSVD(top.u @ np.eye(2, 3), top.sigma @ np.eye(2, 3), top.v @ np.eye(2, 3))
    signs = np.array([1, 1, second_pair_sign(svd.u[:, 0], svd.u[:, 2], svd.v[:, 0], svd.v[:, 2])])
    return TruncatedSVD(svd.u * signs, svd.sigma, svd.v * signs)


def _projected(svd: TruncatedSVD, turn: float) -> TruncatedSVD:
    """N projected onto u₁ and w = cos t · u₂ + sin t · u₃. As Nᵀw ⊥ v₁, this is an SVD again."""
    mix = np.array([[1, 0], [0, math.sin(RIGHT_ANGLE - abs(turn))], [0, math.sin(turn)]])
    images = svd.sigma[:, None] * mix
    sigma = np.linalg.norm(images, axis=0)
    return TruncatedSVD(svd.u @ mix, sigma, svd.v @ (images / np.where(sigma > 0, sigma, 1)))


def _unconstrained_error(problem: Problem, projected: TruncatedSVD) -> float:
    cross, gram_of_each = float(projected.sigma @ projected.sigma), np.diag(projected.sigma)
    squared = squared_error_from(problem, *projected.scaled, cross, gram_of_each, gram_of_each)
    return math.sqrt(squared)


def _begin_together(
    problem: Problem,
    svd: TruncatedSVD,
    starts: list[Factors],
    known: Step,
    report: Callable[[float], object],
) -> list[tuple[Array, Factors | None]]:
    """The plain sweeps of all runs at once.

    Each run gets its path so far, and the factors to go on from unless it has reached `known`.
    """
    points = np.empty((len(starts), PLAIN_SWEEPS, 2))
    begun: dict[int, tuple[Array, Factors | None]] = {}
    stack, runs = stacked(problem, starts), np.arange(len(starts))
    for sweep in range(PLAIN_SWEEPS):
        points[runs, sweep] = np.column_stack([_turns(svd.u, stack.lefts), stack.errors])
        is_there = stack.squared_distances(known.left, known.right) <= _reach(svd.sigma)
        is_there &= stack.errors >= known.error
        following = swept(problem, stack)
        goes_on = stack.errors - following.errors > SETTLED.tolerance * following.errors
        goes_on &= ~is_there & (sweep + 1 < PLAIN_SWEEPS)
        for place in np.flatnonzero(~goes_on).tolist():
            run = runs[place]
            path = points[run, : sweep + 1]
            begun[run] = (path, None) if is_there[place] else (path[:-1], stack.factors(place))
        stack, runs = following.only(goes_on), runs[goes_on]
        report((sweep + 1) / PLAIN_SWEEPS)
        if not runs.size:
            break
    return [begun[run] for run in range(len(starts))]


def _descend(
    problem: Problem, svd: TruncatedSVD, start: Factors, sweeps_done: int, likely: Step | None
) -> tuple[Array, Step]:
    """A run's path and its last step. It stops when it settles, or when it reaches `likely`."""
    turns, errors = [], []
    for step in _plain_then_accelerated(problem, start, PLAIN_SWEEPS - sweeps_done):
        turns.append(_turn(svd.u, step.left))
        errors.append(step.error)
        is_there = likely and step.error >= likely.error and _is_near(step, likely, svd.sigma)
        if is_there or SETTLED.reason(errors, step, problem.squared_norm**0.5):
            break
    return np.column_stack([turns, errors]), step


def _plain_then_accelerated(problem: Problem, start: Factors, plain: int) -> Iterator[Step]:
    for step in islice(sweeps(problem, *start, accelerate=False), plain):
        yield step
    yield from islice(sweeps(problem, step.left, step.right, accelerate=True), 1, None)


def _place_among(ends: list[Step], end: Step, sigma: Array) -> int:
    """Keep the lowest end of each valley in `ends`, and return the place of this one's valley."""
    for place, known in enumerate(ends):
        if _is_near(end, known, sigma):
            ends[place] = end if end.error < known.error else known
            return place
    ends.append(end)
    return len(ends) - 1


def _reach(sigma: Array) -> float:
    """The squared distance within which two products are in the same valley."""
    # The second term is the rounding of that distance, a difference of large terms.
    return float((SAME_VALLEY * sigma[1]) ** 2 + 1e-14 * sigma[0] ** 2)


def _is_near(one: Step, other: Step, sigma: Array) -> bool:
    reach = _reach(sigma)
    # This quick test settles most cases: close products near a minimum have close errors.
    if abs(one.error**2 - other.error**2) > 2 * reach:
        return False
    sizes = sum(np.vdot(gram(step.left), gram(step.right)) for step in (one, other))
    return bool(sizes - 2 * np.vdot(one.left.T @ other.left, one.right.T @ other.right) <= reach)


def _turn(directions: Array, left: Array) -> float:
    return float(_turns(directions, left.T / (left.max() or 1.0)))


def _turns(directions: Array, lefts: Array) -> Array:
    """The angle in the plane of u₂ and u₃ of that mix of L's columns which is orthogonal to u₁.

    `lefts` holds Lᵀ of one run, or of a stack of runs.
    """
    first, second = (part.T for part in lefts @ directions)
    mix = first[0] * second - second[0] * first
    return (np.arctan2(mix[2], mix[1]) + RIGHT_ANGLE) % math.pi - RIGHT_ANGLE


def _valley(problem: Problem, svd: TruncatedSVD, end: Step) -> Valley:
    left, right = problem.unscaled_factors(*in_order(*balanced(end.left, end.right), problem.svd))
    return Valley(left, right, problem.unscaled(end.error), _turn(svd.u, end.left))
