"""GCT 1.2 and 1.3, the expression tables of GenePattern and GSEA."""

import re
from dataclasses import replace

from nmf2app.model.limits import check_size
from nmf2app.readers.formats.delimited import split_text
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.plan import Decision, Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.grid import BLANK, end_of
from nmf2app.readers.tables.table import read_declared
from nmf2app.readers.text.decoding import decode
from nmf2app.readers.text.splitting import check_cells_of_text
from nmf2app.text import size

_START = re.compile(r"\s*#1\.([23]).*\n(\d+)[ \t]+(\d+)(?:[ \t]+(\d+)[ \t]+(\d+))?[ \t]*\n")


def read(data: bytes, plan: Plan) -> Parsed:
    check_cells_of_text(data)
    text = decode(data, plan)
    if not (start := _START.match(text)):
        raise ReadError(
            "A GCT file begins with “#1.2” or “#1.3” and a line that gives its size; "
            "this one does not. If it is a plain table, rename it to end in .tsv."
        )
    rows, columns = int(start[2]), int(start[3])
    check_size(rows, columns)
    # Version 1.2 has one column of descriptions; 1.3 says how many such columns and rows it has.
    left, top = 1 + int(start[4] or start[1] == "2"), 1 + int(start[5] or 0)
    grid, _ = split_text(text[start.end() :], Plan(ReadOptions(delimiter="tab")))
    is_filled = grid.kinds != BLANK
    grid = grid.take(is_filled.any(axis=1), slice(end_of(is_filled.any(axis=0))))
    if (found := (len(grid) - top, len(grid.columns) - left)) != (rows, columns):
        raise ValueError(f"it declares {size((rows, columns))} but holds {size(found)}")
    plan.remark("format", name=f"GCT 1.{start[1]}")
    plan.decisions.append(Decision("header", True, "file"))
    body = replace(grid.take(slice(1, None)), delimiter=",")  # GCT's 1.234 has a decimal point.
    return read_declared(grid.texts(0), body, plan, beside=left - 1, above=top - 1)
