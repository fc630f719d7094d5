"""What links and workspaces have in common: a version, and a matrix's names as JSON."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from zipfile import BadZipFile

from nmf2app.model.limits import LimitError
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2core import InputError, prepare


class SharingError(ValueError):
    """A link or workspace that cannot be opened."""


@contextmanager
def opening(kind: str, advice: str) -> Iterator[None]:
    """Turn whatever a damaged link or workspace raises into one clear message."""
    try:
        yield
    except SharingError:
        raise
    except (LimitError, InputError) as error:
        raise SharingError(f"This {kind} cannot be opened. {error}") from None
    except (
        ArithmeticError,
        BadZipFile,
        EOFError,
        LookupError,
        RuntimeError,
        TypeError,
        ValueError,
        zlib.error,
    ):
        raise SharingError(f"This {kind} is damaged or incomplete. {advice}") from None


def check_version(kind: str, found: object, current: int) -> None:
    if int(str(found)) > current:
        raise SharingError(
            f"This {kind} has format version {found}, and this explorer reads up to {current}. "
            "Update nmf2-explorer to open it."
        )
    if int(str(found)) < 1:
        raise ValueError(found)


def describe(matrix: LabelledMatrix) -> dict[str, Any]:
    return {
        "name": matrix.name,
        "rows": matrix.row_labels,
        "columns": matrix.column_labels,
        "notes": matrix.notes,
        "sparse": matrix.is_sparse,
    }


def described(description: dict[str, Any], values: Any) -> LabelledMatrix:
    name, lists = description["name"], [description[key] for key in ("rows", "columns", "notes")]
    if not all(isinstance(texts, list) for texts in lists):
        raise TypeError("labels and notes are lists")
    # Encoding fails on half a surrogate pair, which JSON allows and no page can show.
    "".join([name, *lists[0], *lists[1], *lists[2]]).encode()
    matrix = labelled(values, lists[0], lists[1], name, lists[2])
    prepare(matrix.values)
    return matrix
