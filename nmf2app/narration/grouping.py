"""Sentences on what the two groups are, and on the groups within them."""

import re

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.annotation_match import leading_kind
from nmf2app.model.categories import MAX_CATEGORIES, MISSING, categories_of
from nmf2app.model.group_tree import Branch
from nmf2app.model.groups import NUMBERS, Groups, Side
from nmf2app.model.verdict import close_match
from nmf2app.text import abbreviations, count, degrees, digits_to_show, lines, quoted
from nmf2core.toolkit import LEAST_ROWS, Indices

NAMED = 3
LONG_NAME, SHORTENED_NAME = 40, 32  # in letters
PILE = 0.1  # This share of the rows, at the ends of the range of angles, catches the eye.
UNTESTED_TREE = "Any group can be split again, and the splits below the first are not tested."
ANGLES = "An angle says how a row or column mixes two patterns, and a cut makes two groups."
ATTACHED = re.compile(r"Attached (‘.*?) from (‘.*?’) to [\d,]+ of the ")  # the reader's note
CHANGES = {
    "absorbance": "brightness was turned into absorbance",
    "sqrt": "square roots were taken",
    "log1p": "each entry x became log(1 + x)",
    "balance": "heavy rows and columns were scaled down",
    "rows": "each row was scaled to sum to 1",
    "columns": "each column was scaled to sum to 1",
}
METHOD = (
    "The table N was fitted as a mix of two patterns, with nothing subtracted. That is a "
    "nonnegative matrix factorization (NMF) of rank 2."
)


def table(analysis: Analysis) -> str:
    """What was fitted, for a reader who has not seen the app."""
    gaps = analysis.matrix.fitted_count
    filled = f", with {count(gaps, 'gap')} filled in" if gaps else ""
    changes = " and then ".join(CHANGES[change] for change in analysis.matrix.changes)
    first = f" First, {changes}." if changes else ""
    return f"The table has {lines(*analysis.matrix.shape)}{filled}.{first}"


def finding(analysis: Analysis, side: Side, name: str) -> str:
    """That the groups closely match an annotation, and where that comes from. Else it is empty."""
    if (match := close_match(side, name, side.groups)) is None:
        return ""
    source = source_of(analysis, name)
    described = f"{quoted(name)} from {source}" if source else quoted(name)
    known = " that have a value" if match.known < side.size(1) + side.size(2) else ""
    return (
        f"The groups agree with {described} for {match.agreeing:,} of the "
        f"{count(match.known, side.kind)}{known}."
    )


def source_of(analysis: Analysis, name: str) -> str:
    """The file that an annotation was attached from, in quotes. It is empty if no note names it."""
    notes = filter(None, map(ATTACHED.match, reversed(analysis.matrix.notes)))
    return next((note[2] for note in notes if quoted(name) in note[1]), "")


def marking(analysis: Analysis, side: Side) -> str:
    """How to read the charts of what marks this side's groups."""
    words = (
        f"A {side.other_kind} marks a group if it takes a larger share of the {side.kind}s’ sums "
        "there than in the other group. Those that do so most reliably come first, however light "
        "they are."
    )
    if analysis.original is None:
        return f"{words} The ratios are of the rescaled entries, so they are not fold changes."
    if analysis.is_rescaled:
        return f"{words} The shares are those of the entries before the change of scale."
    return words


def two_groups(groups: Groups, first: Kind = "row") -> list[str]:
    """What the groups are, one sentence at a time. The `first` side is named first."""
    rank = groups.analysis.fitted.rank
    if rank == 0:
        return ["Every entry is zero, so there are no groups."]
    said = [_group(groups, number, first) for number in NUMBERS]
    if rank == 1:
        said = ["All rows have the same proportions in the fit, so there is only one group."]
    return said + asides(groups)


def asides(groups: Groups) -> list[str]:
    """On those that are in no group, and on cuts that were moved."""
    rows, columns = (side.size(0) for side in groups.sides)
    left_out = f"Zero in the fit, and so in no group: {lines(rows, columns)}."
    return [left_out, *moved_cuts(groups)] if rows or columns else moved_cuts(groups)


def moved_cuts(groups: Groups) -> list[str]:
    return [
        f"The cut between the {side.kind}s was moved from {angle(side, side.best_cut)} to "
        f"{angle(side, side.cut)}, which changes the group of "
        f"{count(int(np.sum(side.groups != side.best_groups)), side.kind)}."
        for side in groups.sides
        if side.is_moved
    ]


def angle(side: Side, radians: float) -> str:
    """In degrees, with enough digits for the spread of this side's angles."""
    spread = float(np.nanmax(side.angles) - np.nanmin(side.angles))
    return degrees(radians, digits_to_show(spread / 100))


def marked_groups(groups: Groups, side: Side) -> list[str]:
    """For each group of samples, what it has more of. The other side's groups name members."""
    other, said = groups.side(side.other_kind), []
    for number in NUMBERS:
        members = groups.members(side, number)
        if side.kind == leading_kind(groups.analysis):
            marks = groups.contrast(other).most_distinctive(number, NAMED)
            said.append(f"Group {number} has {_counted(side, members)}{_more_of(other, marks)}.")
        else:
            said.append(f"Group {number} has {_listed(side, members)}.")
    return said


def agreement(side: Side, name: str) -> str:
    """How a few values of an annotation divide between the groups, or each group's commonest."""
    if medians := _medians(side, name):
        return f"The median {quoted(name)} is {' and '.join(medians)}."
    categories, parts = categories_of(side.annotations[name]), []
    counts = np.array([categories.counts(side.groups == number) for number in NUMBERS])
    if len(categories.names) > 1 and categories.names[-1] == MISSING:
        counts = counts[:, :-1]
    is_clear = counts.max(axis=0) > 2 * counts.min(axis=0)
    leaning = counts.argmax(axis=0)
    if leaning.size <= 2 * NAMED and is_clear.all() and np.ptp(leaning):
        first, second = (
            ", ".join(
                f"{quoted(categories.names[at])} ({counts[group, at]:,} of {counts[:, at].sum():,})"
                for at in np.flatnonzero(leaning == group)
            )
            for group in (0, 1)
        )
        return f"By {quoted(name)}, group 1 takes most of {first}, and group 2 most of {second}."
    if 1 < leaning.size <= NAMED:
        shares = " and ".join(
            f"{counts[0, at]:,} of the {counts[:, at].sum():,} {quoted(categories.names[at])}"
            for at in range(leaning.size)
        )
        return f"By {quoted(name)}, group 1 takes {shares}. Group 2 takes the rest."
    for number, own in zip(NUMBERS, counts, strict=True):
        if own.any():
            parts.append(
                f"{quoted(categories.names[own.argmax()])} in group {number} "
                f"({own.max():,} of {count(side.size(number), side.kind)})"
            )
    if not parts:
        return f"No {side.kind} of either group has a value for {quoted(name)}."
    return f"The commonest {quoted(name)} is {', and '.join(parts)}."


def agreements(groups: Groups) -> list[str]:
    """Of the first few annotations of each side."""
    return [agreement(side, name) for side in groups.sides for name in [*side.annotations][:NAMED]]


def make_up(side: Side, name: str, chosen: Indices) -> str:
    """How the chosen rows or columns divide by an annotation, the commonest first."""
    categories = categories_of(side.annotations[name])
    counts = categories.counts(chosen)
    common = [at for at in np.argsort(-counts, kind="stable") if counts[at]]
    parts = [f"{quoted(categories.names[at])} for {counts[at]:,}" for at in common[:NAMED]]
    if rest := counts[common[NAMED:]].sum():
        parts.append(f"something else for {rest:,}")
    return f"Of its {side.kind}s, {quoted(name)} is {', '.join(parts)}."


def fitted_cells(analysis: Analysis) -> list[str]:
    """The key to the marks on a heat map. It is empty if no gap was fitted."""
    if not (gaps := analysis.matrix.fitted_count):
        return []
    return [
        f"Yellow marks the {count(gaps, 'fitted cell')}. A fitted cell follows the two patterns, "
        "so it flatters the fit and the test in random halves."
    ]


def piles(analysis: Analysis, side: Side) -> list[str]:
    """A warning against reading the ends of the picture as two clusters, if it has piles there."""
    factor = analysis.solution.left if side.kind == "row" else analysis.solution.right
    pure = int(np.sum(np.count_nonzero(factor, axis=1) == 1))
    if pure < max(LEAST_ROWS, PILE * len(factor)):
        return []
    return [
        f"The fit gives {count(pure, side.kind)} one pattern only, so they pile up at the ends. "
        "Noise can do that too."
    ]


def whereabouts(groups: Groups, words: str) -> str:
    """Where the best match for a search lies, and how many more there are."""
    found = [(side, side.find(words)) for side in groups.sides]
    total = sum(places.size for _, places in found)
    if not total:
        return f"No row or column has {quoted(words.strip())} in its name."
    firsts = [(side, places[0]) for side, places in found if places.size]
    side, at = min(firsts, key=lambda first: len(first[0].labels[first[1]]))
    place = "is zero in the fit, and so in no group"
    if side.groups[at]:
        place = f"is in group {side.groups[at]}, at {angle(side, side.angles[at])}"
    more = f" The tables below list all {total:,} matches." if total > 1 else ""
    return f"{side.kind.title()} {quoted(side.labels[at])} {place}.{more}"


def branch(groups: Groups, side: Side, node: Branch) -> str:
    more = _more_of(groups.side(side.other_kind), node.distinctive(NAMED))
    than = f" than group {node.sibling}" if more else ""
    return f"Group {node.name} has {_counted(side, node.members)}{more}{than}."


def _group(groups: Groups, number: int, first: Kind) -> str:
    rows, columns = groups.sides
    ordered = (rows, columns) if first == "row" else (columns, rows)
    one, other = (_listed(side, groups.members(side, number)) for side in ordered)
    # In a graph, the same nodes are rows and columns.
    if rows.labels == columns.labels and np.array_equal(rows.groups, columns.groups):
        return f"Group {number} has {one}, and the same {ordered[1].kind}s."
    return f"Group {number} has {one} and {other}."


def _medians(side: Side, name: str) -> list[str]:
    """Of an annotation that is a measurement in each group. There are none for any other."""
    values = side.annotations[name]
    distinct = set(values) - {None}
    if len(distinct) <= MAX_CATEGORIES or any(isinstance(value, str) for value in distinct):
        return []
    numbers = np.array(values, float)
    members = {number: numbers[(side.groups == number) & ~np.isnan(numbers)] for number in NUMBERS}
    return [f"{np.median(own):.4g} in group {k}" for k, own in members.items() if own.size]


def _more_of(side: Side, marks: Indices) -> str:
    """Single pixels are not worth naming."""
    return f", with more of {_names(side, marks)}" if marks.size and not side.image else ""


def _counted(side: Side, members: Indices) -> str:
    """With their names only if they are few."""
    return _listed(side, members) if members.size <= NAMED else count(members.size, side.kind)


def _listed(side: Side, members: Indices) -> str:
    if not members.size or side.image:
        return count(members.size, side.kind)
    more = ", …" if members.size > NAMED else ""
    return f"{count(members.size, side.kind)} ({_names(side, members[:NAMED])}{more})"


def _names(side: Side, chosen: Indices) -> str:
    names = [side.labels[at] for at in chosen]
    if max(map(len, names)) > LONG_NAME:
        names = abbreviations(names, SHORTENED_NAME)
    return ", ".join(map(quoted, names))
