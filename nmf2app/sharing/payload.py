"""What links and workspaces have in common: a version, and a matrix's names as JSON."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from zipfile import BadZipFile

import numpy as np

from nmf2app.model.limits import LimitError, check_size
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
    fitted = [] if matrix.fitted is None else np.flatnonzero(matrix.fitted).tolist()
    optional = {
        "row_annotations": matrix.row_annotations,
        "column_annotations": matrix.column_annotations,
        "fitted": fitted,
    }
    return {
        "name": matrix.name,
        "rows": matrix.row_labels,
        "columns": matrix.column_labels,
        "notes": matrix.notes,
        "sparse": matrix.is_sparse,
        **{key: value for key, value in optional.items() if value},
    }


def described(description: dict[str, Any], values: Any) -> LabelledMatrix:
    name, lists = description["name"], [description[key] for key in ("rows", "columns", "notes")]
    if not all(isinstance(texts, list) for texts in lists):
        raise TypeError("labels and notes are lists")
    # Encoding fails on half a surrogate pair, which JSON allows and no page can show.
    "".join([name, *lists[0], *lists[1], *lists[2]]).encode()
    matrix = labelled(
        values,
        lists[0],
        lists[1],
        name,
        lists[2],
        row_annotations=_annotations(description.get("row_annotations", {})),
        column_annotations=_annotations(description.get("column_annotations", {})),
        fitted=_fitted_mask(description.get("fitted", []), values.shape),
    )
    prepare(matrix.values)
    return matrix


def _annotations(given: Any) -> dict[str, list[object]]:
    if not isinstance(given, dict) or not all(isinstance(each, list) for each in given.values()):
        raise TypeError("annotations map names to lists")
    json.dumps(given, ensure_ascii=False).encode()  # This fails on half a surrogate pair too.
    return given


def _fitted_mask(positions: list[int], shape: tuple[int, int]) -> np.ndarray | None:
    if not positions:
        return None
    check_size(*shape)
    mask = np.zeros(shape, dtype=bool)
    mask[np.unravel_index(positions, shape)] = True
    return mask
