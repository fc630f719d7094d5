"""Excel and OpenDocument workbooks, through calamine."""

import io
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from nmf2app.readers.findings import Findings, Parsed, ReadError, fix, listed
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import NUMBER, Grid, check_cells
from nmf2app.readers.tables.numbers import parse_numbers
from nmf2app.readers.tables.table import read_grid
from nmf2app.text import quoted


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError as error:
        raise ReadError("The workbook has a password. Save a copy without one.") from error
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = findings.choices["sheet"] = [sheet.name for sheet in sheets]
    if options.sheet is None:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        name, cells = _first_with_numbers(book, visible or names, findings)
    else:
        name = _named(str(options.sheet), names)
        cells = _cells(book, name)
    findings.settings["sheet"] = name
    place = f" ({names.index(name) + 1} of {len(names)})" if len(names) > 1 else ""
    findings.understood.append(f"sheet {quoted(name)}{place}")
    if not cells.size:
        raise ReadError(f"Sheet {quoted(name)} is empty. The sheets are {listed(names, 12)}.")
    if others := [other for other in names if other != name]:
        findings.notes.append(f"Sheets that were not read: {listed(others, 6)}.")
    return read_grid(_grid(cells, options, findings), options, findings)


def _named(wanted: str, names: list[str]) -> str:
    if wanted in names:
        return wanted
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    raise ReadError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(names, 12)}.")


def _first_with_numbers(
    book: CalamineWorkbook, names: list[str], findings: Findings
) -> tuple[str, np.ndarray]:
    """Pass over a cover sheet or notes. If no sheet has a block of numbers, take the fullest."""
    seen = {}
    for name in names:
        cells = seen[name] = _cells(book, name)
        top = cells[:200, :200]
        in_row = _grid(top, ReadOptions(), Findings()).count(NUMBER, 1)
        if np.count_nonzero(in_row >= 2) >= 2 or in_row.sum() >= 20:
            break
    else:
        name = max(seen, key=lambda each: np.count_nonzero(seen[each] != ""))
    if passed := [each for each in names[: names.index(name)] if seen[each].size]:
        findings.doubt(
            f"Passed over {listed(passed)}, for want of a block of numbers.",
            fix(f"Read {quoted(passed[0])}", sheet=passed[0]),
        )
    return name, seen[name]


def _cells(book: CalamineWorkbook, name: str) -> np.ndarray:
    sheet = book.get_sheet_by_name(name)
    if sheet.end is None:
        return np.empty((0, 0), dtype=object)
    check_cells((sheet.end[0] + 1) * (sheet.end[1] + 1))
    return np.array(sheet.to_python(skip_empty_area=False), dtype=object, ndmin=2)


def _grid(cells: np.ndarray, options: ReadOptions, findings: Findings) -> Grid:
    flags = (type(cell) in (float, int) for cell in cells.flat)
    is_number = np.fromiter(flags, bool, cells.size).reshape(cells.shape)
    numbers, kinds = np.empty(cells.shape), np.full(cells.shape, NUMBER, dtype=np.uint8)
    numbers[is_number] = cells[is_number]
    texts = pa.array(map(_text, cells[~is_number]), pa.large_string())
    numbers[~is_number], kinds[~is_number] = parse_numbers(texts, options, findings)
    if not (kinds[~is_number] == NUMBER).any():
        del findings.settings["decimal"]  # it matters only for numbers stored as text

    def lookup(rows: np.ndarray, columns: np.ndarray) -> pa.Array:
        return pa.array(map(_text, cells[rows, columns]), pa.large_string())

    return Grid(numbers, kinds, np.arange(len(cells)), np.arange(cells.shape[1]), lookup)


def _text(cell: Any) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
