"""Lines → a grid. Arrow splits them into one flat run of cells, so the shape costs no time."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.tables.grid import BLANK, MAX_CELLS, NUMBER, Grid, check_cells
from nmf2app.readers.tables.numbers import parse_cells
from nmf2app.readers.text.delimiters import ALIGNED, SPACE
from nmf2app.readers.text.quotes import HIDDEN, unquoted

_CHUNK_BYTES = 2**22
_SAMPLED_ROWS = 20


def check_cells_of_text(data: bytes) -> None:
    """Refuse far too many cells early, whichever the delimiter turns out to be."""
    if len(data) <= MAX_CELLS:
        return
    counts = np.zeros(7, dtype=np.int64)  # of each delimiter and line end, and of spaced words
    for start in range(0, len(data), _CHUNK_BYTES):
        chunk = np.frombuffer(data[start : start + _CHUNK_BYTES], np.uint8)
        word_ends = (chunk[1:] == ord(" ")) & (chunk[:-1] > ord(" "))
        counts += [*(np.count_nonzero(chunk == mark) for mark in b",;|\t\n\r"), word_ends.sum()]
        check_cells(int(counts.max()))


def with_tabs_restored(lines: pa.Array, width: int) -> pa.Array:
    """Put back tabs that an editor made spaces, in short lines that have just enough numbers."""
    is_short = pc.less(pc.count_substring(lines, "\t"), width - 1)
    short = lines.filter(is_short)
    cells = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(short))
    fits = pc.and_(
        pc.equal(pc.list_value_length(cells), width),
        pc.match_substring_regex(short, r"^[\d\s.eE+-]+$"),
    )
    tabbed = pc.binary_join(cells, pa.scalar("\t", lines.type))
    return pc.replace_with_mask(lines, is_short, pc.if_else(fits, tabbed, short))


def split_lines(lines: pa.Array, is_used: np.ndarray, delimiter: str, has_hidden: bool) -> Grid:
    rows, used = np.flatnonzero(is_used), lines.filter(is_used)
    if delimiter == SPACE:
        split = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(used))
    elif delimiter == ALIGNED:
        split = pc.split_pattern_regex(pc.ascii_trim_whitespace(used), r"\s{2,}|\t")
    else:
        split = pc.split_pattern(used, delimiter)
    cells, offsets = split.values, split.offsets.to_numpy()
    if has_hidden:
        cells = pc.replace_substring(cells, HIDDEN, delimiter[0])
    starts, lengths = np.zeros((2, len(lines)), dtype=np.int32)
    starts[rows], lengths[rows] = offsets[:-1], np.diff(offsets)
    shape = len(rows), int(lengths.max())
    check_cells(shape[0] * shape[1])

    parts = list(parse_cells(cells))
    if len(cells) < shape[0] * shape[1]:
        exists = np.arange(shape[1]) < lengths[rows, None]
        for at, blank in enumerate((np.nan, BLANK, 0)):
            flat, parts[at] = parts[at], np.full(shape, blank, dtype=parts[at].dtype)
            parts[at][exists] = flat

    def lookup(at_rows: np.ndarray, at_columns: np.ndarray) -> pa.Array:
        places = pa.array(starts[at_rows] + at_columns, mask=at_columns >= lengths[at_rows])
        return unquoted(cells.take(places).fill_null(""))

    numbers, kinds, spellings = (part.reshape(shape) for part in parts)
    columns, quoted = np.arange(shape[1]), _quoted_columns(cells, starts[rows], kinds)
    return Grid(numbers, kinds, spellings, rows, columns, lookup, lengths, delimiter[0], (), quoted)


def _quoted_columns(cells: pa.Array, starts: np.ndarray, kinds: np.ndarray) -> tuple[int, ...]:
    """The columns whose numbers all stand in quotes, unless every column's do."""
    below_header = slice(max(len(kinds) // 2, len(kinds) - _SAMPLED_ROWS), None)
    is_number = kinds[below_header] == NUMBER
    rows, columns = np.nonzero(is_number)
    written = cells.take(starts[below_header][rows] + columns)
    is_bare = ~pc.starts_with(written, '"').to_numpy(zero_copy_only=False)
    if not is_bare.any():
        return ()
    return tuple(np.setdiff1d(columns, columns[is_bare]).tolist())
