"""The `nmf2` command."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence

from nmf2app.cli import course, lecture, report, serve, solve, study
from nmf2app.cli.terminal import complain, prepare_streams, sentences
from nmf2app.readers import ReadError
from nmf2app.readers.options import as_flags
from nmf2core import __version__

# Each module has `HELP`, `add_arguments` and `run`.
COMMANDS = {
    "open": serve,
    "solve": solve,
    "report": report,
    "study": study,
    "course": course,
    "lecture": lecture,
}
REFUSED = 2


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or words[0] not in (*COMMANDS, "-h", "--help", "--version"):
        words.insert(0, "open")
    prepare_streams()
    parsed = parser().parse_args(words)
    try:
        parsed.run(parsed)
    except BrokenPipeError:  # as in `nmf2 solve FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ValueError, OSError) as error:
        complain(_refusal(error))
        return REFUSED
    return 0


def _refusal(error: ValueError | OSError) -> Iterator[str]:
    """The cause, and then each doubt about the file. Each way out has a line of its own."""
    if isinstance(error, ReadError):
        for problem in error.problem, *error.doubts:
            prefix = "nmf2: " if problem is error.problem else ""
            yield from sentences(prefix + problem.text)
            yield from (f"  {way.action}: {as_flags(way.changes)}" for way in problem.fixes)
    elif isinstance(error, OSError) and error.filename:
        yield f"nmf2: Cannot open {error.filename}: {error.strerror}."
    else:
        yield f"nmf2: {' '.join(str(error).split())}"


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="nmf2",
        description="See and understand rank-2 nonnegative matrix factorization.",
        epilog="`nmf2 [FILE]` is short for `nmf2 open [FILE]`.",
    )
    top.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    subparsers = top.add_subparsers(required=True, metavar="COMMAND")
    for name, command in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=command.HELP)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return top
