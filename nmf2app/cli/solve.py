"""`nmf2 solve`: the best factorization, its certificate and its groups, as text or JSON."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from nmf2app import narration
from nmf2app.advice import remedy_for, warning, without_stray_entry
from nmf2app.cli.grouping import add_grouping_flags, groups_from
from nmf2app.cli.reading import add_reading_flags
from nmf2app.cli.remedies import on_command_line, remedy_lines
from nmf2app.cli.terminal import printable
from nmf2app.exports.factors import factors_of
from nmf2app.exports.summary import stability_summary, summary, tree_summary, verdict_summary
from nmf2app.exports.tables import group_name
from nmf2app.model.annotation_match import leading_kind
from nmf2app.model.group_tree import GroupTree, tree_of
from nmf2app.model.groups import Groups, Side
from nmf2app.model.verdict import Verdict, verdict_of
from nmf2app.narration import belief, grouping
from nmf2app.text import abbreviations, count, size

HELP = "print the best factorization, its certificate and its groups"
MAX_PRINTED_ROWS = 40


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_grouping_flags(parser)
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    groups = groups_from(arguments)
    if arguments.json:
        print(json.dumps(_as_json(groups, arguments)))
    else:
        print("\n".join(map(printable, _as_text(groups, arguments))))


def _as_json(groups: Groups, arguments: Namespace) -> dict[str, Any]:
    analysis, verdicts = groups.analysis, _verdicts(groups)
    result = summary(analysis)
    # Unlike the verdicts, this key has the rows' score even where the matrix is too small.
    is_tested = groups.is_affordable if arguments.stability is None else arguments.stability
    result["stability"] = stability_summary(analysis.stability("row"), "row") if is_tested else None
    result["group_verdicts"] = {"rows": None, "columns": None}
    problems = [(warning(analysis), without_stray_entry(analysis))]
    for verdict in verdicts:
        result["group_verdicts"][f"{verdict.side.kind}s"] = verdict_summary(verdict)
        if verdict.are_samples:
            problems.append((belief.headline(verdict), remedy_for(verdict, analysis.matrix)))
    result["advice"] = []
    for problem, change in problems:
        if change:
            words, flags = on_command_line(change, analysis, arguments.transpose)
            result["advice"].append({"text": f"{problem} {words}", "flags": flags})
    if arguments.leaves:
        for side in groups.sides:
            result |= tree_summary(analysis, tree_of(analysis, arguments.leaves, side.kind))
    return result


def _as_text(groups: Groups, arguments: Namespace) -> Iterator[str]:
    analysis, matrix = groups.analysis, groups.analysis.matrix
    yield f"{matrix.name}: {size(matrix.shape)}"
    yield from (*matrix.notes, *narration.caveats(analysis), "")
    yield narration.optimality(analysis)
    yield from (narration.fit(analysis), narration.other_factors(analysis))
    yield from (narration.certainty(analysis), "")
    yield from grouping.two_groups(groups, leading_kind(analysis))
    if analysis.fitted.rank == 2:
        yield from grouping.agreements(groups)
    if problem := warning(analysis):
        yield from ("", problem)
        yield from remedy_lines(without_stray_entry(analysis), analysis, arguments.transpose)
    for verdict in _verdicts(groups):
        yield from ("", " ".join([belief.headline(verdict), *belief.explanation(verdict)]))
        yield from (f"  {line}" for line in belief.checks(verdict))
        if verdict.stability is None and not verdict.is_too_small:
            yield "  --stability makes the checks that are missing."
        yield from remedy_lines(remedy_for(verdict, matrix), analysis, arguments.transpose)
    trees = {}
    if arguments.leaves:
        for side in groups.sides:
            trees[side.kind] = tree_of(analysis, arguments.leaves, side.kind)
            yield from _tree_lines(groups, side, trees[side.kind])
    for name, values, side in factors_of(groups):
        yield from _factor_lines(name, values, side, trees.get(side.kind))


def _verdicts(groups: Groups) -> list[Verdict]:
    """With that on the samples first. A fit of rank 1 or 0 has no two groups to judge."""
    if groups.analysis.fitted.rank < 2:
        return []
    first = groups.side(leading_kind(groups.analysis))
    return [verdict_of(groups, side) for side in (first, groups.side(first.other_kind))]


def _tree_lines(groups: Groups, side: Side, tree: GroupTree) -> Iterator[str]:
    found = int(tree.labels.max())
    fewer = ", since no more of them differ in angle" if found < tree.leaves else ""
    yield from ("", f"The tree of the {side.kind}s has {count(found, 'leaf', 'leaves')}{fewer}.")
    for name, branch in tree.branches.items():
        leaf = f"Leaf {branch.leaf}: " if branch.leaf else ""
        yield f"{'  ' * len(name)}{leaf}{grouping.branch(groups, side, branch)}"


def _factor_lines(name: str, values: Any, side: Side, tree: GroupTree | None) -> Iterator[str]:
    heading = f"{name:<24} {'pattern 1':>12} {'pattern 2':>12}  group"
    yield from ("", f"{heading:<63} leaf" if tree else heading)
    for at, label in enumerate(abbreviations(side.labels[:MAX_PRINTED_ROWS], 24)):
        one, two = values[at]
        line = f"{label:<24} {one:12.6g} {two:12.6g}  {group_name(side.groups[at])}"
        yield f"{line:<63} {group_name(tree.labels[at])}" if tree else line
    if len(values) > MAX_PRINTED_ROWS:
        yield f"… and {len(values) - MAX_PRINTED_ROWS:,} more; --json prints them all"
