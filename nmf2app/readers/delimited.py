"""Delimited text: commas, semicolons, tabs, pipes or spaces."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers import comments, delimiters, literal, preamble
from nmf2app.readers.decoding import decode
from nmf2app.readers.delimiters import SPACE
from nmf2app.readers.findings import Findings, Parsed, ReadError, fix
from nmf2app.readers.options import DELIMITERS, ReadOptions
from nmf2app.readers.quotes import hide_quoted, quote_spaced_labels
from nmf2app.readers.splitting import check_cells_of_text, split_lines, with_tabs_restored
from nmf2app.readers.tables.grid import Grid
from nmf2app.readers.tables.numbers import matches
from nmf2app.readers.tables.table import read_grid
from nmf2app.text import count, quoted

_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_EDGE_DATA = re.compile(r" \{(?:'weight': ([^,}\n]+))?\}$", re.MULTILINE)  # as NetworkX writes it
_DOUBLE_COLONS = re.compile(r"[\w.]+(::[\w.]+)+\n")  # as in MovieLens
_SAMPLE_LINES = 60


def read(data: bytes, options: ReadOptions, findings: Findings, hint: str | None = None) -> Parsed:
    check_cells_of_text(data)
    text = decode(data, options, findings)
    if options.delimiter is None and (body := literal.find(text)):
        return literal.read_literal(body, findings)
    literal.refuse_printout(text)
    if _EDGE_DATA.search(text[:200]):
        text, hint = _EDGE_DATA.sub(lambda edge: f" {edge[1] or 1}", text), "edges"
    if options.delimiter is None and _DOUBLE_COLONS.match(text):
        text = text.replace("::", "\t")
    text = comments.without_trailing(text, findings)
    grid, skipped = split_text(text, _past_preamble(text, options, findings), findings)
    return read_grid(grid, options, findings, comments.hinted_layout(skipped) or hint)


def split_text(text: str, options: ReadOptions, findings: Findings) -> tuple[Grid, list[str]]:
    """The cells, and the lines that look like comments."""
    delimiter = delimiters.given_delimiter(options.delimiter) if options.delimiter else None
    if hint := _EXCEL_HINT.match(text):
        text, delimiter = text[hint.end() :], delimiter or hint[1]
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
    if delimiter == SPACE:
        text = quote_spaced_labels(text, sample)
    if has_hidden := (hidden := hide_quoted(text, delimiter)) != text:
        lines, is_used, is_marked = _lines(hidden, options)

    width = delimiters.usual_width(sample, delimiter)
    if delimiter == "\t" and " " in text:
        lines = with_tabs_restored(lines, width)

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
    grid = split_lines(lines, is_used, delimiter, has_hidden, options, findings)
    return grid, list(marked.values())


def _past_preamble(text: str, options: ReadOptions, findings: Findings) -> ReadOptions:
    if options.skip_rows is not None or not preamble.is_possible(text):
        return options
    lines, is_used, is_marked = _lines(text, options)
    plain = np.flatnonzero(is_used & ~is_marked)
    texts = lines.take(plain).to_pylist()
    if not (above := preamble.length(texts)):
        return options
    findings.doubt(
        f"Skipped {count(above, 'line')} above the table, from {quoted(texts[0])}.",
        fix("Start at line 1", skip_rows=0),
    )
    return replace(options, skip_rows=int(plain[above]))


def _lines(text: str, options: ReadOptions) -> tuple[pa.Array, np.ndarray, np.ndarray]:
    """The lines, which of them count, and which have a comment marker."""
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").values
    is_marked = matches(lines, rf"{comments.IDLE}|{comments.MARKER}")
    is_idle = is_marked.copy()
    is_idle[is_marked] = matches(lines.filter(is_marked), comments.IDLE)
    is_idle[: options.skip_rows or 0] = True
    return lines, ~is_idle, is_marked & ~is_idle
