"""`nmf2 solve`: the best factorization, its certificate and its groups, as text or JSON."""

import json
import shlex
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Iterator
from typing import Any

from nmf2app import narration
from nmf2app.advice import warning
from nmf2app.cli.reading import add_reading_flags, matrix_from
from nmf2app.cli.remedies import remedies
from nmf2app.cli.terminal import printable
from nmf2app.exports.factors import factors_of
from nmf2app.exports.summary import stability_summary, summary, tree_summary
from nmf2app.exports.tables import group_name
from nmf2app.model.analysis import Analysis
from nmf2app.model.group_tree import GroupTree, tree_of
from nmf2app.model.groups import MAX_TESTED_ENTRIES, Groups
from nmf2app.narration import grouping
from nmf2app.text import count, shorten, size

HELP = "print the best factorization, its certificate and its groups"
MAX_PRINTED_ROWS = 40


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument(
        "--leaves", type=_leaves, metavar="K", help="split the rows again, into K groups"
    )
    parser.add_argument(
        "--stability",
        action=BooleanOptionalAction,
        help=f"test the groups in random halves (done up to {MAX_TESTED_ENTRIES:,} entries)",
    )
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    analysis = Analysis(matrix_from(arguments))
    tree = tree_of(analysis, arguments.leaves) if arguments.leaves else None
    is_affordable = analysis.entries <= MAX_TESTED_ENTRIES
    if arguments.stability or (arguments.stability is None and is_affordable):
        analysis.stability("row")
    if arguments.json:
        print(json.dumps(_as_json(analysis, tree, arguments)))
    else:
        print("\n".join(map(printable, _as_text(analysis, tree, arguments))))


def _as_json(analysis: Analysis, tree: GroupTree | None, arguments: Namespace) -> dict[str, Any]:
    result, problem = summary(analysis), warning(analysis)
    is_tested = analysis.has_stability("row")
    result["stability"] = stability_summary(analysis.stability("row")) if is_tested else None
    offered = remedies(analysis, arguments)
    if problem and not offered:  # The warning is worth giving even if nothing would help.
        offered = [("", [])]
    result["advice"] = [
        {"text": f"{problem} {words}".strip(), "flags": flags} for words, flags in offered
    ]
    return result | tree_summary(analysis, tree) if tree else result


def _as_text(analysis: Analysis, tree: GroupTree | None, arguments: Namespace) -> Iterator[str]:
    matrix, groups = analysis.matrix, Groups(analysis)
    yield f"{matrix.name}: {size(matrix.shape)}"
    yield from (*matrix.notes, *narration.caveats(analysis), "")
    yield narration.optimality(analysis)
    yield from (narration.fit(analysis), narration.other_factors(analysis), "")
    yield from grouping.two_groups(groups)
    if analysis.fitted.rank == 2:
        yield from grouping.agreements(groups)
        if analysis.has_stability("row"):
            yield " ".join(grouping.repetition(groups, groups.rows))
        else:
            yield "The groups were not tested in random halves; --stability does that."
    if problem := warning(analysis):
        yield from ("", f"Advice: {problem}")
        for words, flags in remedies(analysis, arguments):
            yield f"  {shlex.join(flags)}"
            yield f"      {words}"
    if tree:
        yield from _tree_lines(analysis, tree, arguments.leaves)
    yield from _factor_lines(groups, tree)


def _tree_lines(analysis: Analysis, tree: GroupTree, asked: int) -> Iterator[str]:
    found = int(tree.labels.max())
    fewer = ", since no more of its rows differ in angle" if found < asked else ""
    yield from ("", f"The tree has {count(found, 'leaf', 'leaves')}{fewer}.")
    for name, branch in tree.branches.items():
        leaf = f"Leaf {branch.leaf}: " if branch.leaf else ""
        yield f"{'  ' * len(name)}{leaf}{grouping.branch(analysis, branch)}"


def _factor_lines(groups: Groups, tree: GroupTree | None) -> Iterator[str]:
    for name, values, side in factors_of(groups):
        leaves = tree.labels if tree and side is groups.rows else None
        heading = f"{name:<24} {'component 1':>12} {'component 2':>12}  group"
        yield from ("", heading if leaves is None else f"{heading:<63} leaf")
        for at, (one, two) in enumerate(values[:MAX_PRINTED_ROWS]):
            label, group = shorten(side.labels[at]), group_name(side.groups[at])
            line = f"{label:<24} {one:12.6g} {two:12.6g}  {group}"
            yield line if leaves is None else f"{line:<63} {group_name(leaves[at])}"
        if len(values) > MAX_PRINTED_ROWS:
            yield f"… and {len(values) - MAX_PRINTED_ROWS:,} more; --json prints them all"


def _leaves(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not 1, 2, 3, …")
    return int(text)
