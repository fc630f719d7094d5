"""GCT 1.2 and 1.3, the expression tables of GenePattern and GSEA."""

import re
from dataclasses import replace

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.readers.decoding import decode
from nmf2app.readers.delimited import split_text
from nmf2app.readers.findings import Findings, Parsed, ReadError
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.splitting import check_cells_of_text
from nmf2app.readers.tables.grid import BLANK
from nmf2app.text import size

_START = re.compile(r"\s*#1\.([23]).*\n(\d+)[ \t]+(\d+)(?:[ \t]+(\d+)[ \t]+(\d+))?[ \t]*\n")


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    check_cells_of_text(data)
    text = decode(data, options, findings)
    if not (start := _START.match(text)):
        raise ReadError(
            "A GCT file begins with “#1.2” or “#1.3” and a line that gives its size; "
            "this one does not. If it is a plain table, rename it to end in .tsv."
        )
    rows, columns = int(start[2]), int(start[3])
    check_size(rows, columns)
    # Version 1.2 has one column of descriptions; 1.3 says how many such columns and rows it has.
    left, top = 1 + int(start[4] or start[1] == "2"), 1 + int(start[5] or 0)
    tabbed = replace(options, delimiter="tab", skip_rows=None, decimal=options.decimal or "point")
    grid, _ = split_text(text[start.end() :], tabbed, Findings())
    is_filled = grid.kinds != BLANK
    grid = grid.take_rows(is_filled.any(axis=1))
    found = len(grid) - top, int(np.flatnonzero(is_filled.any(axis=0))[-1]) + 1 - left
    if found != (rows, columns):
        raise ValueError(f"it declares {size((rows, columns))} but holds {size(found)}")
    findings.understood.append(f"GCT 1.{start[1]}; descriptions left out")
    findings.settings["decimal"] = tabbed.decimal
    body, samples = slice(top, None), slice(left, left + columns)
    return Parsed(grid.numbers[body, samples].copy(), grid.texts(body, 0), grid.texts(0, samples))
