"""What to see in this matrix, as plain sentences. Pages, report and command share them."""

from nmf2app.narration.arrows import (
    caveats,
    clipping,
    corners,
    interval,
    minima,
    piece,
    verdict,
    widest_pair,
    zero_blocks,
)
from nmf2app.narration.patterns import band_notes, certainty
from nmf2app.narration.solution import defects, fit, optimality, other_factors, roles
from nmf2app.narration.starts import comparison, disagreement, ending

__all__ = [
    "band_notes",
    "caveats",
    "certainty",
    "clipping",
    "comparison",
    "corners",
    "defects",
    "disagreement",
    "ending",
    "fit",
    "interval",
    "minima",
    "optimality",
    "other_factors",
    "piece",
    "roles",
    "verdict",
    "widest_pair",
    "zero_blocks",
]
