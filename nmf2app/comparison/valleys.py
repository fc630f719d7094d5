"""Every start's run, placed on the landscape of its matrix."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from nmf2app.comparison.runs import Comparison, Run, distance
from nmf2app.model.analysis import Analysis
from nmf2core import InputError, Landscape, landscape
from nmf2core.toolkit import SAME_VALLEY, Array, BestKnown, Factors, Indices

MAX_VALLEYS = 8  # Beyond this, valleys that are equally low are shown as one.
RIDGE_REACH = math.radians(10)
# A path is kept at these sweeps. Most of the way is covered in the first few.
SWEEPS = (*range(11), 12, 14, 17, 20, 25, 32, 45, 70, 120, 250, 500, 1000)


class NoLandscapeError(InputError):
    """The matrix has no third direction to turn towards."""


@dataclass(frozen=True, eq=False)
class Bottom:
    """The lowest point of a valley."""

    factors: Factors
    error: float
    turn: float
    copies: int = 1  # how many equally low minima it stands for


@dataclass(frozen=True, eq=False)
class Descent:
    """A row (turn, error) for each of `SWEEPS` that it reaches, and a last one where it settles."""

    path: Array
    valley: int


@dataclass(frozen=True, eq=False)
class Survey:
    """The landscape, with the minima that only the runs or `solve` reach, lowest first."""

    landscape: Landscape
    valleys: list[Bottom]
    from_curve: list[Descent]  # one for each turn
    from_starts: dict[Run, Descent]
    best: BestKnown
    certified: bool

    def is_trap(self, valley: int) -> bool:
        return self.best.is_local_minimum(self.valleys[valley].error)

    def is_on_slice(self, valley: int) -> bool:
        return any(descent.valley == valley for descent in self.from_curve)

    @property
    def first_trapped(self) -> Run:
        """Or else simply the first run."""
        runs = list(self.from_starts)
        return next((run for run in runs if self.is_trap(self.from_starts[run].valley)), runs[0])

    def valley_under(self, turn: float) -> int:
        """Where the curve leads at the nearest turn."""
        return self.from_curve[int(self._distances(turn).argmin())].valley

    def ridge_near(self, turn: float) -> list[int]:
        """The valleys that meet at a crest of the curve close to `turn`, or none."""
        heights = self.landscape.start_errors
        near = self._distances(turn) <= max(RIDGE_REACH, 1.01 * math.pi / heights.size)
        crests = (heights > np.roll(heights, 1)) & (heights >= np.roll(heights, -1))
        meeting = sorted({self.from_curve[place].valley for place in np.flatnonzero(near)})
        return meeting if len(meeting) > 1 and (near & crests).any() else []

    def _distances(self, turn: float) -> Array:
        """A turn of 180° changes nothing, so the two ends of the curve are neighbours."""
        return np.abs((self.landscape.turns - turn + math.pi / 2) % math.pi - math.pi / 2)


def survey(
    analysis: Analysis, result: Comparison, progress: Callable[[float], object] = lambda _: None
) -> Survey:
    """`progress` is called with the share of the work that is done."""
    found = analysis.memo(
        "landscape",
        lambda: landscape(analysis.prepared, progress=lambda done: progress(0.8 * done)),
    )
    if found.turns.size == 1:
        raise NoLandscapeError(
            "This matrix has rank under 3, so QDR fits it exactly. There is no third direction to "
            "turn towards, and so no landscape."
        )

    def compute() -> Survey:
        return _survey(analysis, result, found, lambda share: progress(0.8 + 0.2 * share))

    return analysis.memo(("survey", *result.runs), compute)


def _survey(
    analysis: Analysis, result: Comparison, found: Landscape, progress: Callable[[float], object]
) -> Survey:
    bottoms = [Bottom((each.left, each.right), each.error, each.turn) for each in found.valleys]
    best = BestKnown(min(result.best.error, bottoms[0].error), result.best.norm)
    reach = SAME_VALLEY * analysis.singular_values[1] / analysis.prepared.norm

    def is_at(bottom: Bottom, factors: Factors, error: float) -> bool:
        if abs(error - bottom.error) > reach * best.norm:
            return False
        # A start of zeros stays zero, and no distance can be a share of that.
        is_zero = not all(factor.any() for factor in bottom.factors)
        return is_zero or distance(analysis.prepared, factors, bottom.factors) <= reach

    def place_of(factors: Factors, error: float) -> int:
        """A minimum that is not yet among `bottoms` joins them."""
        for place, bottom in enumerate(bottoms):
            if is_at(bottom, factors, error):
                return place
        bottoms.append(Bottom(factors, error, found.turn_of(factors[0])))
        return len(bottoms) - 1

    if best.is_local_minimum(bottoms[0].error):
        solution = analysis.solution
        place_of((solution.left, solution.right), solution.error)
    from_starts = {}
    for done, run in enumerate(result.runs, 1):
        place = place_of(run.settled, run.limit)
        path = [*_path(analysis, found, run), (bottoms[place].turn, bottoms[place].error)]
        from_starts[run] = Descent(np.array(path), place)
        progress(done / len(result.runs))
    from_curve = [
        Descent(_thinned(path, turn), int(place))
        for path, turn, place in zip(found.paths, found.turns, found.destinations, strict=True)
    ]
    valleys, places = _ranked(bottoms, best)
    return Survey(
        found,
        valleys,
        [replace(each, valley=int(places[each.valley])) for each in from_curve],
        {run: replace(each, valley=int(places[each.valley])) for run, each in from_starts.items()},
        best,
        result.certified,
    )


def _path(analysis: Analysis, found: Landscape, run: Run) -> list[tuple[float, float]]:
    """The turn and the error at each of `SWEEPS` that the run reaches."""
    path, last = [], max(sweep for sweep in SWEEPS if sweep <= run.sweeps)
    for sweep, step in enumerate(islice(run.again(analysis.prepared), last + 1)):
        if sweep in SWEEPS:
            # QDR is the curve's own start at turn 0, though its repair turns L a little.
            is_origin = sweep == 0 and run.choice.method == "qdr"
            path.append((0.0 if is_origin else found.turn_of(step.left), step.error))
    return path


def _thinned(path: Array, turn: float) -> Array:
    """A run from the curve is drawn from its point of the curve."""
    kept = path[[*(sweep for sweep in SWEEPS if sweep < len(path) - 1), -1]]
    kept[0, 0] = turn
    return kept


def _ranked(bottoms: list[Bottom], best: BestKnown) -> tuple[list[Bottom], Indices]:
    """The valleys to show, lowest first, and the place in them of each of `bottoms`."""
    valleys: list[Bottom] = []
    places = np.zeros(len(bottoms), np.intp)
    for index in np.argsort([bottom.error for bottom in bottoms], kind="stable"):
        bottom = bottoms[index]
        level = valleys and not replace(best, error=valleys[-1].error).is_local_minimum(
            bottom.error
        )
        if level and len(bottoms) > MAX_VALLEYS:
            valleys[-1] = replace(valleys[-1], copies=valleys[-1].copies + 1)
        else:
            valleys.append(bottom)
        places[index] = len(valleys) - 1
    return valleys, places
