"""The flags on the groups that `nmf2 solve` and `nmf2 report` share."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace

from nmf2app.cli.reading import matrix_from
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import MAX_TESTED_ENTRIES, Groups


def add_grouping_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--leaves",
        type=_leaves,
        metavar="K",
        help="split the rows again into K groups, and the columns too",
    )
    parser.add_argument(
        "--stability",
        action=BooleanOptionalAction,
        help=f"test the groups in random halves (done up to {MAX_TESTED_ENTRIES:,} entries)",
    )


def groups_from(arguments: Namespace) -> Groups:
    return Groups(Analysis(matrix_from(arguments)), halves=arguments.stability)


def _leaves(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not 1, 2, 3, …")
    return int(text)
