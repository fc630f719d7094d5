"""The patterns and their amounts at the chosen axes, with their bands, as tables and as JSON."""

import math
from typing import Any

from nmf2app.exports.tables import Columns, csv_of
from nmf2app.model.analysis import Analysis
from nmf2app.model.patterns import Patterns, axes_in_words, band_of_amounts
from nmf2app.narration import band_notes, certainty
from nmf2app.narration.patterns import reasons
from nmf2app.text import percent
from nmf2core import Band
from nmf2core.toolkit import Array


def patterns_table(chosen: Patterns) -> Columns:
    """One line for each column of N."""
    analysis = chosen.analysis
    labels = {"column": analysis.matrix.column_labels}
    return labels | _with_band("pattern", chosen.mix.patterns, analysis.bands.right)


def amounts_table(chosen: Patterns) -> Columns:
    """One line for each row of N."""
    analysis = chosen.analysis
    labels = {"row": analysis.matrix.row_labels}
    return labels | _with_band("amount", chosen.mix.amounts, band_of_amounts(analysis))


def as_csv(table: Columns, chosen: Patterns) -> bytes:
    """The notes stand in a last column, so that all other columns hold numbers only."""
    notes = [
        f"At {axes_in_words(chosen)}. The error is {percent(chosen.mix.relative_error)} of ‖N‖.",
        *([reasons(chosen.analysis)] if chosen.choice == "suggested" else []),
        certainty(chosen.analysis),
        *band_notes(chosen),
        *chosen.analysis.matrix.notes,
    ]
    first, *others = zip(*table.values(), strict=True)
    return csv_of(
        [[*table, "notes"], [*first, " ".join(notes)], *([*line, None] for line in others)]
    )


def bands_summary(analysis: Analysis) -> dict[str, Any]:
    """JSON has no infinity, which is the second pattern's score where there is no noise."""
    bands = analysis.bands
    intervals = {"interval1": bands.interval1, "interval2": bands.interval2}
    return {
        **{name: {"lower": each.lower, "upper": each.upper} for name, each in intervals.items()},
        "empty": bands.empty,
        "unique": bands.unique,
        "second_pattern": bands.second_pattern if math.isfinite(bands.second_pattern) else None,
        "third_pattern": bands.third_pattern,
        "left": _band_summary(bands.left),
        "right": _band_summary(bands.right),
        "verdict": certainty(analysis),
    }


def _with_band(name: str, values: Array, band: Band | None) -> Columns:
    table: Columns = {f"{name}_{which + 1}": values[:, which].tolist() for which in (0, 1)}
    if band:
        for which in (0, 1):
            table[f"{name}_{which + 1}_lower"] = band.lower[:, which].tolist()
            table[f"{name}_{which + 1}_upper"] = band.upper[:, which].tolist()
    return table


def _band_summary(band: Band | None) -> dict[str, list] | None:
    return {"lower": band.lower.tolist(), "upper": band.upper.tolist()} if band else None
