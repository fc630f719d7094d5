"""A row or column that sums others would count their entries twice.

Each rule takes a side, the positions of its entries, and their numbers, as in non_data_rules.py.
"""

import re
from bisect import bisect_left
from collections import defaultdict

import numpy as np

from nmf2app.readers.tables import by_name
from nmf2app.readers.tables.number_sequences import is_whole
from nmf2app.readers.tables.roles import ENTRY, IGNORED, Side

_KEEP = {"keep_totals": True}
_MOST_LINES = 5_000  # Subtotals are made by hand, in small tables.
_COMPARED_PLACES = 200  # A subtotal is checked in about this many places, spread evenly.
_ROUNDED, _NEARLY_EXACT, _EXACT = 1e-2, 1e-3, 1e-6  # These are relative tolerances.
_SURE_DIGITS = 3  # A sum is no accident if it matches in so many more digits than a search gains.
_SURE_SUBTOTALS = 12  # So many sums that add up leave no doubt.
_FEWEST_CELLS = 9  # In a typed 3 × 3 matrix, one row often is the sum of the other two.
_LONGEST_RUN = 50  # A mean or a loose total is compared with up to so many lines beside it.
_LOOSE, _CLOSE = 0.25, 0.1  # These are the relative tolerances of a total or mean, and of the rest.
_MOST_PLACES = 0.8  # A summary must agree with its lines in this share of the places.
_LAST_STEP = re.compile(r"\s*[|;][^|;]+;?\Z")


def parents(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Leave out each clade, "k|p", that is listed with its members, "k|p|s", as in MetaPhlAn."""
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
        _leave_out(side, places[found])


def subtotals(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Find the lines that sum a block just before or after them. Several of them are left out."""
    if len(places) > _MOST_LINES or len(places) < 4:
        return
    numbers = np.nan_to_num(numbers[:, :: numbers.shape[1] // _COMPARED_PLACES + 1])
    after, before = _block_totals(numbers), len(places) - 1 - _block_totals(numbers[::-1])
    found = np.sort(places[max(after, before, key=len)])
    if side.labels and (len(found) > 1 or any(by_name.is_summary(side.labels[at]) for at in found)):
        _leave_out(side, found)
    else:
        side.assign(found, ENTRY, "kept total", IGNORED)


def _leave_out(side: Side, subtotals: np.ndarray) -> None:
    is_sure = len(subtotals) >= _SURE_SUBTOTALS
    side.assign(subtotals, IGNORED, "subtotals", None if is_sure else _KEEP)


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
    """Leave out a line that sums all others if its name says so too, and otherwise doubt it."""
    if len(places) < 3:
        return
    sums = np.nansum(numbers, axis=0)
    is_large = numbers.shape[1] > 1 and numbers.size > _FEWEST_CELLS
    largest = int(np.nan_to_num(numbers[:, sums.argmax()]).argmax())
    for k in dict.fromkeys([len(places) - 1, 0, largest]):
        line, others = numbers[k], [sums - np.nan_to_num(numbers[k])]
        is_named = side.labels is not None and by_name.TOTAL.match(side.labels[places[k]])
        if is_named and _is_sum(line, others, _ROUNDED):
            side.assign([places[k]], IGNORED, "total", _KEEP)
            return
        if is_large and _is_sum(line, others, _EXACT) and _digits(line, numbers) > _SURE_DIGITS - 1:
            side.assign([places[k]], ENTRY, "kept total", IGNORED)


def summaries(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Doubt means, and totals that do not quite add up, if their values fit their names."""
    if not side.labels or len(places) < 3:
        return
    first = max(len(places) - _MOST_LINES, 0)
    names = {k: side.labels[places[k]] for k in (0, *range(first, len(places)))}
    named = [k for k, name in names.items() if by_name.is_summary(name)]
    if not named or len(named) > len(places) / 2:
        return
    numbers = np.nan_to_num(numbers[:, :: numbers.shape[1] // _COMPARED_PLACES + 1])
    others = np.delete(numbers, named, axis=0)
    found = [
        k
        for earlier, k in enumerate(named)
        if _is_summary(names[k], numbers[k], others[: k - earlier], others[k - earlier :])
    ]
    side.assign(places[found], ENTRY, "named like a total", IGNORED)


def _is_summary(name: str, line: np.ndarray, before: np.ndarray, after: np.ndarray) -> bool:
    """Whether the line is what its name says, of all other lines or of a run of them beside it."""
    others = np.vstack([before, after])
    # A mean may be weighted, and a total may have parts that are not listed. Neither is the least.
    is_plain = by_name.ONLY_SUMMARY.match(name) and len(others) <= _LONGEST_RUN
    if is_plain and _reaches(line, others.min(axis=0)):
        return True
    runs = [others]
    for beside in before[::-1], after:
        runs += [beside[:length] for length in range(2, min(len(beside), _LONGEST_RUN) + 1)]
    if by_name.MEAN.match(name):
        return any(_is_about(line, run.mean(axis=0), _LOOSE) for run in runs)
    if by_name.MEDIAN.match(name):
        return any(_is_about(line, np.median(run, axis=0), _CLOSE) for run in runs)
    if by_name.DEVIATION.match(name):
        deviations = (run.std(axis=0, ddof=ddof) for run in runs for ddof in (0, 1))
        return any(_is_about(line, each, _CLOSE) for each in deviations)
    is_sum = any(_is_about(line, run.sum(axis=0), _LOOSE) for run in runs)
    return is_sum or _reaches(line, others.max(axis=0)) or bool((line == 100).all())


def _is_about(line: np.ndarray, expected: np.ndarray, tolerance: float) -> bool:
    return _mostly_holds(np.isclose(line, expected, rtol=tolerance, atol=0), line, expected)


def _reaches(line: np.ndarray, level: np.ndarray) -> bool:
    return _mostly_holds(line >= level, line, level)


def _mostly_holds(holds: np.ndarray, line: np.ndarray, other: np.ndarray) -> bool:
    """Whether it holds in most places, without those where both are zero, which prove nothing."""
    is_used = (line != 0) | (other != 0)
    return bool(is_used.any() and holds[is_used].mean() >= _MOST_PLACES)


def _is_sum(line: np.ndarray, parts: np.ndarray | list[np.ndarray], tolerance: float) -> bool:
    is_close = np.isclose(line, np.sum(parts, axis=0), rtol=tolerance, atol=0)
    return bool((line > 0).any() and (is_close | np.isnan(line)).all())
