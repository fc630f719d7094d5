"""The stages from a grid of cells to a matrix: region, layout, roles, and then the numbers."""

from collections.abc import Mapping

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError, fix
from nmf2app.readers.tables import labels, non_data_rules, numbers, totals
from nmf2app.readers.tables.by_name import is_type_line
from nmf2app.readers.tables.grid import TEXT, Grid, as_slice, first_cell
from nmf2app.readers.tables.header import numeric_columns
from nmf2app.readers.tables.layout import decide_layout
from nmf2app.readers.tables.lists import read_list
from nmf2app.readers.tables.metadata_table import read_metadata
from nmf2app.readers.tables.region import find_region
from nmf2app.readers.tables.roles import ANNOTATION, ENTRY, IGNORED, LABEL, Side, refuse_list_roles

# The rules for rows and columns of numbers, in their order. Each sees what the earlier ones left.
_TOTALS = (totals.parents, totals.subtotals, totals.grand_total, totals.summaries)
_RULES = (
    ("row", non_data_rules.counters),
    ("column", non_data_rules.empty_columns),
    ("column", non_data_rules.positions),
    ("column", non_data_rules.table_size),
    ("column", non_data_rules.sure_descriptions),
    ("column", non_data_rules.shares),
    *((kind, rule) for rule in _TOTALS for kind in ("row", "column")),
    ("column", non_data_rules.named_classes),
    ("row", non_data_rules.describing_rows),
    ("column", non_data_rules.describing_columns),
)
_SAMPLE = 2_000  # A rule sees about this many numbers of each row or column, spread evenly.
_TOP_ROWS = 50
_ORANGE_FLAGS = {"", "class", "c", "meta", "m", "ignore", "i", "weight", "w"}


def read_grid(grid: Grid, plan: Plan, hint: str | None = None) -> Parsed:
    """The matrix in a grid. `hint` is the layout that something else, such as a comment, names."""
    if plan.described_labels is not None:
        return read_metadata(None, grid, plan)
    names, body = find_region(numbers.with_words_as_numbers(grid), plan)
    declared: dict[int, int] = {}
    if names and len(body) > 2 and is_type_line(body.texts(0)):
        declared, body = _orange_roles(body)
    return read_columns(names, body, plan, declared, hint)


def read_columns(
    names: list[str] | None,
    body: Grid,
    plan: Plan,
    declared: Mapping[int, int],
    hint: str | None = None,
) -> Parsed:
    """The matrix below a known header. `declared` has the roles that the file itself gives."""
    if plan.described_labels is not None:
        return read_metadata(names, body, plan)
    columns = Side("column", names, len(body.columns), plan)
    # The rules need numbers before the entries are known, so the whole body casts a first vote.
    draft = numbers.with_mark(body, numbers.decide_mark(body, Plan(plan.options)))
    if (layout := decide_layout(columns, draft, hint)) != "table":
        return read_list(columns, body, is_square=layout == "edges")
    check_size(len(body), 1)
    _assign_declared(columns, declared)
    with np.errstate(all="ignore"):  # Huge and infinite entries are reported later.
        rows = _assign_roles(columns, draft)
    return _matrix(rows, columns, body, draft)


def _assign_declared(columns: Side, declared: Mapping[int, int]) -> None:
    """Assign the user's label columns, and then the roles that the file gives."""
    if (given := columns.plan.options.label_columns) is not None:
        columns.plan.decide("label_columns", given)
        columns.assign(range(min(given, len(columns.roles))), LABEL, source="user")
    has_labels = given is not None or bool(columns.having(LABEL))
    for at, role in declared.items():
        columns.assign([at], ANNOTATION if role == LABEL and has_labels else role, source="file")


def read_declared(names: list[str], body: Grid, plan: Plan, beside: int, above: int) -> Parsed:
    """Read a table with labels, and then so many annotations beside the entries and above them."""
    columns = Side("column", names, len(names), plan)
    _assign_declared(columns, {0: LABEL} | dict.fromkeys(range(1, 1 + beside), ANNOTATION))
    rows = Side("row", labels.joined_labels(body, columns.having(LABEL)), len(body), plan)
    rows.assign(range(above), ANNOTATION, source="file")
    return _matrix(rows, columns, body, body)


def _orange_roles(body: Grid) -> tuple[dict[int, int], Grid]:
    """The roles in Orange's lines of types and of flags, and the rows below those lines."""
    types, flags = body.texts(0), [cell.split(" ")[0] for cell in body.texts(1)]
    has_flags = all(flag in _ORANGE_FLAGS or "=" in flag for flag in flags)
    declared = {}
    for at, (kind, flag) in enumerate(zip(types, flags, strict=True)):
        flag = flag if has_flags and flag in _ORANGE_FLAGS else ""
        if flag or kind not in ("c", "continuous", "", "s", "string"):
            declared[at] = IGNORED if flag.startswith("i") else ANNOTATION
        if kind in ("s", "string") and LABEL not in declared.values():
            declared[at] = LABEL
    return declared, body.take(slice(1 + has_flags, None))


def _assign_roles(columns: Side, body: Grid) -> Side:
    """Decides the role of each column, and returns the rows with theirs."""
    plan = columns.plan
    has_header = bool(plan.answers().get("header"))
    described = labels.count_describing_rows(body, numeric_columns(body)) if has_header else 0
    data = body.take(slice(described, None))
    if copies := non_data_rules.axis_copies(data.numbers):
        columns.assign([0] if plan.options.label_columns is None else [], LABEL)
        columns.assign(copies, IGNORED, "repeated axis", ENTRY)
    labels.assign_labels(columns, data)
    non_data_rules.quoted_codes(columns, data)
    columns.record()
    if not columns.having(ENTRY):
        ways = [] if data.text_columns().all() else [fix("Use no label column", label_columns=0)]
        raise ReadError("No column of numbers was found beside the labels.", *ways)
    rows = Side("row", labels.joined_labels(body, columns.having(LABEL)), len(body), plan)
    if has_header:
        labels.assign_describing_rows(rows, body, described, columns.roles == ENTRY)
    keep_totals = plan.decide("keep_totals", False)
    for kind, rule in _RULES:
        side, across = (rows, columns) if kind == "row" else (columns, rows)
        is_entry, is_across = side.roles == ENTRY, across.roles == ENTRY
        if is_entry.any() and is_across.any() and not (keep_totals and rule in _TOTALS):
            lines = body.numbers if kind == "row" else body.numbers.T
            step = 1 if rule is non_data_rules.empty_columns else len(is_across) // _SAMPLE + 1
            sample = lines[:, ::step][:, as_slice(is_across[::step])][as_slice(is_entry)]
            if sample.size:
                rule(side, np.flatnonzero(is_entry), sample)
    return rows


def _matrix(rows: Side, columns: Side, body: Grid, draft: Grid) -> Parsed:
    """Follows the roles. Nothing is guessed here but the decimal mark."""
    plan = columns.plan
    rows.record()
    columns.record()
    refuse_list_roles(rows, columns)
    is_row, is_column = rows.roles == ENTRY, columns.roles == ENTRY
    entries = body.take(is_row, is_column)
    check_size(*entries.numbers.shape)
    values = numbers.entry_values(entries, plan)
    _doubt_text(entries, columns)
    beside, above = draft.take(rows=is_row), draft.take(columns=is_column)
    described = columns.having(ANNOTATION)
    for at in columns.having(LABEL):  # A label that several rows share is a class as well.
        if 1 < len(beside.cells(slice(None), at).unique()) <= len(beside) / 2:
            described.append(at)
    names = _entry_labels(columns)
    if headings := [above.texts(at) for at in rows.having(LABEL)]:
        names = [" / ".join(filter(None, parts)) for parts in zip(*headings, strict=True)]
    elif names is None and columns.having(ANNOTATION):  # "column 2" must not mean two columns.
        names = [columns.names[at] for at in columns.having(ENTRY)]
    parsed = Parsed(values, _entry_labels(rows), names)
    for at in sorted(described):
        column = beside.take(columns=[at])
        parsed.row_annotations[columns.names[at]] = numbers.annotation_values(column)
    for at in rows.having(ANNOTATION):
        parsed.column_annotations[rows.names[at]] = numbers.annotation_values(above.take([at]))
    return parsed


def _entry_labels(side: Side) -> list[str] | None:
    return side.labels and [side.labels[at] for at in side.having(ENTRY)]


def _doubt_text(entries: Grid, columns: Side) -> None:
    """Doubt the earlier guess that would best explain text among the numbers."""
    plan, is_text = columns.plan, entries.kinds == TEXT
    if not is_text.any():
        return
    row, column = first_cell(is_text)
    answers, line = plan.answers(), entries.line(row)
    if row < _TOP_ROWS and is_text[row].mean() > 0.5 and "skip_rows" in answers:
        if line - 1 != answers["skip_rows"]:
            plan.decide("skip_rows", answers["skip_rows"], "second table", [line - 1], line=line)
    elif row == 0 and answers.get("header") is False:
        if not any(each.question == "header" and each.alternatives for each in plan.decisions):
            plan.decide("header", False, "data could be header", [True], text=entries.quote(0))
    elif column == 0 and not columns.having(LABEL):
        columns.assign(columns.having(ENTRY)[:1], ENTRY, "holds text", LABEL)
