"""A row or column that sums the others would count every entry twice."""

from dataclasses import replace

import numpy as np

from nmf2app.readers.findings import Findings, Parsed, fix, listed
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.names import SUMMARY, TOTAL
from nmf2app.text import quoted

_MOST_LABELS = 5_000  # subtotals are made by hand, in small tables


def without_totals(table: Parsed, options: ReadOptions, findings: Findings) -> Parsed:
    """Leave out a first or last line whose name and numbers both say that it is a total."""
    if options.keep_totals:
        findings.settings["keep_totals"] = True
        return table
    values, rows = _without(table.values, table.row_labels, "row", findings)
    values, columns = _without(values.T, table.column_labels, "column", findings)
    _doubt_summaries(rows, "row", findings)
    _doubt_summaries(columns, "column", findings)
    return replace(table, values=values.T, row_labels=rows, column_labels=columns)


def _without(
    values: np.ndarray, labels: list[str] | None, kind: str, findings: Findings
) -> tuple[np.ndarray, list[str] | None]:
    if len(values) < 3:
        return values, labels
    for end, rest in ((len(values) - 1, slice(-1)), (0, slice(1, None))):
        label = (labels[end] if labels else "") or f"{kind} {end + 1}"
        is_named = bool(TOTAL.match(label))
        is_sum = _is_sum(values[end], values[rest], tolerance=1e-2 if is_named else 1e-6)
        title = f"{kind.capitalize()} {quoted(label)}"
        if is_named and is_sum and labels:
            findings.settings["keep_totals"] = False
            findings.label_names.append(label)
            findings.doubt(
                f"{title} is the total of the other {kind}s, and was left out.",
                fix("Keep totals", keep_totals=True),
            )
            return values[rest], labels[rest]
        if is_sum and values.shape[1] > 1 and values.size > 9:
            drop = fix("Drop it", **{f"drop_{kind}s": (label,)})
            findings.doubt(f"{title} equals the total of the other {kind}s; it was kept.", drop)
    return values, labels


def _doubt_summaries(labels: list[str] | None, kind: str, findings: Findings) -> None:
    """Subtotals, means, and totals that do not add up."""
    if not labels or len(labels) < 3:
        return
    odd = [label for label in labels[-_MOST_LABELS:] if SUMMARY.search(label)]
    odd += [label for label in (labels[0], labels[-1]) if TOTAL.match(label) and label not in odd]
    if 0 < len(odd) <= len(labels) / 2:
        findings.doubt(
            f"Read as data, but named like a total or a mean of other {kind}s: {listed(odd)}.",
            fix("Drop them" if len(odd) > 1 else "Drop it", **{f"drop_{kind}s": tuple(odd)}),
        )


def _is_sum(line: np.ndarray, others: np.ndarray, tolerance: float) -> bool:
    def agrees(part: slice) -> bool:
        with np.errstate(all="ignore"):
            sums = np.nansum(others[:, part], axis=0)
            is_close = np.isclose(line[part], sums, rtol=tolerance, atol=0)
        return bool((is_close | np.isnan(line[part])).all())

    # One entry usually settles it, without a pass over the whole matrix.
    return bool((line > 0).any()) and agrees(slice(1)) and agrees(slice(None))
