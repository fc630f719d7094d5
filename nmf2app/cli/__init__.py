"""The `nmf2` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from nmf2app.cli import commands
from nmf2app.cli.reading import add_reading_flags
from nmf2app.cli.serve import serve
from nmf2app.study.trials import DEFAULTS
from nmf2core import __version__
from nmf2core.initializers import STARTS

REFUSED = 2


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or words[0] not in (
        "open",
        "solve",
        "report",
        "study",
        "-h",
        "--help",
        "--version",
    ):
        words.insert(0, "open")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack ‖ and ₂
    parsed = parser().parse_args(words)
    try:
        parsed.run(parsed)
    except BrokenPipeError:  # as in `nmf2 solve FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ValueError, OSError) as error:
        print(f"nmf2: {' '.join(commands.printable(str(error)).split())}", file=sys.stderr)
        return REFUSED
    return 0


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="nmf2",
        description="See and understand rank-2 nonnegative matrix factorization.",
        epilog="`nmf2 [FILE]` is short for `nmf2 open [FILE]`.",
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    add = top.add_subparsers(required=True, metavar="COMMAND").add_parser

    opening = add("open", help="open the explorer in a browser, on FILE if given")
    opening.add_argument("file", nargs="?", metavar="FILE")
    opening.add_argument("--address", help="where to listen (localhost); 0.0.0.0 serves a class")
    opening.add_argument("--port", type=int, help="the port (8501, or the next that is free)")
    add_reading_flags(opening)
    opening.set_defaults(run=serve)

    solving = add("solve", help="print the best factorization and its certificate")
    solving.add_argument("file", metavar="FILE")
    solving.add_argument("--json", action="store_true", help="print one JSON object")
    add_reading_flags(solving)
    solving.set_defaults(run=commands.solve)

    reporting = add("report", help="write a self-contained HTML report")
    reporting.add_argument("file", metavar="FILE")
    reporting.add_argument("-o", "--output", metavar="HTML", help="the file (standard output)")
    add_reading_flags(reporting)
    reporting.set_defaults(run=commands.report)

    study = add("study", help="compare the starts on a class of matrices, as the paper does")
    study.add_argument("kind", metavar="CLASS", choices=DEFAULTS, help=", ".join(DEFAULTS))
    study.add_argument("--sizes", help="numbers of rows, such as 10,20,50")
    study.add_argument("--trials", type=int, help="matrices of each size")
    study.add_argument("--seed", type=int)
    study.add_argument("--tolerance", type=float, help="of the paper's stop rule")
    study.add_argument("--starts", help=f"some of {','.join(STARTS)}")
    study.add_argument("--csv", metavar="FILE", help="also write every measurement")
    study.set_defaults(run=commands.study)
    return top
