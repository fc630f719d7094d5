"""Edge lists and long tables → a sparse matrix. In an edge list, both sides share the ids."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables import bounds
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid, tidy
from nmf2app.readers.tables.number_sequences import is_whole
from nmf2app.readers.tables.numbers import annotation_values, entry_values, matches
from nmf2app.readers.tables.pairs import from_marked_edges, from_pairs
from nmf2app.readers.tables.roles import ANNOTATION, KEY, LABEL, VALUE, Side
from nmf2app.text import quoted

_LARGEST_ID = 2**53  # A float cannot tell longer ids apart.
_FEWEST_SIZED_LINES = 10
_DIRECTION, _UNDIRECTED = "(?i)^(un)?directed$", "(?i)^undirected$"
_TRAILING_MARKS = " .,;:!?*†'’\"_"  # "CD4+" and "CD4-" are meant to differ.


def read_list(columns: Side, body: Grid, is_square: bool) -> Parsed:
    plan = columns.plan
    labels, key, value = (columns.having(role) for role in (LABEL, KEY, VALUE))
    if not labels or len(key) != 1 or len(value) > 1 or (is_square and len(labels) > 1):
        raise ReadError(
            "A list needs a label column for its rows, one key column for its columns, and at "
            "most one value column. Change the roles of its columns."
        )
    if _states_size(body):
        plan.remark("size line", text=body.quote(0))
        body = body.take(slice(1, None))
    if columns.labels and _is_second_header(body.take(columns=labels + key + value)):
        plan.remark("second header line", text=body.quote(0))
        body = body.take(slice(1, None))
    if (is_blank := (body.kinds[:, labels + key] == BLANK).any(axis=1)).any():
        row = int(is_blank.argmax())
        raise ReadError(
            f"Line {body.line(row):,} ({quoted(body.quote(row))}) lacks one of its two labels. "
            "Complete or remove that line."
        )
    weights = entry_values(body.take(columns=value), plan)[:, 0] if value else np.ones(len(body))
    if is_square:
        row_labels, places = _numbered(body, [labels, key])
        column_labels = row_labels
    else:
        (row_labels, rows), (column_labels, across) = (_numbered(body, [k]) for k in (labels, key))
        places = np.concatenate([rows, across])
    plan.remark("edge list" if is_square else "long table", lines=len(body))
    for side in [row_labels] if is_square else [row_labels, column_labels]:
        if alike := _alike_ids(side):
            plan.remark("alike ids", names=alike)
    if is_square and columns.labels and (at := direction_column(body)) is not None:
        is_undirected = matches(body.cells(slice(None), at), _UNDIRECTED)
        parsed = from_marked_edges(weights, places, is_undirected, row_labels, plan)
    else:
        parsed = from_pairs(weights, places, row_labels, column_labels, plan)
    for at in columns.having(ANNOTATION):
        _annotate(parsed, columns.names[at], annotation_values(body.take(columns=[at])), places)
    return parsed


def direction_column(body: Grid) -> int | None:
    """The column in which Gephi writes "Directed" or "Undirected" on every line."""
    for at in np.flatnonzero(body.kinds[0] == TEXT).tolist():
        is_first_marked = matches(body.cells(0, at), _DIRECTION).all()
        if is_first_marked and matches(body.cells(slice(None), at), _DIRECTION).all():
            return int(at)
    return None


def _is_second_header(used: Grid) -> bool:
    """Whether the first line has no number, but a word such as a unit above a column of numbers."""
    if len(used) < 2 or NUMBER in used.kinds[0]:
        return False
    last = used.kinds[:, -1]
    if last[0] == MISSING:  # A dash stands for "no unit". An entry would have both of its labels.
        return BLANK in used.kinds[0]
    if last[0] != TEXT or TEXT in last[1:] or NUMBER not in last:
        return False
    word = used.texts(0, -1)[0]
    return not bounds.is_bound(word) and not bounds.is_marked_number(word)


def _alike_ids(labels: list[str]) -> list[str]:
    """The ids that differ from another only in case or in a trailing mark, those alike together."""
    bare = pc.utf8_rtrim(pc.utf8_lower(pa.array(labels, pa.large_string())), _TRAILING_MARKS)
    codes = bare.dictionary_encode().indices.to_numpy()
    alike = np.flatnonzero(np.bincount(codes)[codes] > 1)
    return [labels[at] for at in alike[np.argsort(codes[alike], kind="stable")]]


def _states_size(body: Grid) -> bool:
    """Whether the first line is "nodes edges" or "rows columns entries", as programs write it."""
    *sizes, lines = body.numbers[0]
    is_count = lines == len(body) - 1 and lines >= _FEWEST_SIZED_LINES
    return bool(is_count and body.numbers[1:, :2].max() <= max(sizes))


def _numbered(body: Grid, keys: list[list[int]]) -> tuple[list[str], np.ndarray]:
    """The labels (numbers in rising order, names as they come), and each line's place in them."""
    import pandas as pd

    cells = body.take(columns=[at for key in keys for at in key])
    ids = cells.numbers.ravel()
    is_plain = len(keys[0]) == 1 and (cells.kinds == NUMBER).all()
    if is_plain and is_whole(ids) and np.abs(ids).max() < _LARGEST_ID:
        places, numbers = pd.factorize(ids.astype(np.int64), sort=True)
        check_size(len(numbers), 1)
        return [str(number) for number in numbers.tolist()], places.reshape(-1, len(keys)).T
    slash = pa.scalar(" / ", pa.large_string())
    parts = ([body.cells(slice(None), at) for at in key] for key in keys)
    joined = [pc.binary_join_element_wise(*part, slash) if part[1:] else part[0] for part in parts]
    encoded = pa.concat_arrays(joined).dictionary_encode()
    check_size(len(encoded.dictionary), 1)
    places, spellings = pd.factorize(encoded.indices.to_numpy().reshape(len(keys), -1).T.ravel())
    tidied = [tidy(text) for text in encoded.dictionary.take(spellings).to_pylist()]
    merged, names = pd.factorize(np.array(tidied, dtype=object))
    return list(names), merged[places].reshape(-1, len(keys)).T


def _annotate(parsed: Parsed, name: str, values: list[object], places: np.ndarray) -> None:
    """Attach an annotation to the side on which each row or column has a single value."""
    sides = parsed.row_annotations, parsed.column_annotations
    for annotations, lines, count in zip(sides, places.tolist(), parsed.values.shape, strict=True):
        if len(set(zip(lines, map(str, values), strict=True))) == len(set(lines)):
            found = dict(zip(lines, values, strict=True))
            annotations[name] = [found.get(line) for line in range(count)]
            return
    raise ReadError(f"{quoted(name)} is no annotation: it varies within rows and within columns.")
