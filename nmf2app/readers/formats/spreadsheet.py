"""Excel and OpenDocument workbooks, through calamine."""

import io
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from nmf2app.readers.formats import xlsx_parts
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError, listed
from nmf2app.readers.tables.grid import NUMBER, Grid, check_cells
from nmf2app.readers.tables.numbers import parse_cells
from nmf2app.readers.tables.table import read_grid
from nmf2app.text import quoted

_PASSWORD = "The workbook has a password. Save a copy without one."
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # This stream holds an encrypted .xlsx file.
_CORNER_CELLS, _MANY_NUMBERS = 200, 20


def read(data: bytes, plan: Plan) -> Parsed:
    if not data.startswith(b"PK") and _ENCRYPTED in data:
        raise ReadError(_PASSWORD)
    data = xlsx_parts.with_forward_slashes(data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except PasswordError as error:
        raise ReadError(_PASSWORD) from error
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = plan.choices["sheet"] = [sheet.name for sheet in sheets]
    if plan.options.sheet is None:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        name, cells = _first_with_numbers(book, visible or names, plan)
    else:
        name = _named(str(plan.decide("sheet", None)), names)
        cells = _cells(book, name)
    if others := [other for other in names if other != name]:
        number = names.index(name) + 1
        plan.remark("one sheet of several", name=name, number=number, sheets=len(names))
        plan.remark("other sheets", names=others)
    else:
        plan.remark("sheet", name=name)
    xlsx_parts.remark_on_cells(data, name, plan)
    if not cells.size:
        raise ReadError(f"Sheet {quoted(name)} is empty. The sheets are {listed(names, 12)}.")
    return read_grid(_grid(cells), plan)


def _named(wanted: str, names: list[str]) -> str:
    if wanted in names:
        return wanted
    if wanted.isdecimal() and int(wanted) - 1 in range(len(names)):
        return names[int(wanted) - 1]
    raise ReadError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(names, 12)}.")


def _first_with_numbers(
    book: CalamineWorkbook, names: list[str], plan: Plan
) -> tuple[str, np.ndarray]:
    """Pass over a cover sheet or notes. If no sheet has a block of numbers, take the fullest."""
    seen = {}
    for name in names:
        cells = seen[name] = _cells(book, name)
        in_row = _grid(cells[:_CORNER_CELLS, :_CORNER_CELLS]).count(NUMBER, 1)
        if np.count_nonzero(in_row >= 2) >= 2 or in_row.sum() >= _MANY_NUMBERS:
            break
    else:
        name = max(seen, key=lambda each: np.count_nonzero(seen[each] != ""))
    passed = [each for each in names[: names.index(name)] if seen[each].size]
    plan.decide("sheet", name, "cover sheets", passed[:1], names=passed)
    return name, seen[name]


def _cells(book: CalamineWorkbook, name: str) -> np.ndarray:
    sheet = book.get_sheet_by_name(name)
    if sheet.start is None or sheet.end is None:
        return np.empty((0, 0), dtype=object)
    check_cells((sheet.end[0] + 1) * (sheet.end[1] + 1))
    cells = np.array(sheet.to_python(skip_empty_area=False), dtype=object, ndmin=2)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        # A merged label stands for each of its rows. A merged entry must not count twice.
        if left == right and top < len(cells) and left < cells.shape[1]:
            is_label = isinstance(cells[top, left], str) or left == sheet.start[1]
            is_beside_numbers = any(type(cell) in (float, int) for cell in cells[top, left + 1 :])
            if is_label and is_beside_numbers:
                cells[top : bottom + 1, left] = cells[top, left]
    return cells


def _grid(cells: np.ndarray) -> Grid:
    flags = (type(cell) in (float, int) for cell in cells.flat)
    is_text = ~np.fromiter(flags, bool, cells.size).reshape(cells.shape)
    numbers, kinds = np.empty(cells.shape), np.full(cells.shape, NUMBER, dtype=np.uint8)
    spellings = np.zeros(cells.shape, dtype=np.uint8)
    numbers[~is_text] = cells[~is_text]
    texts = pa.array(map(_text, cells[is_text]), pa.large_string())
    numbers[is_text], kinds[is_text], spellings[is_text] = parse_cells(texts)

    def lookup(rows: np.ndarray, columns: np.ndarray) -> pa.Array:
        return pa.array(map(_text, cells[rows, columns]), pa.large_string())

    return Grid(numbers, kinds, spellings, np.arange(len(cells)), np.arange(cells.shape[1]), lookup)


def _text(cell: Any) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
