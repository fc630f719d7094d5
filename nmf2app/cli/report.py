"""`nmf2 report`: one HTML file. Plotly loads only when the command runs."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path

from nmf2app.advice import remedy_for
from nmf2app.cli.grouping import add_grouping_flags, groups_from
from nmf2app.cli.reading import add_reading_flags
from nmf2app.cli.remedies import remedy_lines
from nmf2app.cli.terminal import complain, write_page
from nmf2app.model.annotation_match import leading_kind
from nmf2app.model.group_tree import tree_of
from nmf2app.model.groups import Groups
from nmf2app.model.pattern_views import holds_curves_or_pictures
from nmf2app.model.verdict import verdict_of
from nmf2app.narration import belief

HELP = "write a self-contained HTML report"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-o", "--output", metavar="HTML", help="the file (standard output)")
    add_grouping_flags(parser)
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    from nmf2app.exports.report import report

    if arguments.output and Path(arguments.output).resolve() == Path(arguments.file).resolve():
        raise ValueError("The report would overwrite the matrix. Give -o another name.")
    groups = groups_from(arguments)
    analysis, leaves = groups.analysis, arguments.leaves
    tree = tree_of(analysis, leaves, leading_kind(analysis)) if leaves else None
    write_page("report", lambda: report(groups, tree=tree).encode(), arguments.output)
    complain(_scaling_hint(groups, arguments.transpose))


def _scaling_hint(groups: Groups, is_transposed: bool) -> Iterator[str]:
    """Whoever sends the report on should first hear that its groups depend on the scaling."""
    analysis = groups.analysis
    if analysis.fitted.rank < 2 or holds_curves_or_pictures(analysis):
        return
    verdict = verdict_of(groups, groups.side(leading_kind(analysis)))
    if "scalings" in verdict.failed:
        yield " ".join([belief.headline(verdict), *belief.explanation(verdict)])
        yield from remedy_lines(remedy_for(verdict, analysis.matrix), analysis, is_transposed)
