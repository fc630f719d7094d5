"""What to see in this matrix, as plain sentences. Pages, report and command share them."""

from nmf2app.narration.shape import (
    caveats,
    clipping,
    corners,
    interval,
    minima,
    piece,
    uniqueness,
    verdict,
    widest_pair,
    zero_blocks,
)
from nmf2app.narration.solution import defects, fit, group, optimality, roles, unassigned
from nmf2app.narration.starts import disagreement, ending, standings

__all__ = [
    "caveats",
    "clipping",
    "corners",
    "defects",
    "disagreement",
    "ending",
    "fit",
    "group",
    "interval",
    "minima",
    "optimality",
    "piece",
    "roles",
    "standings",
    "unassigned",
    "uniqueness",
    "verdict",
    "widest_pair",
    "zero_blocks",
]
