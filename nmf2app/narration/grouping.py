"""Sentences on the two groups, and on whether to believe them."""

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.model.categories import categories_of
from nmf2app.model.group_tree import Branch
from nmf2app.model.groups import NUMBERS, Groups, Side
from nmf2app.text import count, degrees, digits_to_show, lines, percent, quoted
from nmf2core.toolkit import LEAST_COLUMNS, LEAST_ROWS, REPEATS_ABOVE, Indices

NAMED = 3
SURE = 0.9  # A row is sure of its group if this share of the random halves put it there.
PILE = 0.1  # This share of the rows, at the ends of the range of angles, catches the eye.
UNTESTED_TREE = "Any group can be split again, and the splits below the first are not tested."
DISTINCTIVE = (
    "A column marks a group if it takes a larger share of the rows’ sums there than in the other "
    "group. Those that do so most reliably come first, however light they are. "
    "Rows mark the groups of columns in the same way."
)


def method(analysis: Analysis) -> str:
    """What was done, for a reader who has not seen the app."""
    gaps = analysis.matrix.fitted_count
    filled = f", with {count(gaps, 'gap')} filled in," if gaps else ""
    return (
        f"A table N of {lines(*analysis.matrix.shape)}{filled} was fitted as a mix of two "
        "patterns, with nothing subtracted: a nonnegative matrix factorization (NMF) of rank 2. "
        "The angle of a row or column says how it mixes the two, and a cut between the angles "
        "makes two groups. Each group is listed with the members that mark it most clearly."
    )


def two_groups(groups: Groups) -> list[str]:
    """What the groups are, one sentence at a time."""
    rank = groups.analysis.fitted.rank
    if rank == 0:
        return ["Every entry is zero, so there are no groups."]
    said = [_group(groups, number) for number in NUMBERS]
    if rank == 1:
        said = ["All rows have the same proportions in the fit, so there is only one group."]
    rows, columns = (side.size(0) for side in groups.sides)
    if rows or columns:
        said.append(f"Zero in the fit, and so in no group: {lines(rows, columns)}.")
    return said + moved_cuts(groups)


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


def repetition(groups: Groups, side: Side) -> tuple[str, str]:
    """Whether this side's order repeats in random halves: a verdict, and what lies behind it."""
    kind, other = side.kind, side.other_kind
    if not groups.is_tested(side):
        return (
            f"The order of the {kind}s has not been tested.",
            "That takes long on a matrix this large.",
        )
    found = groups.analysis.stability(kind)
    if found.verdict == "too_small":
        return (
            f"The matrix is too small to test the {kind}s.",
            f"That takes {LEAST_ROWS} {kind}s and {LEAST_COLUMNS} {other}s that are not zero. "
            "Any matrix can be cut in two, so judge this cut by what you know.",
        )
    score = f"(score {found.score:.1f}; noise seldom passes {REPEATS_ABOVE:g})"
    if found.verdict == "not_shown":
        return (
            f"The order of the {kind}s is not shown to repeat.",
            f"Random halves of the {other}s do not order them alike {score}. "
            "The groups may be real, but noise would look like this too.",
        )
    sure = int(np.sum(groups.confidence(side) >= SURE))
    return (
        f"The order of the {kind}s repeats.",
        f"Random halves of the {other}s order them alike {score}, and {sure:,} of "
        f"{count(side.size(1) + side.size(2), kind)} keep their group in at least "
        f"{percent(SURE)} of the halves. A smooth gradient repeats too, so this does not "
        "prove a gap.",
    )


def agreement(side: Side, name: str) -> str:
    """Where each of a few values of an annotation mostly lies, or else each group's commonest."""
    categories, parts = categories_of(side.annotations[name]), []
    counts = np.array([categories.counts(side.groups == number) for number in NUMBERS])
    is_clear = counts.max(axis=0) > 2 * counts.min(axis=0)
    leaning = counts.argmax(axis=0)
    if 2 < len(categories.names) <= 2 * NAMED and is_clear.all() and np.ptp(leaning):
        first, second = (
            ", ".join(
                f"{quoted(categories.names[at])} ({counts[group, at]:,} of {counts[:, at].sum():,})"
                for at in np.flatnonzero(leaning == group)
            )
            for group in (0, 1)
        )
        return f"By {quoted(name)}, group 1 takes most of {first}, and group 2 most of {second}."
    for number in filter(side.size, NUMBERS):
        own = counts[number - 1]
        parts.append(
            f"{quoted(categories.names[own.argmax()])} in group {number} "
            f"({own.max():,} of {count(side.size(number), side.kind)})"
        )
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
        f"Yellow marks the {count(gaps, 'fitted cell')}. A fitted cell follows the two components, "
        "so it flatters the fit and the test in random halves."
    ]


def piles(groups: Groups) -> list[str]:
    """A warning against reading the ends of the picture as two clusters, if it has piles there."""
    solution = groups.analysis.solution
    for side, factor in zip(groups.sides, (solution.left, solution.right), strict=True):
        pure = int(np.sum(np.count_nonzero(factor, axis=1) == 1))
        if pure >= max(LEAST_ROWS, PILE * len(factor)):
            return [
                f"The fit gives {count(pure, side.kind)} one component only, so they pile up at "
                "the ends. Noise can do that too."
            ]
    return []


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


def branch(analysis: Analysis, node: Branch) -> str:
    matrix, size = analysis.matrix, node.rows.size
    rows = _listed(node.rows, matrix.row_labels, "row") if size <= NAMED else count(size, "row")
    if not (marks := [quoted(matrix.column_labels[at]) for at in node.distinctive(NAMED)]):
        return f"Group {node.name} has {rows}."
    return (
        f"Group {node.name} has {rows}, with more of {', '.join(marks)} than group {node.sibling}."
    )


def _group(groups: Groups, number: int) -> str:
    down, across = (
        _listed(groups.members(side, number), side.labels, side.kind) for side in groups.sides
    )
    rows, columns = groups.sides
    # In a graph, the same nodes are rows and columns.
    if rows.labels == columns.labels and np.array_equal(rows.groups, columns.groups):
        return f"Group {number} has {down}, and the same columns."
    return f"Group {number} has {down} and {across}."


def _listed(members: Indices, labels: tuple[str, ...], kind: str) -> str:
    names = [quoted(labels[at]) for at in members[:NAMED]] + ["…"] * (members.size > NAMED)
    return count(members.size, kind) + (f" ({', '.join(names)})" if names else "")
