"""A check on the finished matrix, whatever its format, for rows and columns that are no data.

An axis of wavelengths among the entries is fitted first, and makes any error look small.
"""

from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.matrix import OTHER_SIDE, LabelledMatrix, as_array
from nmf2app.readers.options import role_pairs
from nmf2app.readers.plan import Decision, Plan
from nmf2app.readers.tables.number_sequences import FAR, is_monotone

_NEARLY_ALL = 0.99  # of ‖N‖²
_SMOOTH = 0.5  # From one step to the next, a step usually changes by less than this part of it.
_SHORTEST_AXIS = 8  # A few years of growth run smoothly one way too.
_PEAK_WIDTH = 3  # A peak of the data has so many neighbours of about its size, and an axis has not.


def doubt_lines(matrix: LabelledMatrix, plan: Plan) -> None:
    """Raise a doubt about the lines that run like an axis, and about one that outweighs all."""
    if min(matrix.shape) < 2:
        return
    values = _finite_and_scaled(matrix.values)
    squares = {"row": _sums_of_squares(values), "column": _sums_of_squares(values.T)}
    total = squares["row"].sum()
    heavy = {
        kind: [int(sums.argmax())]
        for kind, sums in squares.items()
        if sums.max() >= _NEARLY_ALL * total > 0
    }
    if min(matrix.shape) == 2:  # Rank 2 fits it exactly, whatever the sizes of its lines.
        heavy = {}
    elif len(heavy) == 2:  # One entry outweighs the rest, so the shorter of its lines is enough.
        del heavy["column" if matrix.shape[0] >= matrix.shape[1] else "row"]
    for kind, lines in ("row", matrix.values), ("column", matrix.values.T):
        if _takes_roles(matrix, kind, plan):
            axes = _axes(lines, np.sqrt(squares[kind]))
            _doubt(kind, axes, "like an axis", plan)
            others = [at for at in heavy.get(kind, []) if at not in axes]
            _doubt(kind, others, "outweighs the rest", plan)


def _finite_and_scaled(values: Any) -> Any:
    """The values with zeros for gaps, and so small that no square overflows. Seldom a copy."""
    stored = values.data if sparse.issparse(values) else values
    if not stored.size or max(stored.max(), -stored.min()) < 1e100:  # False if there is a NaN
        return values
    values = values.copy()
    stored = values.data if sparse.issparse(values) else values
    stored[~np.isfinite(stored)] = 0
    stored /= max(stored.max(), -stored.min(), 1)
    return values


def _sums_of_squares(lines: Any) -> np.ndarray:
    if sparse.issparse(lines):
        return lines.multiply(lines).sum(axis=1)
    return np.einsum("ij,ij->i", lines, lines)


def _takes_roles(matrix: LabelledMatrix, kind: str, plan: Plan) -> bool:
    """Whether one of these lines can be set aside. A pixel, a colour or a node cannot."""
    layout = plan.answers().get("layout")
    if layout == "edges" or plan.has_decided("undirected") or matrix.channel_side:
        return False
    if kind == "row":
        return matrix.row_shape is None
    return layout != "long" and not plan.options.stack  # There, roles are for the file's columns.


def _axes(lines: Any, norms: np.ndarray) -> list[int]:
    """The lines that run strictly and smoothly one way, and are far larger than the usual one."""
    if lines.shape[1] < _SHORTEST_AXIS:
        return []
    usual = np.sort(norms)[len(norms) // 2 - 1]  # the others' lower median, as half may be axes
    large = np.flatnonzero(norms > FAR * usual)
    if sparse.issparse(lines):
        large = large[(lines != 0).sum(axis=1)[large] >= lines.shape[1] - 1]
        lines = sparse.csr_array(lines)
    found = []
    for at in large.tolist():
        near = norms[max(at - _PEAK_WIDTH, 0) : at + _PEAK_WIDTH + 1]
        is_peak = np.count_nonzero(near > norms[at] / 3) > _PEAK_WIDTH
        if not is_peak and _runs_one_way(as_array(lines[[at]]).ravel()):
            found.append(at)
    return found


def _runs_one_way(line: np.ndarray) -> bool:
    """Whether it runs strictly and smoothly one way. Sorted measurements have uneven steps."""
    known = line[np.isfinite(line)]
    if len(known) < _SHORTEST_AXIS or not is_monotone(known):
        return False
    steps = np.diff(known / abs(known).max())
    return bool(np.median(abs(np.diff(steps))) <= _SMOOTH * np.median(abs(steps)))


def _doubt(kind: str, places: list[int], evidence: str, plan: Plan) -> None:
    """One doubt about these lines of the matrix, without those that were asked about before."""
    if not places:
        return
    question = f"{kind}_roles"
    entries = [name for name, role in plan.roles_by_name(kind).items() if role == "entry"]
    asked = _asked_about(question, plan)
    if kind == "row" and any(_is_about_first_row(each) for each in plan.decisions):
        asked.add(entries[0])
    if not (names := [entries[at] for at in places if entries[at] not in asked]):
        return
    roles = ["ignored" if plan.options.stack else "annotation"]
    if evidence == "like an axis" and len(names) == 1 and not plan.labels.get(OTHER_SIDE[kind]):
        roles.insert(0, "label")
    kept, *others = (tuple(f"{name}={role}" for name in names) for role in ("entry", *roles))
    ways = tuple({question: other} for other in others)
    details = {"kind": kind, "names": names}
    plan.decisions.append(Decision(question, kept, "guess", evidence, details, ways))


def _asked_about(question: str, plan: Plan) -> set[str]:
    """The lines whose role the user has given, or another doubt asks for."""
    return {
        name
        for each in plan.decisions
        if each.question == question and (each.alternatives or each.source == "user")
        for name in role_pairs(each.value)
    }


def _is_about_first_row(decision: Decision) -> bool:
    is_open = bool(decision.alternatives) or decision.source == "user"
    return decision.question == "header" and decision.value is False and is_open
