"""How often the reader misreads the tables of R's `datasets` package, or doubts without cause.

python -m benchmarks.r_tables

It needs Rscript (Debian's r-base-core), which writes the tables. r_tables.json has the
model-labelled right reading of each:

aside          columns that are no data: ids, factors, calendar fields and coordinates
either         columns on which careful readers differ, such as a dose or a 0/1 indicator
value          the only measure of a table that may also be read as a long table
is_list        whether that is the only right reading
has_row_names  whether the row names mean something, and so must be the labels

Every other column is data, and so is every row.
"""

import csv
import io
import json
import math
import shutil
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.pipeline import parse
from nmf2app.readers.plan import Plan

LABELS = json.loads(Path(__file__).with_suffix(".json").read_text("utf-8"))
MOST_CLICKS = 3
QUIET, FAIR = "right, with no doubt", "right, and a doubt offers another right reading"
NEEDLESS, MENDED = "a needless doubt", "wrong, but its doubts lead to a right reading"
MISREAD = "a silent misread"


@dataclass(frozen=True)
class Reading:
    faults: float  # the number of misread columns; infinite if more than roles is wrong
    doubts: list[list[ReadOptions]]  # the ways out of each


@dataclass(frozen=True)
class Table:
    text: str
    label: dict[str, Any]

    def read(self, options: ReadOptions) -> Reading:
        """Missing and negative entries are left as they are, since they are no guesses."""
        plan = Plan(options)
        try:
            faults = self._faults(parse("table.csv", self.text.encode(), plan), plan)
        except ReadError:
            faults = math.inf
        doubts = [decision.alternatives for decision in plan.decisions if decision.alternatives]
        return Reading(faults, [[_with(options, way) for way in ways] for ways in doubts])

    def _faults(self, matrix: Any, plan: Plan) -> float:
        header, *rows = csv.reader(io.StringIO(self.text))
        cells = dict(zip(header, zip(*rows, strict=True), strict=True))
        if plan.answers()["layout"] != "table":
            is_long = plan.answers()["layout"] == "long" and "value" in self.label
            return 0 if is_long and _holds(matrix, cells[self.label["value"]]) else math.inf
        found = set(matrix.column_labels)
        if self.label.get("is_list") or len(rows) != matrix.shape[0] or not found <= set(header):
            return math.inf
        if self.label.get("has_row_names") and matrix.row_labels != cells[""]:
            return math.inf
        written = np.transpose([_numbers(cells[name]) for name in matrix.column_labels])
        if not np.allclose(matrix.dense(), written, rtol=1e-12, atol=0, equal_nan=True):
            return math.inf
        data = set(header) - {"", *self.label.get("aside", ())}
        return len((found ^ data) - set(self.label.get("either", ())))


def _numbers(cells: tuple[str, ...]) -> np.ndarray:
    return np.genfromtxt(cells, delimiter="\t")


def _holds(matrix: Any, cells: tuple[str, ...]) -> bool:
    """Whether each listed value is an entry of its own."""
    entries, values = matrix.dense(), _numbers(cells)
    return np.array_equal(np.sort(entries[entries != 0]), np.sort(values[values != 0]))


def _with(options: ReadOptions, way: dict[str, Any]) -> ReadOptions:
    roles = {key: (*getattr(options, key), *way[key]) for key in way if key.endswith("_roles")}
    changes: dict[str, Any] = way | roles
    return replace(options, **changes)


def _leads_right(table: Table, reading: Reading, clicks: int) -> bool:
    if reading.faults == 0 or clicks == 0:
        return reading.faults == 0
    ways = (way for doubt in reading.doubts for way in doubt)
    return any(_leads_right(table, table.read(way), clicks - 1) for way in ways)


def outcome(table: Table) -> str:
    """A doubt is needless if none of its ways out is right, or better than the first reading."""
    first = table.read(ReadOptions())
    if not _leads_right(table, first, MOST_CLICKS):
        return MISREAD
    for doubt in first.doubts:
        faults = min(table.read(way).faults for way in doubt)
        if faults > 0 and faults >= first.faults:
            return NEEDLESS
    if first.faults:
        return MENDED
    return FAIR if first.doubts else QUIET


def written_by_r() -> dict[str, Table]:
    script = "for (name in commandArgs(TRUE)) { write.csv(get(name)); cat('\\f') }"
    command = ["Rscript", "-e", script, *LABELS]
    texts = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split("\f")
    return {name: Table(text, LABELS[name]) for name, text in zip(LABELS, texts[:-1], strict=True)}


def plain(table: Table) -> Table:
    """As a spreadsheet would save it: without row numbers, and without quotes around factors."""
    first = 0 if table.label.get("has_row_names") or not table.text.startswith('""') else 1
    stream = io.StringIO()
    csv.writer(stream).writerows(row[first:] for row in csv.reader(io.StringIO(table.text)))
    return replace(table, text=stream.getvalue())


def main() -> None:
    if not shutil.which("Rscript"):
        sys.exit("This needs Rscript. On Debian: apt-get install r-base-core")
    tables = written_by_r()
    forms = {"write.csv": tables, "plain": {name: plain(each) for name, each in tables.items()}}
    for form, written in forms.items():
        names = defaultdict(list)
        for name, table in written.items():
            names[outcome(table)].append(name)
        print(f"{len(written)} tables, {form}")
        for result in QUIET, FAIR, MENDED, NEEDLESS, MISREAD:
            which = "" if result == QUIET else " ".join(names[result])
            print(f"{len(names[result]):4}  {result}  {which}".rstrip())


if __name__ == "__main__":
    main()
