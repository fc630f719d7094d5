"""One matrix and all that has been worked out about it. Nothing is computed twice."""

import time
from collections.abc import Callable, Hashable
from typing import Any, Literal, TypeVar

import nmf2core
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.model.race import Race, race_of
from nmf2core import Bands, Bipartition, Geometry, Solution, Stability
from nmf2core.toolkit import (
    MAX_EXACT_ENTRIES,
    SCALINGS,
    Array,
    Indices,
    Staircase,
    bipartition_of,
    geometry_of_product,
    is_tied,
    is_too_small,
    lazy,
    problem_of,
    quick_bipartition,
    real_matrix,
    singular_values,
    stability_of,
    staircase_of,
    stray_entry,
)

T = TypeVar("T")
Kind = Literal["row", "column"]

MEMO_SIZE = 40
# The changes of scale that make each of the core's SCALINGS. Any others make the user's own.
SCALING_OF_CHANGES: dict[tuple[str, ...], str] = {
    (): "none",
    ("balance",): "balance",
    ("log1p",): "log1p",
    ("sqrt", "balance"): "sqrt_balance",
}
OWN_SCALING = "own"


class Analysis:
    """Takes a LabelledMatrix, a pandas DataFrame, or any array or sparse matrix."""

    def __init__(self, matrix: Any) -> None:
        if not isinstance(matrix, LabelledMatrix):
            has_labels = hasattr(matrix, "columns") and hasattr(matrix, "index")
            labels = (matrix.index, matrix.columns) if has_labels else (None, None)
            matrix = labelled(real_matrix(matrix), *labels)
        self.matrix: LabelledMatrix = matrix
        self.prepared = nmf2core.prepare(matrix.values)
        self._memo: dict[Hashable, Any] = {}
        self._stability: dict[Kind, Stability] = {}
        self._scaled_cuts: dict[str, Bipartition] = {}

    @property
    def geometry(self) -> Geometry:
        return self._timed_geometry[0]

    @lazy
    def solution(self) -> Solution:
        _ = self.geometry  # so that the SVD is timed when it is first computed
        return nmf2core.solve(self.prepared)

    @lazy
    def race(self) -> Race:
        return race_of(self.prepared, self.solution.error, self.entries)

    @property
    def svd_seconds(self) -> float:
        return self._timed_geometry[1]

    @property
    def svd_converged(self) -> bool:
        _ = self.geometry
        return problem_of(self.prepared).svd.converged

    @lazy
    def _timed_geometry(self) -> tuple[Geometry, float]:
        began = time.perf_counter()
        _ = problem_of(self.prepared).svd
        seconds = time.perf_counter() - began
        return nmf2core.geometry(self.prepared), seconds

    @lazy
    def singular_values(self) -> Array:
        _ = self.geometry
        return singular_values(self.prepared)

    @property
    def entries(self) -> int:
        """How many numbers a product with N reads."""
        return int(self.matrix.values.size)

    @property
    def takes_shortcuts(self) -> bool:
        """Whether the checks on the groups sample each half, and fit other scalings only once."""
        return self.entries > MAX_EXACT_ENTRIES

    @lazy
    def staircase(self) -> Staircase:
        return staircase_of(self.geometry)

    @lazy
    def repaired(self) -> Geometry:
        """M₂ after QDR's clipping."""
        return self.geometry.clipped()

    @lazy
    def fitted(self) -> Geometry:
        """The geometry of the solution's LRᵀ."""
        return geometry_of_product(self.prepared, self.solution.left, self.solution.right)

    @property
    def is_unique(self) -> bool:
        """Whether L and R are the only nonnegative factors of LRᵀ, up to scaling and swapping."""
        return bool(self.fitted.rank == 2 and self.fitted.unique)

    @lazy
    def bands(self) -> Bands:
        _ = self.geometry
        return nmf2core.bands(self.prepared)

    @lazy
    def bipartition(self) -> Bipartition:
        return bipartition_of(self.fitted)

    @property
    def groups(self) -> tuple[Indices, Indices]:
        return self.bipartition.rows, self.bipartition.columns

    @property
    def scaling(self) -> str:
        """The name of the scaling that the matrix has. Absorbance is a unit, and does not count."""
        changes = tuple(change for change in self.matrix.changes if change != "absorbance")
        return SCALING_OF_CHANGES.get(changes, OWN_SCALING)

    @property
    def is_rescaled(self) -> bool:
        return self.scaling != "none"

    @property
    def original(self) -> Any:
        """The entries from before any change of scale, or None if a link had no room for them."""
        rescaling = self.matrix.rescaling
        return rescaling.original if rescaling and self.is_rescaled else self.matrix.values

    def totals(self, kind: Kind) -> Array:
        """The sums of the rows or columns from before any change of scale, in any unit."""
        if rescaling := self.matrix.rescaling:
            return rescaling.row_totals if kind == "row" else rescaling.column_totals
        return self.with_rows_of(kind).sum(axis=1)

    def with_rows_of(self, kind: Kind) -> Any:
        """N or its transpose, so that this side is the rows, in a unit that cannot overflow."""
        values = problem_of(self.prepared).operator.values
        return values if kind == "row" else values.T

    def scaled_cuts(
        self, progress: Callable[[float], object] | None = None
    ) -> dict[str, Bipartition]:
        """Of the original entries under each scaling, and under the user's own if it is another."""
        known = self._scaled_cuts
        known[self.scaling] = self.bipartition
        cut = quick_bipartition if self.takes_shortcuts else nmf2core.bipartition
        for done, (name, scale) in enumerate(SCALINGS.items()):
            if name not in known:
                if progress:
                    progress(done / len(SCALINGS))
                known[name] = cut(scale(self.original))
        return {name: known[name] for name in (*SCALINGS, self.scaling)}

    @property
    def has_scaled_cuts(self) -> bool:
        return all(name in self._scaled_cuts for name in SCALINGS)

    @lazy
    def stray_entry(self) -> tuple[int, int] | None:
        """The place of an entry that looks like a typing error. Nobody has typed a fitted one."""
        place = None if self.original is None else stray_entry(self.original)
        is_fitted = place and self.matrix.fitted is not None and self.matrix.fitted[place]
        return None if is_fitted else place

    def is_too_small(self, kind: Kind) -> bool:
        """Whether this side cannot be tested in random halves of the other."""
        return self.memo(("too small", kind), lambda: is_too_small(self.with_rows_of(kind)))

    def stability(
        self, kind: Kind = "row", progress: Callable[[float], object] | None = None
    ) -> Stability:
        """Of the rows in halves of the columns, or of the columns in halves of the rows."""
        if kind not in self._stability:
            angles = self.fitted.psi if kind == "row" else self.fitted.phi
            totals = self.totals(kind) if self.is_rescaled else None
            self._stability[kind] = stability_of(
                self.with_rows_of(kind), angles, progress=progress, totals=totals
            )
        return self._stability[kind]

    def has_stability(self, kind: Kind) -> bool:
        return kind in self._stability

    @property
    def is_tied(self) -> bool:
        """Whether σ₂ = σ₃, so that M₂ is one of many equally good approximations."""
        return is_tied(self.singular_values)

    def memo(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Keep a result that depends on controls too; only the most recently used stay."""
        known = dict(self._memo)  # users share an example, so the dict is replaced, never changed
        value = known.pop(key) if key in known else compute()
        others = [item for item in self._memo.items() if item[0] != key]
        self._memo = dict([*others[1 - MEMO_SIZE :], (key, value)])
        return value
