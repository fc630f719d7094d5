"""The arrows of a matrix that are drawn. The scenes and their figures both take them from here."""

from dataclasses import dataclass

from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import Sample, sample
from nmf2core import Geometry


@dataclass(frozen=True, eq=False)
class ShownArrows:
    sample: Sample
    original: Geometry  # of M₂, for the sampled rows and columns
    thetas: tuple[float, float]  # QDR's angles for the whole matrix, which a sample would not give

    @property
    def repaired(self) -> Geometry:
        return self.original.clipped(*self.thetas)


def shown_arrows(analysis: Analysis, limit: int) -> ShownArrows:
    """Up to `limit` rows, and as many columns."""
    whole = analysis.geometry

    def choose() -> ShownArrows:
        chosen = sample(whole, limit)
        return ShownArrows(chosen, chosen.of(whole), (whole.theta1, whole.theta2))

    return analysis.memo(("shown arrows", limit), choose)
