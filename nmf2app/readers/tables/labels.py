"""Which columns label the rows, and which ones hold the entries."""

import re

import numpy as np

from nmf2app.readers.findings import Findings, ReadError, fix, listed
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import (
    BLANK,
    NUMBER,
    TEXT,
    Grid,
    is_counting,
    is_distinct,
    is_monotone,
    is_mostly_fractional,
    is_whole,
)
from nmf2app.readers.tables.names import ANNOTATION, AXIS, IDENTIFIER, UNNAMED, is_corner
from nmf2app.text import count, quoted

_ENOUGH_ROWS = 5  # fewer numbers are often in order by chance


def split_labels(
    names: list[str] | None, body: Grid, options: ReadOptions, findings: Findings
) -> tuple[list[str] | None, np.ndarray]:
    """The row labels, and which columns are left as the matrix."""
    numbers = body.count(NUMBER, 0)
    is_text = body.count(TEXT, 0) > numbers
    leading = options.label_columns
    if leading is None:
        leading = _count_leading(names, body, is_text, findings)
    findings.settings["label_columns"] = leading
    is_entry = ~is_text
    is_entry[:leading] = False
    if not is_entry.any():
        way = [fix("Use no label column", label_columns=0)] if leading and numbers.any() else []
        raise ReadError("No column of numbers was found beside the labels.", *way)

    titles = [name or f"column {at}" for at, name in enumerate(names or [""] * len(numbers), 1)]
    findings.label_names = [titles[column] for column in np.flatnonzero(~is_entry)]
    sources = list(range(leading))
    if leading > 1 and is_counting(body.numbers[:, 0]):
        del sources[0]  # row numbers add nothing to other labels
    others = [int(column) for column in np.flatnonzero(is_text) if column >= leading]
    if leading:
        first = "first column" if leading == 1 else f"first {leading} columns"
        findings.understood.append(f"{first} used as row labels")
    elif others and options.label_columns is None:
        sources = [others.pop(0)]
        findings.understood.append(f"{quoted(titles[sources[0]])} used as row labels")
    if others:
        left_out = listed([titles[column] for column in others])
        findings.doubt(f"Left out {count(len(others), 'column')} of text: {left_out}.")
    if mixed := [titles[at] for at in sources if at and is_text[at] and numbers[at]]:
        findings.doubt(f"{listed(mixed)} holds more text than numbers, and was used as labels.")
    if names:
        _doubt_names([names[column] for column in np.flatnonzero(is_entry)], findings)
    parts = [body.texts(slice(None), column) for column in sources]
    if len(parts) < 2:
        return parts[0] if parts else None, is_entry
    return [" / ".join(filter(None, row)) for row in zip(*parts, strict=True)], is_entry


def _count_leading(
    names: list[str] | None, body: Grid, is_text: np.ndarray, findings: Findings
) -> int:
    for column in range(len(is_text) - 1):
        if not is_text[column] and not _is_label(column, names, body, findings):
            return column
    return len(is_text) - int(not is_text[-1])


def _is_label(column: int, names: list[str] | None, body: Grid, findings: Findings) -> bool:
    """For a column of numbers that has only labels to its left."""
    name, values = names[column] if names else "", body.numbers[:, column]
    kinds = body.kinds[:, column]
    if column == 0 and names and UNNAMED.match(name):
        if is_distinct(values) or (kinds != NUMBER).any():
            return True
    elif (is_corner(name) or ANNOTATION.match(name)) and TEXT in kinds:
        return True
    if names and is_corner(name) and (kinds == BLANK).all():
        return True
    values = values[: len(values) - int(kinds[-1] == TEXT)]  # the last may read "Total"
    if not len(values) or not np.isfinite(values).all():
        return False
    is_ordered = len(values) > 1 and is_monotone(values)
    is_long = len(values) >= _ENOUGH_ROWS
    is_label = bool(
        (IDENTIFIER.match(name) and is_whole(values) and (column == 0 or is_distinct(values)))
        or (AXIS.match(name) and is_ordered)
        or (_has_leading_zeros(body, column) and not _has_leading_zeros(body, -1))
        or (names and (UNNAMED.match(name) or _precedes_axis(names, column)))
        or (names and column == 0 and is_long and is_counting(values) and len(names) != len(body))
    )
    title = f"Column {quoted(name) if name else column + 1} ({values[0]:.12g} … {values[-1]:.12g})"
    if is_label:
        findings.doubt(
            f"{title} holds numbers, but looks like labels or an axis, and was used as row labels.",
            fix("Read it as data", label_columns=column),
        )
    elif is_long and not is_corner(name) and (why := _unlike_the_rest(values, body, column)):
        findings.doubt(
            f"{title} {why}. It was read as data.",
            fix("Use it as row labels", label_columns=column + 1),
        )
    return is_label


def _has_leading_zeros(body: Grid, column: int) -> bool:
    """As in postal codes, which are no amounts."""
    return any(re.fullmatch(r"0\d+", text) for text in body.texts(slice(1_000), column))


def _precedes_axis(names: list[str], column: int) -> bool:
    """A word in a header that goes on in numbers, such as years or wavelengths."""
    is_numeral = [name.replace(".", "", 1).isdigit() for name in names[column : column + 20]]
    return not is_numeral[0] and sum(is_numeral) > 2 and is_numeral == sorted(is_numeral)


def _unlike_the_rest(values: np.ndarray, body: Grid, column: int) -> str | None:
    rest = body.numbers[:1_000, column + 1 : column + 20]
    if is_monotone(values) and np.mean(is_monotone(rest.T)) < 0.5:
        return "is in order, as an index or an axis would be"
    known = rest[np.isfinite(rest)]
    if not (len(known) and is_whole(values) and is_distinct(values)):
        return None
    if np.median(values) / 10 > known.max() or is_mostly_fractional(known):
        return "holds distinct whole numbers unlike the rest, as ids would"
    return None


def _doubt_names(names: list[str], findings: Findings) -> None:
    """Numbers that describe the rows, such as a class or a position, would skew the factors."""
    ends = dict.fromkeys(names[:8] + names[-2:])  # amid word counts, "year" is just a word
    odd = [name for name in ends if is_corner(name) or ANNOTATION.match(name)]
    if 0 < len(odd) < len(names):
        findings.doubt(
            f"Read as data, but named like a description of the rows: {listed(odd, 10)}.",
            fix("Drop them" if len(odd) > 1 else "Drop it", drop_columns=tuple(odd)),
        )
