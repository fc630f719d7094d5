"""A row or column that sums others would count their entries twice.

Each rule takes a side, the positions of its entries, and their numbers, as in descriptions.py.
"""

import re
from bisect import bisect_left
from collections import defaultdict

import numpy as np

from nmf2app.readers.roles import ENTRY, IGNORED, Side
from nmf2app.readers.tables.by_name import SUMMARY, TOTAL
from nmf2app.readers.tables.patterns import is_whole

_KEEP = {"keep_totals": True}
_MOST_LINES = 5_000  # Subtotals are made by hand, in small tables.
_COMPARED_PLACES = 200  # A subtotal is checked in about this many places, spread evenly.
_ROUNDED, _NEARLY_EXACT, _EXACT = 1e-2, 1e-3, 1e-6  # These are relative tolerances.
_SURE_DIGITS = 3  # A sum is no accident if it matches in so many more digits than a search gains.
_FEWEST_CELLS = 9  # In a typed 3 × 3 matrix, one row often is the sum of the other two.
_LAST_STEP = re.compile(r"\s*[|;][^|;]+;?\Z")


def parents(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """MetaPhlAn and others list each clade, "k|p", as well as its members, "k|p|s"."""
    if not side.labels or not any(map(_LAST_STEP.search, side.labels[:: len(places) // 20 + 1])):
        return
    members = defaultdict(list)
    for k, at in enumerate(places):
        if step := _LAST_STEP.search(side.labels[at]):
            members[side.labels[at][: step.start()]].append(k)
    found = [k for k, at in enumerate(places) if side.labels[at] in members]
    sums = [np.nansum(numbers[members[side.labels[places[k]]]], axis=0) for k in found]
    # A clade can hold more than its members, as some of it is not classified further.
    if found and np.isclose(numbers[found], sums, rtol=_ROUNDED).all(axis=1).mean() >= 0.5:
        side.assign(places[found], IGNORED, "subtotals", _KEEP)


def subtotals(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Lines that sum a block just before or after them. Several of them are left out."""
    if len(places) > _MOST_LINES or len(places) < 4:
        return
    numbers = np.nan_to_num(numbers[:, :: numbers.shape[1] // _COMPARED_PLACES + 1])
    after, before = _block_totals(numbers), len(places) - 1 - _block_totals(numbers[::-1])
    found = np.sort(places[max(after, before, key=len)])
    if side.labels and (len(found) > 1 or any(_is_named(side.labels[at]) for at in found)):
        side.assign(found, IGNORED, "subtotals", _KEEP)
    else:
        side.assign(found, ENTRY, "kept total", IGNORED)


def _block_totals(numbers: np.ndarray) -> np.ndarray:
    """The lines that sum a run of the lines before them. A total then stands for its run."""
    open_lines: list[int] = []  # These are not yet part of a total.
    running = [0.0]  # These are the running sums of the open lines.
    totals: list[int] = []
    copies: list[int] = []
    enough_digits = _SURE_DIGITS + np.log10(len(numbers))
    for at, size in enumerate(numbers.sum(axis=1).tolist()):
        start = bisect_left(running, running[-1] - size * (1 + _NEARLY_EXACT))
        run = open_lines[start:]
        is_near = run and running[-1] - running[start] >= size * (1 - _NEARLY_EXACT)
        if is_near and _is_sum(numbers[at], numbers[run], _NEARLY_EXACT):
            is_copy = len(run) == 1
            if is_copy or _digits(numbers[at], numbers[run]) > enough_digits:
                (copies if is_copy else totals).append(at)
                del open_lines[start:], running[start + 1 :]
        open_lines.append(at)
        running.append(running[-1] + size)
    if totals == [len(numbers) - 1] and len(open_lines) == 1:
        return np.array([], dtype=int)  # This is a grand total, which has its own rule.
    # A group with one member repeats it. That is a total only where every line is in a group.
    is_grouped = totals and set(open_lines[1:]) <= {*totals, *copies, len(numbers) - 1}
    return np.array(totals + copies if is_grouped else totals, dtype=int)


def _digits(total: np.ndarray, parts: np.ndarray) -> float:
    """How many digits had to agree, in the places where several parts were added up."""
    sums = abs(total[np.count_nonzero(parts, axis=0) > 1])
    most = -np.log10(2 * _NEARLY_EXACT)
    return float(np.minimum(np.log10(1 + sums), most).sum() if is_whole(sums) else most * len(sums))


def grand_total(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """A line that sums all others is left out if its name says so too, and is otherwise a doubt."""
    if len(places) < 3:
        return
    sums = np.nansum(numbers, axis=0)
    is_large = numbers.shape[1] > 1 and numbers.size > _FEWEST_CELLS
    largest = int(np.nan_to_num(numbers[:, sums.argmax()]).argmax())
    for k in dict.fromkeys([len(places) - 1, 0, largest]):
        line, others = numbers[k], [sums - np.nan_to_num(numbers[k])]
        is_named = side.labels is not None and TOTAL.match(side.labels[places[k]])
        if is_named and _is_sum(line, others, _ROUNDED):
            side.assign([places[k]], IGNORED, "total", _KEEP)
            return
        if is_large and _is_sum(line, others, _EXACT) and _digits(line, numbers) > _SURE_DIGITS - 1:
            side.assign([places[k]], ENTRY, "kept total", IGNORED)


def summaries(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Means, and totals that do not add up, are known by their names alone."""
    if side.labels and len(places) > 2:
        found = {at for at in places[-_MOST_LINES:] if SUMMARY.search(side.labels[at])}
        found |= {at for at in places[[0, -1]] if TOTAL.match(side.labels[at])}
        if len(found) <= len(places) / 2:
            side.assign(sorted(found), ENTRY, "named like a total", IGNORED)


def _is_named(label: str) -> bool:
    return bool(TOTAL.match(label) or SUMMARY.search(label))


def _is_sum(line: np.ndarray, parts: np.ndarray | list[np.ndarray], tolerance: float) -> bool:
    is_close = np.isclose(line, np.sum(parts, axis=0), rtol=tolerance, atol=0)
    return bool((line > 0).any() and (is_close | np.isnan(line)).all())
