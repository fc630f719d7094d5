"""What a reader has to say: what it understood, what it doubts, and why it refuses."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from nmf2app.readers.options import ReadOptions, as_flags
from nmf2app.text import quoted


@dataclass(frozen=True)
class Fix:
    """A way out: a button in the app, and flags on the command line."""

    action: str  # an imperative, such as "Fill with zero"
    changes: dict[str, Any]  # fields of ReadOptions


def fix(action: str, **changes: Any) -> Fix:
    return Fix(action, changes)


@dataclass(frozen=True)
class Problem:
    """A doubt or a refusal, with the ways out. As a string, it names their flags."""

    text: str
    fixes: tuple[Fix, ...] = ()

    def __str__(self) -> str:
        ways = (f"{way.action}: {as_flags(way.changes)}." for way in self.fixes)
        return " ".join([self.text, *ways])


class ReadError(ValueError):
    """The file does not give a finite, nonnegative matrix. The message says why, and what to do."""

    def __init__(self, text: str, *fixes: Fix) -> None:
        self.problem = Problem(text, fixes)
        super().__init__(str(self.problem))


@dataclass
class Findings:
    """Filled in while reading, so that it tells how far the reader came even if it then fails."""

    understood: list[str] = field(default_factory=list)  # clauses of the summary sentence
    notes: list[str] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)  # each option that applies → its value
    choices: dict[str, list[str]] = field(default_factory=dict)  # the sheets, or the variables
    label_names: list[str] = field(default_factory=list)  # columns that are not in the matrix

    def doubt(self, text: str, *fixes: Fix) -> None:
        self.doubts.append(Problem(text, fixes))

    def open_doubts(self, options: ReadOptions) -> list[Problem]:
        """All but the doubts about a row or column that has since been dropped."""

        def is_taken(way: Fix) -> bool:
            drops = way.changes.keys() & {"drop_rows", "drop_columns"}
            return any(set(way.changes[key]) <= set(getattr(options, key)) for key in drops)

        return [doubt for doubt in self.doubts if not any(map(is_taken, doubt.fixes))]


@dataclass(frozen=True, eq=False)
class Parsed:
    """What a format's reader returns. Entries may still be missing (NaN) or negative."""

    values: Any  # a float64 ndarray or csr_array
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None


def listed(labels: Sequence[str], most: int = 3) -> str:
    """'‘a’, ‘b’, ‘c’ and 4 more'."""
    names = [quoted(label) for label in labels[:most]]
    if len(labels) > most:
        names.append(f"{len(labels) - most:,} more")
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
