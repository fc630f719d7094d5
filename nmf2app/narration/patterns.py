"""Sentences on how far the data pin the two patterns down."""

from nmf2app.model.analysis import Analysis
from nmf2app.model.patterns import Patterns, is_photo, purest_error
from nmf2core import Bands
from nmf2core.toolkit import MORE_THAN_NOISE, pattern_changes, shares_outside

# The limits on the share of a pattern that changes place across its band.
CLOSE, ROUGH = 0.05, 0.25
POOR_PICTURE = 0.1  # This relative error is more than a camera's noise.
POOR_PUREST = 2  # With two colours plus noise, the purest rows have under twice the best error.
STRAY = 0.005  # Noise alone puts less than this share of a best pattern outside its band.
BAND_MEANING = "A band covers the choice of axes, and not the noise in each entry."


def certainty(analysis: Analysis) -> str:
    """One sentence: how well the patterns are determined, and whether a third is left out."""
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
    if has_third_pattern(bands):
        return (
            "The data hold at least a third pattern. These two are a summary, and the true "
            "sources may lie outside their bands."
        )
    return f"{_firmness(bands)}, {_what_is_left(analysis)}."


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


def _firmness(bands: Bands) -> str:
    if bands.unique:
        return "The two patterns are unique"
    change = pattern_changes(bands).max()
    if change <= CLOSE:
        return f"The data pin the patterns down closely ({_changes(bands)})"
    if change <= ROUGH:
        return f"The data pin the patterns down roughly ({_changes(bands)})"
    return f"The data leave the patterns wide open ({_changes(bands)})"


def _changes(bands: Bands) -> str:
    first, second = (_whole_percent(share) for share in pattern_changes(bands))
    return f"their shapes can change by {first} and {second}"


def _whole_percent(share: float) -> str:
    return "under 1 %" if share < 0.01 else f"{100 * share:.0f} %"


def _what_is_left(analysis: Analysis) -> str:
    rows, columns = analysis.matrix.shape
    shorter = "rows" if rows < columns else "columns"
    if min(rows, columns) == 2:
        return f"if there is no noise, which two {shorter} cannot show"
    if analysis.bands.exact:
        return "and they explain the data exactly"
    if analysis.bands.third_pattern is None:
        few = "colour channels" if is_photo(analysis) else shorter
        return f"and there are too few {few} to test for a third pattern"
    return "and no third pattern shows above the noise"
