"""Choosing what to draw of a matrix that is too big to draw whole."""

from dataclasses import dataclass

import numpy as np

from nmf2core import Geometry
from nmf2core.toolkit import Array, Indices


@dataclass(frozen=True, eq=False)
class Sample:
    """Some rows and columns that have an angle, in their original order."""

    rows: Indices
    columns: Indices
    note: str  # empty if none was left out

    def of(self, geometry: Geometry) -> Geometry:
        rows, columns = self.rows, self.columns
        return Geometry(
            geometry.psi[rows],
            geometry.phi[columns],
            geometry.row_lengths[rows],
            geometry.column_lengths[columns],
        )


def sample(geometry: Geometry, limit: int) -> Sample:
    """Up to `limit` rows and columns: both extreme angles, the longest, and an even spread."""
    kept, said = [], []
    for angles, lengths, kind in (
        (geometry.psi, geometry.row_lengths, "rows"),
        (geometry.phi, geometry.column_lengths, "columns"),
    ):
        present = np.flatnonzero(lengths > 0)
        kept.append(present[_spread(angles[present], lengths[present], limit)])
        if present.size > limit:
            said.append(f"{kept[-1].size:,} of {present.size:,} {kind}")
    note = f"Thinned to {' and '.join(said)}; extreme angles kept" if said else ""
    return Sample(kept[0], kept[1], note)


def heaviest(factor: Array, limit: int) -> Indices:
    """Up to `limit` rows of L or R, in their original order."""
    return np.sort(np.argsort(-factor.max(axis=1), kind="stable")[:limit])


def evenly(count: int, limit: int) -> Indices:
    """Up to `limit` of range(count), with both ends."""
    return np.linspace(0, count - 1, min(count, limit)).round().astype(np.intp)


def _spread(angles: Array, lengths: Array, limit: int) -> Indices:
    if angles.size <= limit:
        return np.arange(angles.size)
    longest = np.argpartition(-lengths, limit // 10)[: limit // 10]
    chosen = np.union1d(longest, [angles.argmin(), angles.argmax()])
    rest = np.argsort(angles)
    rest = rest[~np.isin(rest, chosen)]
    return np.union1d(chosen, rest[evenly(rest.size, limit - chosen.size)])
