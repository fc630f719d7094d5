"""Keeping the rows or columns whose labels lie in a range, such as the wavelengths 415 to 690."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers.changes.stored_values import without
from nmf2app.readers.options import range_ends
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.number_sequences import is_monotone
from nmf2app.text import count, quoted

# A dash after a letter is a hyphen, as in "day-3", and the 1 of "cm-1" belongs to the unit.
_ONE_NUMBER = re.compile(r"\D*?((?:(?<![^\W_])-)?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?)\D*")
_PER_CENTIMETRE = re.compile(r"cm\^?-1")


def label_numbers(labels: Sequence[str]) -> np.ndarray:
    """The number in each label, such as 415 in "415 nm". A ReadError names a label without one."""
    numerals = []
    for label in labels:
        if not (found := _ONE_NUMBER.fullmatch(_PER_CENTIMETRE.sub("", label.replace("−", "-")))):
            raise ReadError(
                f"A range needs one number in each label, and {quoted(label)} has none or "
                "several. Drop that one, or do without the range."
            )
        numerals.append(found[1])
    # A comma is a decimal mark, unless only a thousands mark puts the labels in order.
    decimal, thousands = (
        np.array([numeral.replace(",", mark) for numeral in numerals], dtype=float)
        for mark in (".", "")
    )
    return thousands if is_monotone(thousands) and not is_monotone(decimal) else decimal


def is_outside(label: str, text: str) -> bool:
    """Whether the label has a number, and that lies outside a range such as "415:690"."""
    low, high = range_ends(text)
    return bool(_ONE_NUMBER.fullmatch(label)) and not low <= label_numbers([label])[0] <= high


def within_range(matrix: LabelledMatrix, kind: str, text: str | None) -> LabelledMatrix:
    """The rows or columns (`kind`) in a range such as "415:690", which includes its ends."""
    if text is None:
        return matrix
    labels = matrix.row_labels if kind == "row" else matrix.column_labels
    numbers, (low, high) = label_numbers(labels), range_ends(text)
    is_kept = (numbers >= low) & (numbers <= high)
    if not is_kept.any():
        raise ReadError(
            f"No {kind} lies in the range {text}. Their labels run from {numbers.min():g} to "
            f"{numbers.max():g}."
        )
    note = (
        f"Kept {is_kept.sum():,} of {count(len(labels), kind)}: those from "
        f"{numbers[is_kept].min():g} to {numbers[is_kept].max():g}."
    )
    kept = matrix if is_kept.all() else without(matrix, int(kind == "column"), ~is_kept)
    return replace(kept, notes=(*matrix.notes, note))
