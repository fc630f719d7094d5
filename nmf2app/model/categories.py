"""An annotation as a few categories, which can be coloured and counted."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nmf2app.model.groups import Side
from nmf2app.model.matrix import Value
from nmf2core.toolkit import Indices

MAX_CATEGORIES = 10
RANGES = 4
MISSING = "(missing)"


@dataclass(frozen=True, eq=False)
class Categories:
    names: list[str]
    codes: Indices  # for each row or column, its place in `names`

    def counts(self, chosen: np.ndarray) -> Indices:
        """How many of the chosen, given as positions or as a mask, are in each category."""
        return np.bincount(self.codes[chosen], minlength=len(self.names))


def categories_of(values: Sequence[Value]) -> Categories:
    """Many different numbers become four ranges. Of many different words, the rarest are pooled."""
    counts = Counter(value for value in values if value is not None)
    are_numbers = not any(isinstance(value, str) for value in counts)
    if len(counts) <= MAX_CATEGORIES:
        ordered = sorted(counts, key=float if are_numbers else str)
        members = {str(value): [value] for value in ordered}
        if len(members) < len(ordered):  # The number 1 and the text "1" are told apart.
            members = {repr(value): [value] for value in ordered}
    elif are_numbers:
        members = _ranges([value for value in values if value is not None])
    else:
        ordered = [value for value, _ in counts.most_common()]
        common, rare = ordered[: MAX_CATEGORIES - 1], ordered[MAX_CATEGORIES - 1 :]
        members = {str(value): [value] for value in common} | {f"({len(rare):,} others)": rare}
    code = {value: place for place, held in enumerate(members.values()) for value in held}
    codes = np.array([len(members) if value is None else code[value] for value in values], np.intp)
    return Categories([*members, *([MISSING] if None in values else [])], codes)


def _ranges(numbers: list) -> dict[str, list]:
    """Ranges with about equally many numbers. Equal numbers stay together."""
    quantiles = np.quantile(np.array(numbers, float), np.arange(1, RANGES) / RANGES)
    distinct = sorted(set(numbers))
    places = np.searchsorted(quantiles, np.array(distinct, float))
    held = ([distinct[at] for at in np.flatnonzero(places == place)] for place in range(RANGES))
    ranges = [each for each in held if each]
    names = [f"{each[0]:g} to {each[-1]:g}" if len(each) > 1 else f"{each[0]:g}" for each in ranges]
    if len(set(names)) < len(names):  # Six digits do not tell these ranges apart.
        names = [f"{each[0]} to {each[-1]}" for each in ranges]
    return dict(zip(names, ranges, strict=True))


def cross_table(side: Side, annotation: str) -> dict[str, list]:
    """The columns of a table that counts each category in each group."""
    categories = categories_of(side.annotations[annotation])
    headings = {1: "in group 1", 2: "in group 2"} | ({0: "in neither"} if side.size(0) else {})
    counts = {
        heading: categories.counts(side.groups == number).tolist()
        for number, heading in headings.items()
    }
    return {"value" if annotation in counts else annotation: categories.names, **counts}
