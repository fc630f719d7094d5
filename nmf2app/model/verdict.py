"""Whether to believe the two groups of one side: five checks, and the numbers behind them."""

from dataclasses import dataclass
from itertools import combinations
from typing import Literal

import numpy as np

from nmf2app.model.annotation_match import closest_annotation, leading_kind
from nmf2app.model.categories import MISSING, categories_of
from nmf2app.model.groups import NUMBERS, Groups, Side
from nmf2app.model.pattern_views import holds_curves_or_pictures
from nmf2core import Stability
from nmf2core.toolkit import (
    SUGGESTED,
    Gap,
    Indices,
    gap_in,
    least_agreement,
    renumbered,
    share_of_heavier_pairs,
)

Check = Literal["scalings", "outliers", "repeats", "confident", "gap"]

AGREEING = 0.9  # The scalings agree if any two put this share in matching groups.
SURE = 0.9  # A row is confident if this share of the random halves put it in its group.
# A handful is at most five, or one in a hundred if that is more. It is never over one in ten.
HANDFUL, HANDFUL_OF_MANY, LARGEST_HANDFUL = 5, 0.01, 0.1
FOLLOWING = 0.9  # The groups follow the totals if one has the larger in this share of the pairs.


@dataclass(frozen=True)
class Match:
    """Of the `known` members, which have a group and a value, `agreeing` are in their value's."""

    annotation: str
    agreeing: int
    known: int


@dataclass(frozen=True, eq=False)
class Verdict:
    """It is about the best cut, wherever the user has moved that."""

    side: Side
    are_samples: bool  # as far as we can tell; if not, they describe the samples
    scaling: str  # the name of the scaling that the matrix has now
    cuts: dict[str, Indices]  # by scaling, numbered like the side's groups; empty if not compared
    agreement: float | None
    stability: Stability | None  # None if it was not tested, or is too small to be
    gap: Gap | None  # None if there are too few angles to test
    is_too_small: bool
    took_shortcuts: bool  # see `Analysis.takes_shortcuts`
    is_rescaled: bool
    holds_curves_or_pictures: bool
    has_original: bool  # whether the entries from before any change of scale are known
    first_is_heavier: float  # see `share_of_heavier_pairs`
    match: Match | None  # with the closest annotation; no check uses it

    @property
    def checks(self) -> dict[Check, bool | None]:
        """Whether each has passed, or None if it could not be made."""
        found = self.stability
        # Halves that agree through the totals alone make every row look confident.
        has_confidence = found is not None and not self.may_be_only_totals
        return {
            "scalings": None if self.agreement is None else self.agreement >= AGREEING,
            "outliers": not self.outliers.size,
            "repeats": None if found is None else found.verdict == "repeats",
            "confident": 2 * self.confident > self.grouped if has_confidence else None,
            "gap": None if self.gap is None else self.gap.is_shown,
        }

    @property
    def failed(self) -> list[Check]:
        return [check for check, has_passed in self.checks.items() if has_passed is False]

    @property
    def status(self) -> Literal["passed", "failed", "untested"]:
        if self.failed:
            return "failed"
        return "passed" if all(self.checks.values()) else "untested"

    @property
    def is_gradient(self) -> bool:
        """Whether the order repeats without a gap, and more than a few outliers make it."""
        checks = self.checks
        return bool(checks["repeats"] and checks["outliers"]) and checks["gap"] is False

    @property
    def next_step(self) -> Literal["rescale", "drop", "unscale"] | None:
        """The change that is worth trying, if there is one."""
        # The mixes in curves and pictures would no longer add up under another scaling.
        can_rescale = self.scaling != SUGGESTED and not self.holds_curves_or_pictures
        if "scalings" in self.failed and can_rescale:
            return "rescale"
        if "outliers" in self.failed and self.are_samples:
            return "drop"
        # If the unscaled entries give the same groups, they can be tested without the totals.
        if self.may_be_only_totals and self.checks["scalings"]:
            return "unscale"
        return None

    @property
    def least_agreeing(self) -> tuple[str, str]:
        """The two scalings whose groups differ most. The scalings must have been compared."""
        pairs = combinations(self.cuts, 2)
        return min(pairs, key=lambda pair: least_agreement(self.cuts[name] for name in pair))

    @property
    def grouped(self) -> int:
        return int(np.count_nonzero(self.side.best_groups))

    @property
    def confident(self) -> int:
        return int(np.sum(self.stability.row_confidence >= SURE)) if self.stability else 0

    @property
    def smaller_group(self) -> Indices:
        return min((np.flatnonzero(self.side.best_groups == each) for each in NUMBERS), key=len)

    @property
    def outliers(self) -> Indices:
        """The smaller group if it is only a handful, and else none."""
        most = min(max(HANDFUL, HANDFUL_OF_MANY * self.grouped), LARGEST_HANDFUL * self.grouped)
        return self.smaller_group if self.smaller_group.size <= most else np.empty(0, np.intp)

    @property
    def follows_totals(self) -> bool:
        is_one_sided = max(self.first_is_heavier, 1 - self.first_is_heavier) >= FOLLOWING
        return is_one_sided and self.smaller_group.size > HANDFUL

    @property
    def may_be_only_totals(self) -> bool:
        is_not_shown = self.stability is not None and self.stability.verdict == "not_shown"
        return self.is_rescaled and self.follows_totals and is_not_shown

    @property
    def may_be_markers(self) -> bool:
        """Whether the smaller group is a handful that may simply carry the samples' signal."""
        return bool(self.outliers.size) and not self.are_samples


def verdict_of(groups: Groups, side: Side) -> Verdict:
    """It makes the checks that `groups` can afford. The fit must have rank 2."""
    analysis, kind = groups.analysis, side.kind
    cuts = {}
    if groups.is_compared:
        for name, split in analysis.scaled_cuts().items():
            cuts[name] = renumbered(
                split.rows if kind == "row" else split.columns, side.best_groups
            )
    angles = analysis.geometry.psi if kind == "row" else analysis.geometry.phi
    return Verdict(
        side,
        kind == leading_kind(analysis),
        analysis.scaling,
        cuts,
        least_agreement(cuts.values()) if cuts else None,
        analysis.stability(kind) if groups.is_tested(side) else None,
        analysis.memo(("gap", kind), lambda: gap_in(angles)),
        analysis.is_too_small(kind),
        analysis.takes_shortcuts,
        analysis.is_rescaled,
        holds_curves_or_pictures(analysis),
        analysis.original is not None,
        share_of_heavier_pairs(analysis.totals(kind), side.best_groups),
        close_match(side, closest_annotation(analysis), side.best_groups),
    )


def close_match(side: Side, annotation: str, groups: Indices) -> Match | None:
    """It is None unless, in each group, nearly all have a value that is mostly found there.

    A value that only a handful have would match by chance, so it never counts as agreeing.
    """
    if annotation not in side.annotations:
        return None
    categories = categories_of(side.annotations[annotation])
    counts = np.array([categories.counts(groups == number) for number in NUMBERS])
    counts = counts[:, [name != MISSING for name in categories.names]]
    is_at_home = (counts > 2 * counts[::-1]) & (counts > HANDFUL)
    agreeing = (counts * is_at_home).sum(axis=1)
    if agreeing.all() and (agreeing >= AGREEING * counts.sum(axis=1)).all():
        return Match(annotation, int(agreeing.sum()), int(counts.sum()))
    return None
