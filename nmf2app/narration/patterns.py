"""Sentences on how far the data pin the two patterns down, and on where they suggest them."""

import re

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import View, views_of
from nmf2app.model.patterns import Patterns, first_choice, is_photo, purest_error, suggestion
from nmf2app.text import count, joined, quoted
from nmf2core import Bands
from nmf2core.toolkit import MORE_THAN_NOISE, Indices, pattern_changes, shares_outside

# The limits on the share of a pattern that changes place across its band.
CLOSE, ROUGH = 0.05, 0.25
POOR_PICTURE = 0.1  # This relative error is more than a camera's noise.
POOR_PUREST = 2  # With two colours plus noise, the purest rows have under twice the best error.
STRAY = 0.005  # Noise alone puts less than this share of a best pattern outside its band.
LARGE_THIRD = 0.05  # A third pattern up to this share of the second hardly moves the other two.
EXAMPLES = 2  # How many rows or columns are named.
WIDE_SCALE = 50  # On a scale longer than this, the decimals of a label say nothing.
BAND_MEANING = "A band covers the choice of axes, and not the noise in each entry."


def certainty(analysis: Analysis) -> str:
    """How well the patterns are determined, and then how much they leave out."""
    bands = analysis.bands
    if bands.geometry.rank < 2:
        return "One pattern explains the data, so nothing determines a second."
    if bands.empty:
        return (
            "These data are not two nonnegative patterns plus noise, so there are no bands, and "
            "the patterns are only a summary."
        )
    if not bands.second_pattern > MORE_THAN_NOISE:
        return (
            "No second pattern stands clear of what is left over, be that noise or further "
            "patterns, so the data hardly pin these two down."
        )
    if doubt := _why_only_a_summary(analysis):
        return f"{_firmness(analysis)} {doubt}"
    if is_photo(analysis) and first_choice(analysis) == "purest" and not bands.unique:
        return (
            "If some pixels hold only one colour, the purest pixels give the two colours. "
            f"Without that assumption, {_changes(bands)}. {_what_is_left(analysis)}"
        )
    return f"{_firmness(analysis)} {_what_is_left(analysis)}"


def _what_is_left(analysis: Analysis) -> str:
    """Whether two patterns leave more than noise, and how large a third one is."""
    rows, columns = analysis.matrix.shape
    shorter = "rows" if rows < columns else "columns"
    if min(rows, columns) == 2:
        return f"That holds if there is no noise, which two {shorter} cannot show."
    if analysis.bands.exact:
        return "They explain the data exactly."
    if analysis.bands.third_pattern is None:
        few = "colour channels" if is_photo(analysis) else shorter
        return f"There are too few {few} to test for a third pattern."
    if not has_third_pattern(analysis.bands):
        return "No third pattern shows above the noise."
    size = _third_size(analysis)
    doubt = ", so the true ones may lie outside the bands" if size > LARGE_THIRD else ""
    return f"A third pattern is {_whole_percent(size)} as large as the second{doubt}."


def leftover_notes(analysis: Analysis) -> list[str]:
    """How to read the figures of what is left over."""
    size = _whole_percent(_third_size(analysis))
    doubt = "" if has_third_pattern(analysis.bands) else " Here it may be only noise."
    return [
        "The third pattern is the strongest shape in what any two patterns leave over. It has "
        f"both signs, and is {size} as large as the second (σ₃/σ₂).{doubt}",
        "Noise has no shape. In spectra, a broad slope or offset points to a drifting baseline, "
        "and a peak to a further compound or to a peak that shifts.",
    ]


def _third_size(analysis: Analysis) -> float:
    """σ₃ / σ₂."""
    return float(analysis.singular_values[2] / analysis.singular_values[1])


def reasons(analysis: Analysis) -> str:
    """Why the suggested axes lie where they do, in the labels of the data."""
    rows, columns = views_of(analysis)
    said, kept = [], ""
    for number, end in enumerate(suggestion(analysis), 1):
        if end.reason == "distinct":
            said.append(f"pattern {number} looks absent {_places(columns, end.lines, 'column')}")
        elif end.reason == "purest":
            said.append(f"pattern {number} looks pure {_places(rows, end.lines, 'row')}")
        else:
            kept = f" Pattern {number} is that of the best fit."
    return f"This is a suggestion: {', and '.join(said)}.{kept}"


def band_notes(chosen: Patterns) -> list[str]:
    """What a band leaves out, and why these patterns stray from theirs, if they do."""
    if (band := chosen.analysis.bands.right) is None:
        return []
    if chosen.choice != "best" or shares_outside(band, chosen.mix.patterns).max() < STRAY:
        return [BAND_MEANING]
    return [
        BAND_MEANING,
        "The best fit lies partly outside its bands. They are built on the best rank-2 matrix "
        "with signs allowed, and the best nonnegative one differs from that here.",
    ]


def _purest_rows_fit_badly(photo: Analysis) -> bool:
    if photo.bands.exact or (error := purest_error(photo)) is None:
        return False
    return error > POOR_PUREST * photo.solution.relative_error


def has_third_pattern(bands: Bands) -> bool:
    return bands.third_pattern is not None and bands.third_pattern > MORE_THAN_NOISE


def _why_only_a_summary(analysis: Analysis) -> str:
    if {"sqrt", "log1p"} & set(analysis.matrix.changes):
        return (
            "Square roots and logarithms can make patterns of their own, so these two are a "
            "summary of the rescaled entries, and may not be true sources."
        )
    if is_photo(analysis) and analysis.solution.relative_error > POOR_PICTURE:
        return "Mixes of two colours miss much of this picture, so these two are only a summary."
    if is_photo(analysis) and _purest_rows_fit_badly(analysis):
        return (
            "This picture holds more than two colours and noise, so these two are only a summary."
        )
    return ""


def _firmness(analysis: Analysis) -> str:
    bands = analysis.bands
    if bands.unique:
        return "The two patterns are unique."
    change = pattern_changes(bands).max()
    if change <= ROUGH:
        how = "closely" if change <= CLOSE else "roughly"
        return f"The data pin the patterns down {how}: {_changes(bands)}."
    return f"The data alone leave the patterns wide open: {_changes(bands)}."


def _changes(bands: Bands) -> str:
    first, second = (_whole_percent(share) for share in pattern_changes(bands))
    return f"their shapes can change by {first} and {second}"


def _whole_percent(share: float) -> str:
    return "under 1 %" if share < 0.01 else f"{100 * share:.0f} %"


def _places(view: View, lines: Indices, kind: str) -> str:
    """Such as "from 560 nm to 690 nm", "in rows 5 to 17" or "in 9 columns, such as ‘a’"."""
    if view.style == "curves":
        return joined(_stretch(view, *ends, kind) for ends in view.stretches(lines))
    if view.style == "images":
        return f"in {count(lines.size, 'pixel')}"
    names = joined(_name(view.labels[at], kind) for at in lines[:EXAMPLES])
    return (
        f"in {count(lines.size, kind)}, such as {names}" if lines.size > EXAMPLES else f"in {names}"
    )


def _stretch(view: View, first: int, last: int, kind: str) -> str:
    if view.scale.unit == kind:  # The labels are no scale, so the curve runs along their places.
        return (
            f"in {kind} {first + 1}" if first == last else f"in {kind}s {first + 1} to {last + 1}"
        )
    start, end = view.labels[first], view.labels[last]
    if not view.scale.is_dates and np.ptp(view.scale.positions) > WIDE_SCALE:
        start, end = (re.sub(r"(?<=\d\d)[.,]\d+(?![\deE])", "", label) for label in (start, end))
    return f"at {start}" if first == last else f"from {start} to {end}"


def _name(label: str, kind: str) -> str:
    return label if re.fullmatch(rf"{kind} \d+", label) else quoted(label)
