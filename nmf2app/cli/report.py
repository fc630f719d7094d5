"""`nmf2 report`: one HTML file. Plotly loads only when the command runs."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from nmf2app.cli.reading import add_reading_flags, matrix_from
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups

HELP = "write a self-contained HTML report"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-o", "--output", metavar="HTML", help="the file (standard output)")
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    from nmf2app.exports.report import report

    _check_apart(arguments.file, arguments.output)
    page = report(Groups(Analysis(matrix_from(arguments)))).encode()
    if arguments.output:
        Path(arguments.output).write_bytes(page)
    elif sys.stdout.isatty():
        raise ValueError("The report is a web page. Name a file for it: -o report.html")
    else:
        sys.stdout.buffer.write(page)


def _check_apart(source: str, target: str | None) -> None:
    if target and Path(target).resolve() == Path(source).resolve():
        raise ValueError("The report would overwrite the matrix. Give -o another name.")
