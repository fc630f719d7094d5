"""Delimited text: commas, semicolons, tabs, pipes or spaces.

Arrow splits all lines into one flat run of cells, so that the time does not depend on the shape.
"""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers import comments, delimiters, literal
from nmf2app.readers.decoding import decode
from nmf2app.readers.delimiters import ALIGNED, SPACE
from nmf2app.readers.findings import Findings, Parsed, ReadError
from nmf2app.readers.options import DELIMITERS, ReadOptions
from nmf2app.readers.tables.grid import BLANK, Grid, check_cells
from nmf2app.readers.tables.numbers import parse_numbers
from nmf2app.readers.tables.table import read_grid

_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_EDGE_DATA = re.compile(r" \{(?:'weight': ([^,}\n]+))?\}$", re.MULTILINE)  # as NetworkX writes it
_SAMPLE_LINES = 60


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    text = decode(data, options, findings)
    if options.delimiter is None and (body := literal.find(text)):
        return literal.read_literal(body, findings)
    literal.refuse_printout(text)
    if is_graph := bool(_EDGE_DATA.search(text[:200])):
        text = _EDGE_DATA.sub(lambda edge: f" {edge[1] or 1}", text)
    grid, skipped = split_text(text, options, findings)
    return read_grid(grid, options, findings, is_graph or comments.speak_of_graph(skipped))


def split_text(text: str, options: ReadOptions, findings: Findings) -> tuple[Grid, list[str]]:
    """The cells, and the lines that look like comments."""
    delimiter = delimiters.given_delimiter(options.delimiter) if options.delimiter else None
    if hint := _EXCEL_HINT.match(text):
        text, delimiter = text[hint.end() :], delimiter or hint[1]
    check_cells(text.count("\n"))
    lines, is_used, is_marked = _lines(text, options)
    plain = np.flatnonzero(is_used & ~is_marked)
    if not len(plain):
        raise ReadError("There is no table: every line is empty, skipped or a comment.")
    spread = np.unique(np.linspace(0, len(plain) - 1, _SAMPLE_LINES).astype(int))
    sample = lines.take(plain[spread]).to_pylist()
    delimiter = delimiter or delimiters.guess_delimiter(sample)
    name = {mark: name for name, mark in DELIMITERS.items()}.get(delimiter[0], delimiter)
    findings.settings["delimiter"] = name
    findings.understood.append(f"{name}-separated")
    if (hidden := delimiters.hide_quoted(text, delimiter)) is not text:
        lines, is_used, is_marked = _lines(hidden, options)

    width = delimiters.usual_width(sample, delimiter)
    if delimiter == "\t" and " " in text:
        lines = _with_tabs_restored(lines, width)

    places = np.flatnonzero(is_used & is_marked)
    marked = dict(zip(places.tolist(), lines.take(places).to_pylist(), strict=True))
    if marked:
        first = int((is_used & ~is_marked).argmax())
        kept = comments.sort_comments(
            marked, (first, lines[first].as_py()), width, delimiter, findings
        )
        is_used[places] = [at in kept for at in marked]
        texts = pa.array(kept.values(), lines.type)
        lines = pc.replace_with_mask(lines, is_used & is_marked, texts)
    check_cells(len(lines) + (text.count(delimiter) if delimiter.strip(" ") else 0))
    return _grid(lines, is_used, delimiter, options, findings), list(marked.values())


def _lines(text: str, options: ReadOptions) -> tuple[pa.Array, np.ndarray, np.ndarray]:
    """The lines, which of them count, and which have a comment marker."""
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").values
    is_idle, is_marked = (
        pc.match_substring_regex(lines, pattern).to_numpy(zero_copy_only=False)
        for pattern in (rf"^\s*$|{comments.RULE}", comments.MARKER)
    )
    is_idle[: options.skip_rows or 0] = True
    return lines, ~is_idle, is_marked


def _with_tabs_restored(lines: pa.Array, width: int) -> pa.Array:
    """Editors turn a tab into spaces. In a short line of just enough numbers, that is plain."""
    is_short = pc.less(pc.count_substring(lines, "\t"), width - 1)
    short = lines.filter(is_short)
    cells = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(short))
    fits = pc.and_(
        pc.equal(pc.list_value_length(cells), width),
        pc.match_substring_regex(short, r"^[\d\s.eE+-]+$"),
    )
    tabbed = pc.binary_join(cells, pa.scalar("\t", lines.type))
    return pc.replace_with_mask(lines, is_short, pc.if_else(fits, tabbed, short))


def _grid(
    lines: pa.Array, is_used: np.ndarray, delimiter: str, options: ReadOptions, findings: Findings
) -> Grid:
    rows, used = np.flatnonzero(is_used), lines.filter(is_used)
    if delimiter == SPACE:
        split = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(used))
    elif delimiter == ALIGNED:
        split = pc.split_pattern_regex(pc.ascii_trim_whitespace(used), r"\s{2,}|\t")
    else:
        split = pc.split_pattern(used, delimiter)
    cells, offsets = split.values, split.offsets.to_numpy()
    starts, lengths = np.zeros((2, len(lines)), dtype=np.int32)
    starts[rows], lengths[rows] = offsets[:-1], np.diff(offsets)
    shape = len(rows), int(lengths.max())
    check_cells(shape[0] * shape[1])

    numbers, kinds = parse_numbers(cells, options, findings, delimiter[0])
    if len(cells) < shape[0] * shape[1]:
        exists = np.arange(shape[1]) < lengths[rows, None]
        flat = numbers, kinds
        numbers, kinds = np.full(shape, np.nan), np.full(shape, BLANK, dtype=np.uint8)
        numbers[exists], kinds[exists] = flat

    def lookup(at_rows: np.ndarray, at_columns: np.ndarray) -> list[str]:
        places = pa.array(starts[at_rows] + at_columns, mask=at_columns >= lengths[at_rows])
        return [
            delimiters.unquoted(cell or "", delimiter) for cell in cells.take(places).to_pylist()
        ]

    numbers, kinds, columns = numbers.reshape(shape), kinds.reshape(shape), np.arange(shape[1])
    return Grid(numbers, kinds, rows, columns, lookup, lengths, delimiter in (SPACE, ALIGNED))
