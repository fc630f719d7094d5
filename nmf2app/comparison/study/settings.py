"""What a study asks for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from nmf2app.comparison.methods import METHODS
from nmf2app.model.limits import check_size
from nmf2core import InputError
from nmf2core.gallery import FAMILIES
from nmf2core.toolkit import STARTS, check_choice, check_count, check_nonnegative

MAX_TRIALS = 100_000  # over all sizes or files
SEED_STRIDE = 1_000_000
FILES = "files"  # the kind of a study of the user's own matrices


class StudyFile(NamedTuple):
    name: str
    path: str  # Of an upload, this only tells the format, and is never opened.
    content: Callable[[], bytes] | None = None  # gives the bytes of an upload


@dataclass(frozen=True)
class Settings:
    kind: str  # one of the paper's classes, or FILES
    sizes: tuple[int, ...]
    trials: int  # for each size or file
    seed: int = 0
    tolerance: float = 1e-3
    starts: tuple[str, ...] = tuple(STARTS)
    files: tuple[StudyFile, ...] = ()

    def shape(self, size: int) -> tuple[int, int]:
        return FAMILIES[self.kind].shape(size, None)

    def seed_of(self, trial: int) -> int:
        """The seed of a generated matrix. The starts of that trial get the next one."""
        return self.seed * SEED_STRIDE + trial

    @property
    def total(self) -> int:
        return self.trials * len(self.files if self.kind == FILES else self.sizes)

    def check(self) -> None:
        check_count("trials", self.trials, 1)
        check_count("seed", self.seed)
        check_nonnegative("tolerance", self.tolerance)
        if self.kind != FILES:
            self._check_class()
        elif not self.files:
            raise InputError("Add at least one file.")
        if not self.starts:
            raise InputError("Choose at least one start.")
        if self.total > MAX_TRIALS:
            raise InputError(f"That is {self.total:,} trials; the limit is {MAX_TRIALS:,}.")
        for start in self.starts:
            check_choice("start", start, METHODS)

    def _check_class(self) -> None:
        check_choice("class", self.kind, DEFAULTS)
        if not self.sizes:
            raise InputError("Choose at least one size.")
        for size in self.sizes:
            check_count("A size", size, 3)
            check_size(*self.shape(size))


DEFAULTS = {
    "A1": Settings("A1", (25, 50, 100, 200), 8),
    "A2": Settings("A2", (200, 500, 1000), 6),
    "B": Settings("B", (5, 10, 20), 15),
    "C": Settings("C", (4,), 120, tolerance=1e-5),
}
DEFAULT_FOR_FILES = Settings(FILES, (), 1)


def parse_sizes(text: str) -> tuple[int, ...]:
    words = text.replace(",", " ").split()
    if not all(word.isdecimal() and len(word) < 12 for word in words):
        raise InputError("Give the sizes as whole numbers with commas between, such as 10, 20, 50.")
    return tuple(sorted({int(word) for word in words}))
