"""Doubts and refusals, with their ways out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from nmf2app.readers.options import as_flags
from nmf2app.text import joined, quoted


@dataclass(frozen=True)
class Fix:
    """A way out: a button in the app, and flags on the command line."""

    action: str  # an imperative, such as "Fill with zero"
    changes: dict[str, Any]  # fields of ReadOptions

    def __str__(self) -> str:
        return f"{self.action}: {as_flags(self.changes)}"


def fix(action: str, **changes: Any) -> Fix:
    return Fix(action, changes)


@dataclass(frozen=True)
class Problem:
    """A doubt, a warning or a refusal. As a string, it names the flags of its ways out."""

    text: str
    fixes: tuple[Fix, ...] = ()  # The last of a doubt's says that the guess is right.
    # The labels that it is about. Both are empty if it is about anything else as well.
    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join([self.text, *(f"{way}." for way in self.fixes)])


class ReadError(ValueError):
    """The file does not give a finite, nonnegative matrix. The message says why, and what to do."""

    def __init__(self, text: str, *fixes: Fix) -> None:
        self.problem = Problem(text, fixes)
        self.doubts: list[Problem] = []  # A wrong guess is often the real cause.
        super().__init__(str(self.problem))

    def __str__(self) -> str:
        return "\n".join(map(str, [self.problem, *self.doubts]))


def listed(labels: Sequence[str], most: int = 3) -> str:
    """'‘a’, ‘b’, ‘c’ and 4 more'."""
    names = [quoted(label) for label in labels[:most]]
    if len(labels) > most:
        names.append(f"{len(labels) - most:,} more")
    return joined(names)
