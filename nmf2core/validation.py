"""Refusing bad input by its cause."""

import math
from collections.abc import Collection
from numbers import Integral
from typing import Any

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array, Factors

MatrixLike = Any  # An array-like, a SciPy sparse matrix or a Prepared.


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the first offending entry."""


def real_matrix(given: MatrixLike, name: str = "N") -> Any:
    """A 2-D, non-empty float64 ndarray, CSR or CSC array. Entries are not looked at yet."""
    values = given if sparse.issparse(given) else _dense(given, name)
    if values.ndim != 2:
        raise InputError(
            f"{name} must be 2-D, but its shape is {values.shape}. Reshape it to rows × columns."
        )
    if 0 in values.shape:
        raise InputError(f"{name} is empty: its shape is {values.shape}. Give at least one entry.")
    if values.dtype.kind == "c":
        place = _first(values, lambda entries: entries.imag != 0) or (0, 0)
        raise InputError(
            f"{name} is complex, first at {name}{list(place)}. Take its real part or its modulus."
        )
    if sparse.issparse(values):
        return _canonical(values)
    values = _numbers(values, name)
    return values if values.flags.f_contiguous else np.ascontiguousarray(values)


def refuse_bad_entries(values: Any, name: str = "N") -> None:
    """Raise for the first NaN, infinite or negative entry in reading order."""
    place = _first(values, lambda entries: ~np.isfinite(entries) | (entries < 0))
    if place is None:
        return
    entry, where = float(values[place]), f"{name}{list(place)}"
    if math.isnan(entry):
        raise InputError(f"{where} is NaN (missing). Fill it in, or drop its row or column.")
    if math.isinf(entry):
        raise InputError(f"{where} is infinite. Replace it, or drop its row or column.")
    raise InputError(f"{where} is negative ({entry:g}). Clip the entries at zero or shift them.")


def checked_factors(left: MatrixLike, right: MatrixLike, shape: tuple[int, int]) -> Factors:
    return _factor(left, "left", shape[0]), _factor(right, "right", shape[1])


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {name} {value!r}. Choose one of: {', '.join(choices)}.")


def check_count(name: str, value: object, least: int = 0) -> None:
    if not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}.")


def check_nonnegative(name: str, value: float) -> None:
    if not 0 <= value < math.inf:
        raise InputError(f"{name} must be a finite number of at least 0, not {value!r}.")


def _factor(given: MatrixLike, name: str, rows: int) -> Array:
    factor = real_matrix(given, name)
    if factor.shape != (rows, 2):
        raise InputError(f"{name} must have shape {(rows, 2)} to fit N, not {factor.shape}.")
    refuse_bad_entries(factor, name)
    return np.asfortranarray(factor.toarray() if sparse.issparse(factor) else factor)


def _dense(given: MatrixLike, name: str) -> Any:
    if np.ma.is_masked(given):
        place = np.argwhere(np.ma.getmaskarray(given))[0].tolist()
        raise InputError(f"{name}{place} is masked (missing). Fill it in, or drop its row.")
    try:
        return np.asarray(given)
    except ValueError:
        raise InputError(f"{name} must be 2-D, but its rows differ in length.") from None


def _numbers(values: Any, name: str) -> Array:
    if values.dtype.kind in "biuf":
        with np.errstate(over="ignore"):  # A long double past the range is refused as infinite.
            return values.astype(np.float64, copy=False)
    if values.dtype.kind != "O":
        raise InputError(f"{name} must hold numbers, but {name}[0, 0] is {values[0, 0]!r}.")
    numbers = np.empty(values.shape)
    for place, entry in np.ndenumerate(values):
        try:
            numbers[place] = math.nan if entry is None else float(entry)
        except (TypeError, ValueError, OverflowError):
            raise InputError(
                f"{name} must hold real numbers, but {name}{list(place)} is {entry!r}."
            ) from None
    return numbers


def _canonical(values: Any) -> Any:
    # Cast first: duplicates of a small integer type would overflow as they are summed.
    if values.format == "coo":
        values = sparse.coo_array((values.data.astype(np.float64), values.coords), values.shape)
    compressed = sparse.csc_array if values.format == "csc" else sparse.csr_array
    known_canonical = getattr(values, "has_canonical_format", False)
    values = compressed(values, dtype=np.float64)
    if not known_canonical:
        values = values.copy()
        values.sum_duplicates()
    return values


def _first(values: Any, offends: Any) -> tuple[int, int] | None:
    if sparse.issparse(values):
        entries = sparse.coo_array(values)
        found = offends(entries.data)
        rows, columns = entries.row[found], entries.col[found]
        return (int(rows.min()), int(columns[rows == rows.min()].min())) if rows.size else None
    found = offends(values)
    return divmod(int(found.argmax()), values.shape[1]) if found.any() else None
