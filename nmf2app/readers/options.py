"""What the user can say about a file. Each field is also a flag, and a control in the app."""

import math
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from nmf2app.model.matrix import ImageShape

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " "}
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "mac_roman": "old Macintosh",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
ROLES = ("entry", "label", "annotation", "ignored", "key", "value")
# These options change the matrix after it is read, so they need no second parse.
CHANGES = (
    *("drop_rows", "drop_columns", "keep_rows", "keep_columns", "missing", "negative"),
    *("row_shape", "column_shape", "transpose", "absorbance", "sqrt", "log1p", "normalise"),
)
ANNOTATIONS = {"row_annotations": "row", "column_annotations": "column"}
CHOICES = {
    "band_axis": ("first", "last", "channel", "slice", "time", "position", "frame", "band", "all"),
    "decimal": ("point", "comma"),
    "layout": ("table", "edges", "long"),
    "missing": ("zero", "mean", "fit", "drop-rows", "drop-columns"),
    "negative": ("clip", "shift"),
    "normalise": ("rows", "columns", "balance"),
}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Overrules the reader's guesses (None means "guess"), and asks for changes to the matrix."""

    member: str | None = None  # the file within an archive of several
    stack: bool = False  # read all the files of an archive or a folder, each as one row
    sheet: str | None = None  # a name, or a number counted from 1
    variable: str | None = None  # of a file that holds several arrays
    frame: str | None = None  # of a picture that has several, counted from 1
    full_size: bool = False  # do not shrink a large picture
    band_axis: str | None = None  # the axis of a stack or a 3-D array that gives the columns
    bits: int | None = None  # how many a picture of 16 bits really uses
    encoding: str | None = None
    delimiter: str | None = None  # a name in DELIMITERS, or the character itself
    decimal: Literal["point", "comma"] | None = None
    skip_rows: int | None = None  # lines or sheet rows above the table
    header: bool | None = None  # whether the first row holds column names
    corner: bool | None = None  # whether the header has a cell above the row labels
    label_columns: int | None = None  # how many leading columns hold row labels
    layout: Literal["table", "edges", "long"] | None = None
    undirected: bool = False  # count each edge in both directions
    directed: bool = False  # count each edge in one direction, whatever the file says
    keep_totals: bool = False
    # Each item is "LABEL=ROLE", with one of ROLES. A dict from labels to roles will do too.
    row_roles: tuple[str, ...] = ()
    column_roles: tuple[str, ...] = ()
    # A table to attach by label: another sheet, object or member of the same file, or a path.
    row_annotations: str | None = None
    column_annotations: str | None = None

    # Changes, applied in this order.
    drop_rows: tuple[str, ...] = ()
    drop_columns: tuple[str, ...] = ()
    # "415:690" keeps those whose labels hold a number in this range. An end may be left out.
    keep_rows: str | None = None
    keep_columns: str | None = None
    missing: Literal["zero", "mean", "fit", "drop-rows", "drop-columns"] | None = None
    negative: Literal["clip", "shift"] | None = None
    # "50x40" says that a side is an image, row by row. "50x40F" is column by column.
    row_shape: str | None = None
    column_shape: str | None = None
    transpose: bool = False
    absorbance: bool = False
    sqrt: bool = False
    log1p: bool = False
    normalise: Literal["rows", "columns", "balance"] | None = None

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if (value := getattr(self, name)) not in (None, *allowed):
                raise ValueError(f"{name} must be one of {', '.join(allowed)}, not {value!r}.")
        for name in ("skip_rows", "label_columns"):
            if (getattr(self, name) or 0) < 0:
                raise ValueError(f"{name} cannot be negative.")
        if self.bits is not None and not 1 <= self.bits <= 16:
            raise ValueError("bits must be from 1 to 16.")
        if self.directed and self.undirected:
            raise ValueError("A graph cannot be both directed and undirected.")
        for name in ("drop_rows", "drop_columns", "row_roles", "column_roles"):
            items = getattr(self, name)
            if isinstance(items, Mapping):
                items = [f"{label}={role}" for label, role in items.items()]
            items = (items,) if isinstance(items, str) else tuple(map(str, items))
            object.__setattr__(self, name, items)
        role_pairs(self.row_roles + self.column_roles)
        for name in ("frame", *ANNOTATIONS):  # A number or a Path will do too.
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, str(value))
        if self.stack and self.member is not None:
            raise ValueError("Either stack all the files or choose one member, but not both.")
        for text in self.keep_rows, self.keep_columns:
            if text is not None:
                range_ends(text)
        for name in ("row_shape", "column_shape"):
            if (shape := getattr(self, name)) is not None:
                object.__setattr__(self, name, str(ImageShape.from_text(str(shape))))


def role_pairs(items: Iterable[str]) -> dict[str, str]:
    """The role of each label. If a label comes twice, its later role holds."""
    pairs = {}
    for item in items:
        label, _, role = item.rpartition("=")
        if not label or role not in ROLES:
            raise ValueError(f"{item!r} is not LABEL=ROLE, with one of {', '.join(ROLES)}.")
        pairs[label] = role
    return pairs


def range_ends(text: str) -> tuple[float, float]:
    """The lower and the upper end of a range such as "415:690", "690:415" or "415:"."""
    try:
        first, second = str(text).split(":")
        low, high = sorted([float(first or -math.inf), float(second or math.inf)])
    except ValueError:
        raise ValueError(f"{text!r} is not a range. Give its two ends, as in 415:690.") from None
    return low, high


def changed(options: ReadOptions) -> dict[str, object]:
    """The fields that differ from their defaults, so that `ReadOptions(**changed(o)) == o`."""
    return {
        field.name: getattr(options, field.name)
        for field in fields(options)
        if getattr(options, field.name) != field.default
    }


def followed_by(options: ReadOptions, changes: Mapping[str, Any]) -> ReadOptions | None:
    """Options that read a file and then make these changes. None if their order forbids that."""
    earlier = {name: value for name, value in changed(options).items() if name in CHANGES}
    if earlier.keys() & changes.keys():
        return None
    # Clipping and filling with zero treat each entry alone, so a cut may come before or after.
    ordered = earlier.keys() - {name for name in earlier if earlier[name] in ("clip", "zero")}
    if max(map(CHANGES.index, ordered), default=-1) > min(map(CHANGES.index, changes)):
        return None
    return replace(options, **changes)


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
