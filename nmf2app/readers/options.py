"""What the user can say about a file. Each field is also a flag, and a control in the app."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Literal

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " "}
CHOICES = {
    "decimal": ("point", "comma"),
    "layout": ("table", "edges", "long"),
    "missing": ("zero", "mean", "fit", "drop-rows", "drop-columns"),
    "negative": ("clip", "shift"),
    "normalise": ("rows", "columns", "balance"),
}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Overrules the reader's guesses (None means "guess"), and asks for changes to the matrix."""

    sheet: str | None = None  # a name, or a number counted from 1
    variable: str | None = None  # of a .mat or .npz file
    encoding: str | None = None
    delimiter: str | None = None  # a name in DELIMITERS, or the character itself
    decimal: Literal["point", "comma"] | None = None
    skip_rows: int | None = None  # lines or sheet rows above the table
    header: bool | None = None  # whether the first row holds column names
    corner: bool | None = None  # whether the header has a cell above the row labels
    label_columns: int | None = None  # how many leading columns hold row labels
    layout: Literal["table", "edges", "long"] | None = None
    undirected: bool = False  # count each edge in both directions
    keep_totals: bool = False

    # Changes, applied in this order.
    drop_rows: tuple[str, ...] = ()
    drop_columns: tuple[str, ...] = ()
    missing: Literal["zero", "mean", "fit", "drop-rows", "drop-columns"] | None = None
    negative: Literal["clip", "shift"] | None = None
    transpose: bool = False
    log1p: bool = False
    normalise: Literal["rows", "columns", "balance"] | None = None

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if (value := getattr(self, name)) not in (None, *allowed):
                raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}.")
        for name in ("skip_rows", "label_columns"):
            if (getattr(self, name) or 0) < 0:
                raise ValueError(f"{name} cannot be negative.")
        for name in ("drop_rows", "drop_columns"):
            labels = getattr(self, name)
            labels = (labels,) if isinstance(labels, str) else tuple(map(str, labels))
            object.__setattr__(self, name, labels)


def changed(options: ReadOptions) -> dict[str, object]:
    """The fields that differ from their defaults, so that `ReadOptions(**changed(o)) == o`."""
    return {
        field.name: getattr(options, field.name)
        for field in fields(options)
        if getattr(options, field.name) != field.default
    }


def as_arguments(changes: Mapping[str, object]) -> list[str]:
    """Fields and their values, as a list of command-line arguments."""
    arguments = []
    for name, value in changes.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            arguments.append(f"--{flag}" if value else f"--no-{flag}")
            continue
        for text in map(str, value if isinstance(value, tuple | list) else [value]):
            # A value that starts with a dash would pass for a flag if it stood alone.
            arguments += [f"--{flag}={text}"] if text.startswith("-") else [f"--{flag}", text]
    return arguments


def as_flags(changes: Mapping[str, object]) -> str:
    """Fields and their values, as they are typed in a shell."""
    return shlex.join(as_arguments(changes))
