"""What links and workspaces have in common: a version, and a matrix's names as JSON."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any
from zipfile import BadZipFile

import numpy as np

from nmf2app.model.limits import LimitError, check_size
from nmf2app.model.matrix import CHANGES_OF_SCALE, ImageShape, LabelledMatrix, Rescaling, labelled
from nmf2core import InputError, prepare

_ONLY_ABSORBANCE = ("absorbance",)  # Then the matrix is its own original.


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


def original_of(matrix: LabelledMatrix) -> Any:
    """The values from before a change of scale, if they are known and are not the matrix's own."""
    if matrix.rescaling and matrix.changes != _ONLY_ABSORBANCE:
        return matrix.rescaling.original
    return None


def describe(matrix: LabelledMatrix, *, has_original: bool) -> dict[str, Any]:
    """`has_original` says that `original_of` travels too, so that its totals need not."""
    fitted = [] if matrix.fitted is None else np.flatnonzero(matrix.fitted).tolist()
    optional: dict[str, Any] = {
        "row_annotations": matrix.row_annotations,
        "column_annotations": matrix.column_annotations,
        "fitted": fitted,
        "row_shape": str(matrix.row_shape or ""),
        "column_shape": str(matrix.column_shape or ""),
        "channels": matrix.channel_side,
        "changes": matrix.changes,
    }
    if matrix.rescaling and matrix.changes != _ONLY_ABSORBANCE and not has_original:
        optional["row_totals"] = matrix.rescaling.row_totals.tolist()
        optional["column_totals"] = matrix.rescaling.column_totals.tolist()
    return {
        "name": matrix.name,
        "rows": matrix.row_labels,
        "columns": matrix.column_labels,
        "notes": matrix.notes,
        "sparse": matrix.is_sparse,
        **{key: value for key, value in optional.items() if value},
    }


def described(description: dict[str, Any], values: Any, original: Any = None) -> LabelledMatrix:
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
        row_shape=_shape(description.get("row_shape")),
        column_shape=_shape(description.get("column_shape")),
        channel_side=description.get("channels"),
    )
    prepare(matrix.values)
    return replace(matrix, rescaling=_rescaling(description, matrix, original))


def _shape(text: object) -> ImageShape | None:
    return None if text is None else ImageShape.from_text(str(text))


def _rescaling(
    description: dict[str, Any], matrix: LabelledMatrix, original: Any
) -> Rescaling | None:
    changes = tuple(description.get("changes", ()))
    if not changes:
        return None
    if not set(changes) <= set(CHANGES_OF_SCALE):
        raise ValueError(changes)
    if changes == _ONLY_ABSORBANCE:
        return Rescaling.of(matrix.values, changes)
    if original is not None:
        prepare(original)
        rescaling = Rescaling.of(original, changes)
    else:
        totals = (np.array(description[f"{kind}_totals"], np.float64) for kind in ("row", "column"))
        rescaling = Rescaling(changes, *totals)
    for sums, count in zip(
        (rescaling.row_totals, rescaling.column_totals), matrix.shape, strict=True
    ):
        if sums.shape != (count,) or not np.isfinite(sums).all():
            raise ValueError("there is one finite total for each row and column")
    return rescaling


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
