"""How often the verdict finds groups where there are none: `python -m benchmarks.groups_in_noise`.

Each matrix has independent entries, so its rows form no groups. It is tried under each change of
scale that the app offers.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.model.verdict import verdict_of
from nmf2app.readers import ReadOptions
from nmf2app.readers.changes.applying import apply_changes
from nmf2core import stability

MATRICES = 48  # of each kind
CHANGES: dict[str, dict[str, Any]] = {
    "unscaled": {},
    "balanced": {"normalise": "balance"},
    "log(1 + x)": {"log1p": True},
    "√x": {"sqrt": True},
    "√x, balanced": {"sqrt": True, "normalise": "balance"},
    "rows sum to 1": {"normalise": "rows"},
    "columns sum to 1": {"normalise": "columns"},
}


def one_community(random: np.random.Generator, rows: int, columns: int) -> np.ndarray:
    """Poisson counts. All rows have the same expected proportions, but very uneven totals."""
    proportions = random.lognormal(0, 1.5, columns)
    totals = random.choice([100, 1000, 10_000]) * random.lognormal(0, 1, rows)
    return random.poisson(np.outer(totals, proportions / proportions.sum()))


def plain_noise(random: np.random.Generator, rows: int, columns: int) -> np.ndarray:
    """Uniform, skewed, sparse or binary."""
    shape = rows, columns
    kinds = [
        random.random(shape),
        random.lognormal(0, 1, shape),
        random.poisson(0.3, shape),
        random.random(shape) < 0.4,
    ]
    return kinds[random.integers(len(kinds))]


def drawn(kind: Callable[[np.random.Generator, int, int], np.ndarray]) -> Iterator[LabelledMatrix]:
    random = np.random.default_rng(0)
    for _ in range(MATRICES):
        yield labelled(kind(random, int(random.integers(20, 200)), int(random.integers(10, 100))))


def findings(matrix: LabelledMatrix) -> tuple[bool, bool, bool]:
    """Whether the order repeats with the totals ignored, and in the app; and if all checks pass."""
    groups = Groups(Analysis(matrix))
    verdict = verdict_of(groups, groups.rows)
    ignoring = stability(matrix.values).verdict == "repeats"
    return ignoring, bool(verdict.checks["repeats"]), verdict.status == "passed"


def main() -> None:
    for title, kind in (("One community", one_community), ("Plain noise", plain_noise)):
        print(f"\n| {title}, of {MATRICES} | Repeats, ignoring totals | Repeats | Green |")
        print("|---|---|---|---|")
        for name, options in CHANGES.items():
            changed = (apply_changes(matrix, ReadOptions(**options)) for matrix in drawn(kind))
            counts = np.sum([findings(matrix) for matrix in changed], axis=0)
            print(f"| {name} | {' | '.join(map(str, counts))} |", flush=True)


if __name__ == "__main__":
    main()
