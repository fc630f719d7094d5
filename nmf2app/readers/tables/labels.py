"""Which columns label the rows, and which columns and rows of text describe the data."""

import re
from itertools import takewhile
from os.path import commonprefix

import numpy as np

from nmf2app.readers.tables import annotation_evidence, bounds, number_sequences
from nmf2app.readers.tables.by_name import AXIS, CLASS, DESCRIPTION, IDENTIFIER, UNNAMED, is_corner
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid, end_of
from nmf2app.readers.tables.number_sequences import (
    ENOUGH_VALUES,
    is_distinct,
    is_monotone,
    is_whole,
)
from nmf2app.readers.tables.roles import ANNOTATION, ENTRY, IGNORED, LABEL, Side

_MOST_DESCRIBING_ROWS, _SHORTEST_PREFIX = 40, 3
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 1_000, 20


def assign_labels(columns: Side, body: Grid) -> None:
    """Make labels of the first few columns that hold no data, and annotations of the others."""
    is_text = body.text_columns()
    is_mixed = _mixed_columns(columns.names, body, is_text)
    if columns.plan.options.label_columns is None:
        leading, unsure = _leading_columns(columns, body, is_text)
        labels = [] if columns.having(LABEL) else _choose_labels(columns, body, leading, is_text)
        for at in sorted({*leading, *labels}):
            is_index = at == 0 and number_sequences.is_counting(body.numbers[:, 0])
            role = LABEL if at in labels else IGNORED if is_index else ANNOTATION
            if at in unsure:
                other = {"label_columns": at} if role == LABEL else ENTRY
                columns.assign([at], role, "numbers like labels", other)
            elif at and is_mixed[at]:
                columns.assign([at], role, "text with numbers", ENTRY)
            columns.assign([at], role)
        if (first := max(leading, default=-1) + 1) < len(is_text) - 1:
            _doubt_first_entry(first, columns, body)
    columns.assign(np.flatnonzero(is_mixed), ANNOTATION, "text with numbers", ENTRY)
    columns.assign(np.flatnonzero(is_text), ANNOTATION)


def _mixed_columns(names: list[str], body: Grid, is_text: np.ndarray) -> np.ndarray:
    """The columns of text that also hold numbers, and so could be data with many gaps."""
    is_mixed = is_text & (body.count(NUMBER, 0) > 0) & ~np.isin(body.columns, body.typed_as_text)
    for at in np.flatnonzero(is_mixed).tolist():  # A chromosome is 1 or X, and a start 5 or "5;90".
        is_mixed[at] = not DESCRIPTION.match(names[at]) and not _holds_classes(at, body)
    return is_mixed


def _choose_labels(columns: Side, body: Grid, leading: list[int], is_text: np.ndarray) -> list[int]:
    """The fewest leading columns that tell the rows apart, or else the first column of text."""
    texts = columns.unsettled(np.flatnonzero(is_text))
    if leading[:1] == [0] and texts and _yields_to_names(texts[0], columns.labels, body):
        return texts[:1]
    telling = [at for at in leading if not _is_constant_class(columns.names[at], body, at)]
    return _fewest_labels(telling or leading or texts[:1], body)


def _yields_to_names(at: int, names: list[str] | None, body: Grid) -> bool:
    """Whether the first column is an index that a program left, and column `at` names each row."""
    index = body.numbers[:, 0]
    if not at or not names or not UNNAMED.match(names[0]) or not is_whole(index):
        return False
    if annotation_evidence.are_years(index) or _has_leading_zeros(body, 0):
        return False
    return (at == 1 or bool(IDENTIFIER.match(names[at]))) and _tell_rows_apart([at], body)


def _is_constant_class(name: str, body: Grid, at: int) -> bool:
    """Whether a column is named like a class and has one value, as mothur's `label` has."""
    return bool(CLASS.match(name)) and len(body.cells(slice(None), at).unique()) == 1


def _leading_columns(columns: Side, body: Grid, is_text: np.ndarray) -> tuple[list[int], list[int]]:
    """The columns on the left that hold no data, and those of them of which that is not sure."""
    leading, doubtful = [], []
    for at in range(len(is_text) - (not is_text[-1])):
        if columns.is_settled[at]:
            if columns.roles[at] == ENTRY:
                break
            continue
        if not is_text[at] and not _is_surely_label(at, columns.labels, body):
            if not _is_likely_label(at, columns.labels, body):
                break
            doubtful.append(at)
        leading.append(at)
    return leading, doubtful


def _is_surely_label(at: int, names: list[str] | None, body: Grid) -> bool:
    name, values, kinds = names[at] if names else "", body.numbers[:, at], body.kinds[:, at]
    if at == 0 and names and UNNAMED.match(name):
        return is_distinct(values) or bool((kinds != NUMBER).any())
    if TEXT in kinds or (kinds == BLANK).all():
        is_named = is_corner(name) or bool(DESCRIPTION.match(name) and TEXT in kinds)
        return is_named or _holds_ordered_classes(at, body)
    is_id = IDENTIFIER.match(name) and is_whole(values) and is_distinct(values)
    is_axis = AXIS.match(name) and is_monotone(values)
    return len(values) >= ENOUGH_VALUES and bool(is_id or is_axis)


def _texts_among_numbers(at: int, body: Grid) -> list[str]:
    rows = np.flatnonzero(body.kinds[:, at] == TEXT)[:_SAMPLE_ROWS]
    return body.texts(rows, at) if len(rows) else []


def _holds_classes(at: int, body: Grid) -> bool:
    """Whether a cell such as "20-24" or "5+" shows that the numbers name classes."""
    return any(map(bounds.is_class, _texts_among_numbers(at, body)))


def _holds_ordered_classes(at: int, body: Grid) -> bool:
    """Whether the column runs through classes, as 1, 2, 3, 5+ does, once or in rounds."""
    if not _holds_classes(at, body):
        return False
    starts = np.array([bounds.first_number(text) for text in body.texts(slice(_SAMPLE_ROWS), at)])
    return number_sequences.is_mostly_ordered(starts[np.isfinite(starts)])


def _holds_ids_and_words(at: int, body: Grid) -> bool:
    """Whether different whole numbers stand beside a few texts, in the only column that has any."""
    is_text, sample = body.kinds[:, at] == TEXT, body.take(slice(_SAMPLE_ROWS))
    ids, texts = body.numbers[~is_text, at], _texts_among_numbers(at, body)
    if not texts or not is_whole(ids) or not is_distinct(ids):
        return False
    if TEXT in sample.kinds[:, ~sample.text_columns()][:, 1:]:
        return False
    # A bound among amounts is a limit of detection, but at the end of a count it is a class.
    return not any(map(bounds.is_marked_number, texts)) or number_sequences.is_evenly_spaced(ids)


def _is_likely_label(at: int, names: list[str] | None, body: Grid) -> bool:
    if _holds_classes(at, body) or (names and at == 0 and _holds_ids_and_words(at, body)):
        return True
    ends_in_word = body.kinds[-1, at] == TEXT  # The last label may be "Total".
    values = body.numbers[: -1 if ends_in_word else None, at]
    if not len(values) or not np.isfinite(values).all():
        return False
    if _has_leading_zeros(body, at) and not _has_leading_zeros(body, -1):
        return True
    if not names:
        return False
    name = names[at]
    is_id = IDENTIFIER.match(name) and is_whole(values) and (at == 0 or is_distinct(values))
    is_axis = AXIS.match(name) and len(values) > 1 and is_monotone(values)
    # In a square table, 0, 1, 2, … may be distances along a line.
    is_index = at == 0 and len(values) >= ENOUGH_VALUES and len(names) != len(body)
    is_index = is_index and number_sequences.is_counting(values)
    return bool(is_id or is_axis or is_index or UNNAMED.match(name) or _precedes_axis(names, at))


def _has_leading_zeros(body: Grid, at: int) -> bool:
    return any(re.fullmatch(r"0\d+", text) for text in body.texts(slice(_SAMPLE_ROWS), at))


def _precedes_axis(names: list[str], at: int) -> bool:
    """Whether this name is a word in a header that goes on in numbers, such as years."""
    is_numeral = [name.replace(".", "", 1).isdigit() for name in names[at : at + _SAMPLE_COLUMNS]]
    return not is_numeral[0] and sum(is_numeral) > 2 and is_numeral == sorted(is_numeral)


def _fewest_labels(candidates: list[int], body: Grid) -> list[int]:
    """As many of the candidates as it takes to tell the rows apart, without row numbers."""
    if len(candidates) > 1 and number_sequences.is_counting(body.numbers[:, candidates[0]]):
        candidates = candidates[1:]
    for count in range(1, len(candidates)):
        if _tell_rows_apart(candidates[:count], body):
            return candidates[:count]
    return candidates


def _tell_rows_apart(columns: list[int], body: Grid) -> bool:
    labels = joined_labels(body, columns) or []
    return len(set(labels)) == len(body) and all(labels)


def _doubt_first_entry(at: int, columns: Side, body: Grid) -> None:
    """Raise a doubt about a first column of numbers that only its values speak against."""
    values, rest = body.numbers[:, at], body.numbers[:_SAMPLE_ROWS, at + 1 : at + _SAMPLE_COLUMNS]
    known = rest[np.isfinite(rest)]
    if len(values) < ENOUGH_VALUES or not len(known) or is_corner(columns.names[at]):
        return
    other = ANNOTATION if columns.having(LABEL) else {"label_columns": at + 1}
    if is_monotone(values) and np.mean(is_monotone(rest.T)) < 0.5:
        columns.assign([at], ENTRY, "in order", other)
    elif other != ANNOTATION and is_whole(values) and number_sequences.is_mostly_distinct(values):
        is_far = np.median(values) / number_sequences.FAR > known.max()
        if is_far or (is_distinct(values) and number_sequences.is_mostly_fractional(known)):
            columns.assign([at], ENTRY, "like ids", other)


def joined_labels(body: Grid, columns: list[int]) -> list[str] | None:
    """One label for each row. An outer label that is written once holds for the rows below it."""
    parts = [body.texts(columns=at) for at in columns]
    if len(parts) < 2:
        return parts[0] if parts else None
    for outer, inner in zip(parts[-2::-1], parts[:0:-1], strict=True):
        for row in range(1, len(outer)):
            outer[row] = outer[row] or (outer[row - 1] if inner[row] else "")
    return [" / ".join(filter(None, row)) for row in zip(*parts, strict=True)]


def count_describing_rows(body: Grid, is_numeric: np.ndarray) -> int:
    """How many rows below the header hold units, further names, or facts about the columns."""
    top = body.take(slice(min(_MOST_DESCRIBING_ROWS, len(body) - 1)))
    count = 0
    while count < len(top) and _is_heading(top, count, is_numeric):
        count += 1
    # Rows of numbers, such as ages, may stand between rows of categories.
    is_categories = np.array([_is_categories(top, row, is_numeric) for row in range(len(top))])
    if (last := end_of(is_categories)) and top.line(last - 1) - top.line(0) == last - 1:
        numeric_rows = np.count_nonzero(top.count(NUMBER, 1)[:last])
        count = max(count, last if numeric_rows < len(body) - last else 0)
    return count


def _words(top: Grid, row: int, is_numeric: np.ndarray) -> list[str]:
    """The text in a row's columns of numbers, apart from bounds such as "<5"."""
    is_word = is_numeric & (top.kinds[row] == TEXT)
    texts = top.texts(row, is_word) if is_word.any() else []
    return [text for text in texts if not bounds.is_bound(text)]


def _is_categories(top: Grid, row: int, is_numeric: np.ndarray) -> bool:
    """Whether a few values repeat, and they are mostly words, or codes such as 1, 2 and 2b."""
    if not (words := _words(top, row, is_numeric)):
        return False
    cells = top.texts(row, is_numeric)
    is_worded = len(words) > len(cells) / 2 and len(set(words)) > 1
    is_coded = all(re.fullmatch(r"\d[a-z]?", cell) for cell in cells)
    return (is_worded or is_coded) and len(set(cells)) < len(cells)


def _is_heading(top: Grid, row: int, is_numeric: np.ndarray) -> bool:
    """Whether a row has no numbers, and is not a labelled row whose entries are all missing."""
    entries, labels = top.kinds[row, is_numeric], top.kinds[row, ~is_numeric]
    if len(labels) and top.kinds[row, :2].tolist() == [BLANK, BLANK] and NUMBER in entries:
        return True  # Clustergrammer leaves the corner blank beside its rows of categories.
    if NUMBER in entries or TEXT in entries:
        return NUMBER not in entries and len(_words(top, row, is_numeric)) == sum(entries == TEXT)
    if MISSING in entries:
        return set(top.texts(row)) == {"-"} or (len(labels) > 0 and not labels.any())
    # pandas gives the name of the index a line of its own, in print and below several headers.
    return top.is_spaced or (row > 0 and TEXT in top.kinds[row - 1, is_numeric])


def assign_describing_rows(rows: Side, body: Grid, count: int, is_entry: np.ndarray) -> None:
    """Make annotations of the rows below the header, with a doubt if they could be data."""
    is_unsure = np.zeros(count, dtype=bool)
    for row in rows.unsettled(range(count)):
        words, is_named = _words(body, row, is_entry), bool(rows.labels and rows.labels[row])
        if not words and NUMBER not in body.kinds[row, is_entry]:
            rows.assign([row], IGNORED, "no numbers")
        elif len(set(words)) == is_entry.sum() and (is_named or not rows.labels):
            rows.assign([row], ANNOTATION, "could be the header", {"skip_rows": body.line(row) - 1})
        is_worded = not is_named or _is_categories(body, row, is_entry)
        is_unsure[row] = not words if NUMBER in body.kinds[row, is_entry] else not is_worded
    rows.assign(np.flatnonzero(is_unsure), ANNOTATION, "above the data", ENTRY)
    rows.assign(range(count), ANNOTATION)
    if rows.labels:
        _doubt_further_rows(rows, rows.labels, body.take(columns=is_entry), count)


def _doubt_further_rows(rows: Side, labels: list[str], entries: Grid, count: int) -> None:
    """Doubt the next rows that lack a label, or the start that the others share, as "OTU_"."""
    half = len(labels) // 2
    prefix = commonprefix(labels[half:]).rstrip("0123456789") if count else ""  # noqa: RUF071
    prefix = prefix if len(prefix) >= _SHORTEST_PREFIX else ""
    top = range(count, min(half, _MOST_DESCRIBING_ROWS))
    odd = list(takewhile(lambda row: not (labels[row] and labels[row].startswith(prefix)), top))
    if prefix and TEXT in entries.kinds[odd]:  # They could not be read as data.
        rows.assign(odd, ANNOTATION)
    rows.assign(odd, ENTRY, "like a description", ANNOTATION)
