"""Delimited text: commas, semicolons, tabs, pipes or spaces."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.options import DELIMITERS
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.grid import Grid
from nmf2app.readers.tables.numbers import matches
from nmf2app.readers.tables.pairs import with_direction
from nmf2app.readers.tables.table import read_grid
from nmf2app.readers.text import comments, delimiters, literal
from nmf2app.readers.text.decoding import decode
from nmf2app.readers.text.one_column import is_one_column
from nmf2app.readers.text.quotes import hide_quoted, quote_spaced_labels
from nmf2app.readers.text.splitting import check_cells_of_text, split_lines, with_tabs_restored

_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_EDGE_DATA = re.compile(r" \{(?:'weight': ([^,}\n]+))?\}$", re.MULTILINE)  # as NetworkX writes it
_DOUBLE_COLONS = re.compile(r"[\w.]+(::[\w.]+)+\n")  # as in MovieLens
_SHORT_FILE, _SAMPLE_LINES = 500, 60  # In a longer file the table outvotes whatever is above it.
_MOST_SAMPLED_BYTES = 5_000_000
_TOP_LINES = 20  # A sample of a long file would miss a header that stands below a title.


def read(data: bytes, plan: Plan, hint: str | None = None) -> Parsed:
    check_cells_of_text(data)
    text = decode(data, plan)
    if plan.options.delimiter is None and (body := literal.find(text)):
        return literal.read_literal(body, plan)
    literal.refuse_printout(text)
    if _EDGE_DATA.search(text[:200]):
        text, hint = _EDGE_DATA.sub(lambda edge: f" {edge[1] or 1}", text), "edges"
    if plan.options.delimiter in (None, "tab") and _DOUBLE_COLONS.match(text):
        text = text.replace("::", "\t")
    grid, skipped = split_text(comments.without_trailing(text, plan), plan)
    parsed = read_grid(grid, plan, comments.hinted_layout(skipped) or hint)
    if plan.answers()["layout"] == "edges" and not plan.has_decided("undirected"):
        return with_direction(parsed, plan, comments.says_undirected(skipped))
    return parsed


def split_text(text: str, plan: Plan) -> tuple[Grid, list[str]]:
    """The cells, and the lines that look like comments."""
    options = plan.options
    given = delimiters.given_delimiter(options.delimiter) if options.delimiter else None
    if hint := _EXCEL_HINT.match(text):
        text, given = text[hint.end() :], given or hint[1]
    lines, is_used, is_marked = _lines(text, options.skip_rows)
    plain = np.flatnonzero(is_used & ~is_marked)
    if not len(plain):
        raise ReadError("There is no table: every line is empty, skipped or a comment.")
    top = lines.take(plain[:_TOP_LINES]).to_pylist()
    if len(plain) > _SHORT_FILE or len(text) > _MOST_SAMPLED_BYTES:
        plain = plain[np.unique(np.linspace(0, len(plain) - 1, _SAMPLE_LINES).astype(int))]
    sample = lines.take(plain).to_pylist()
    # No number holds a tab, so tabs leave the lines of a single column whole.
    is_single = given is None and is_one_column(top, sample, plan)
    delimiter, typical = delimiters.find_table(sample, "\t" if is_single else given)
    name = {mark: name for name, mark in DELIMITERS.items()}.get(delimiter[0], delimiter)
    if "delimiter" not in plan.answers():
        plan.decide("delimiter", name, source="file" if hint else "guess")
    if any(delimiter[0] in line for line in sample) and not is_single:
        plan.remark("delimiter", name=name)
    if delimiter == delimiters.SPACE:
        text = quote_spaced_labels(text, sample)
    if has_hidden := (hidden := hide_quoted(text, delimiter)) != text:
        lines, is_used, is_marked = _lines(hidden, options.skip_rows)

    width = len(delimiters.cells_of(sample[typical], delimiter))
    if delimiter == "\t" and " " in text:
        lines = with_tabs_restored(lines, width)
    places = np.flatnonzero(is_used & is_marked)
    marked = dict(zip(places.tolist(), lines.take(places).to_pylist(), strict=True))
    if marked:
        first = int((is_used & ~is_marked).argmax())
        kept = comments.sort_comments(marked, (first, lines[first].as_py()), width, delimiter, plan)
        is_used[places] = [at in kept for at in marked]
        texts = pa.array(kept.values(), lines.type)
        lines = pc.replace_with_mask(lines, is_used & is_marked, texts)
    return split_lines(lines, is_used, delimiter, has_hidden), list(marked.values())


def _lines(text: str, skip_rows: int | None) -> tuple[pa.Array, np.ndarray, np.ndarray]:
    """The lines, which of them count, and which have a comment marker."""
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").values
    is_marked = matches(lines, rf"{comments.IDLE}|{comments.MARKER}")
    is_idle = is_marked.copy()
    is_idle[is_marked] = matches(lines.filter(is_marked), comments.IDLE)
    is_idle[: skip_rows or 0] = True
    return lines, ~is_idle, is_marked & ~is_idle
