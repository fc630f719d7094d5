"""Several files, each with one spectrum or other curve, as a matrix with a row for each file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os.path import commonpath
from pathlib import PurePosixPath

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.model.matrix import as_array
from nmf2app.readers.opening import unpacking
from nmf2app.readers.opening.format_reader import read_part
from nmf2app.readers.options import ReadOptions, changed
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError, fix, listed
from nmf2app.readers.tables.grid import end_of
from nmf2app.readers.tables.number_sequences import is_monotone
from nmf2app.readers.tables.roles import ENTRY, IGNORED, KEY, LABEL, VALUE, Side
from nmf2app.text import count, quoted

# These options, and the doubts about them, apply to each of the files.
_OF_EACH_FILE = ("sheet", "variable", "encoding", "delimiter", "decimal", "skip_rows", "header")
_AS_PLAIN_COLUMNS = ReadOptions(layout="table", label_columns=0, keep_totals=True)
_MOST_OFFERED = 16

Columns = dict[str, np.ndarray]  # the columns of numbers in one file, by name


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    axis: np.ndarray  # It strictly rises or falls.
    values: np.ndarray
    skipped: int  # lines that have no place on the axis


def read_stack(data: bytes, plan: Plan) -> Parsed:
    """The files of an archive in natural order, on the axis of the first."""
    members = unpacking.members_of(unpacking.inflate(data))
    names = sorted(unpacking.data_files(members), key=_natural_order)
    if len(names) < 2:
        raise ReadError(
            "--stack needs several files, in a folder or an archive. Leave it out to read one file."
        )
    plan.decide("stack", True)
    rows = Side("row", _row_labels(names), len(names), plan)
    rows.record()
    if not rows.having(ENTRY) or not np.isin(rows.roles, (ENTRY, IGNORED)).all():
        raise ReadError("Each file of a stack is an entry or ignored, and some must be entries.")
    stacked = {names[at]: rows.names[at] for at in rows.having(ENTRY)}
    plan.remark("stack", files=len(stacked))
    plan.choices["member"] = [name for name in members if name not in stacked]
    if plan.choices["member"]:
        plan.remark("not stacked", names=plan.choices["member"])

    curves: list[Curve] = []
    for name, label in stacked.items():
        with _naming(label):
            columns = _columns(name, members[name](), plan, is_first=not curves)
        if not curves:
            chosen = _choose_columns(columns, label, plan)
        with _naming(label):
            curves.append(_curve(label, columns, chosen, plan))
        check_size(len(curves), max(len(curves[0].axis), len(curves[-1].axis)))
    return _on_one_axis(curves, plan)


def _natural_order(name: str) -> list[str | int]:
    """A key that sorts t5 before t10."""
    parts = re.split(r"(\d+)", name.casefold())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def _row_labels(names: list[str]) -> list[str]:
    """The names without the folder that they share, and without an ending that says nothing."""
    paths = [PurePosixPath(name.replace("\\", "/").lstrip("/")) for name in names]
    folder = commonpath([path.parent for path in paths])
    labels = [str(path.relative_to(folder)) for path in paths]
    bare = [re.sub(r"\.[a-z]\w*(\.gz)?$", "", label, flags=re.IGNORECASE) for label in labels]
    return bare if len(set(bare)) == len(bare) else labels


@contextmanager
def _naming(label: str) -> Iterator[None]:
    """Name the file in a refusal, and offer to go on without it."""
    try:
        yield
    except ReadError as error:
        raise ReadError(
            f"The file {quoted(label)} does not fit the stack. {error.problem.text}",
            fix("Leave it out", row_roles=(f"{label}=ignored",)),
        ) from error


def _columns(name: str, data: bytes, plan: Plan, is_first: bool) -> Columns:
    """Read one file. The plan takes the answers for the first, and new doubts about any."""
    given = {key: value for key, value in changed(plan.options).items() if key in _OF_EACH_FILE}
    own = Plan(replace(_AS_PLAIN_COLUMNS, **given))  # type: ignore[arg-type]
    table = read_part(name, data, own)[0]
    doubted = {each.question for each in plan.decisions if each.alternatives}
    for each in own.decisions:
        is_new_doubt = each.alternatives and each.question not in doubted
        if each.question in _OF_EACH_FILE and (is_first or is_new_doubt):
            plan.decisions.append(each)
    if is_first:
        plan.remarks += own.remarks
    check_size(*table.values.shape)
    numbered = {f"column {at + 1}": "entry" for at in range(table.values.shape[1])}
    roles, entries = own.roles_by_name("column") or numbered, iter(as_array(table.values).T)
    columns = {}
    for column, role in roles.items():
        cells = table.row_annotations.get(column, [""])
        if role == "entry":
            columns[column] = next(entries)
        elif not any(isinstance(cell, str) for cell in cells):
            columns[column] = np.array(cells, dtype=float)
    if len(columns) < 2:
        raise ReadError("It needs two columns of numbers: an axis, and the values along it.")
    return columns


def _choose_columns(columns: Columns, label: str, plan: Plan) -> tuple[str, str]:
    """The names of the axis and of the values. Of several that the user gave, the last holds."""
    side = Side("column", list(columns), len(columns), plan)
    given = [item.rpartition("=")[0] for item in plan.options.column_roles]

    def having(*roles: int) -> list[str]:
        return [name for name in given if side.roles[side.names.index(name)] in roles][-1:]

    free = [name for name in columns if name not in given]
    axis = having(LABEL, KEY) or free[:1]
    values = having(VALUE, ENTRY) or [name for name in free if name not in axis]
    if not axis or not values:
        raise ReadError("These roles leave no column for the axis, or none for the values.")
    if len(values) > 1:
        side.record()
        raise ReadError(
            f"{quoted(label)} has {count(len(values), 'column')} of numbers beside its axis, "
            f"{listed(axis)}. Choose the one to take from each file.",
            *(
                fix(quoted(name), column_roles=(f"{name}=value",))
                for name in values[:_MOST_OFFERED]
            ),
        )
    side.roles[:] = IGNORED
    side.roles[[side.names.index(name) for name in (*axis, *values)]] = LABEL, VALUE
    side.record()
    plan.remark("stacked columns", value=values[0], axis=axis[0])
    return axis[0], values[0]


def _curve(label: str, columns: Columns, chosen: tuple[str, str], plan: Plan) -> Curve:
    """The chosen columns of one file, without the zeros that instruments pad an axis with."""
    first = plan.labels["column"] or []
    if len(columns) == len(first) == 2 and columns.keys() != set(first):
        columns = dict(zip(first, columns.values(), strict=True))  # A header may name the sample.
    if absent := [name for name in chosen if name not in columns]:
        raise ReadError(f"It has no column {listed(absent)}, but {listed(list(columns), 6)}.")
    axis, values = (columns[name] for name in chosen)
    is_used = np.isfinite(axis)
    if not is_monotone(axis[is_used]):
        is_used[end_of(is_used & (axis != 0)) :] = False
    if is_used.sum() < 2 or not is_monotone(axis[is_used]):
        raise ReadError(f"Its axis, {quoted(chosen[0])}, does not only rise or only fall.")
    return Curve(label, axis[is_used], values[is_used], int((~is_used).sum()))


def _on_one_axis(curves: list[Curve], plan: Plan) -> Parsed:
    """Interpolate linearly onto the axis of the first curve, within the range that all share."""
    first = axis = curves[0].axis
    for curve in curves:
        low, high = curve.axis.min(), curve.axis.max()
        shared = axis[(axis >= low) & (axis <= high)]
        if len(shared) < 2:
            with _naming(curve.label):
                raise ReadError(
                    f"Its axis runs from {low:g} to {high:g}, and that of the files before it "
                    f"from {axis.min():g} to {axis.max():g}."
                )
        axis = shared
    if skipped := sum(curve.skipped for curve in curves):
        plan.remark("off the axis", lines=skipped)
    if not all(np.array_equal(curve.axis, first) for curve in curves):
        plan.remark("interpolated", name=curves[0].label, low=axis.min(), high=axis.max())
    rows = []
    for curve in curves:
        rising = np.argsort(curve.axis)
        rows.append(np.interp(axis, curve.axis[rising], curve.values[rising]))
    return Parsed(np.array(rows), [curve.label for curve in curves], [f"{x:.15g}" for x in axis])
