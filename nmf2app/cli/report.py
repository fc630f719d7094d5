"""`nmf2 report`: one HTML file. Plotly loads only when the command runs."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from nmf2app.cli.grouping import add_grouping_flags, groups_from
from nmf2app.cli.reading import add_reading_flags
from nmf2app.cli.terminal import write_page
from nmf2app.model.annotation_match import leading_kind
from nmf2app.model.group_tree import tree_of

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
