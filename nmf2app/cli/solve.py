"""`nmf2 solve`: the best factorization and its certificate, as text or JSON."""

import json
from argparse import ArgumentParser, Namespace

from nmf2app.cli.reading import add_reading_flags, matrix_from
from nmf2app.cli.terminal import printable
from nmf2app.exports.factors import group_name, sides
from nmf2app.exports.summary import findings, summary
from nmf2app.model.analysis import Analysis
from nmf2app.text import shorten, size

HELP = "print the best factorization and its certificate"
MAX_PRINTED_ROWS = 40


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    analysis = Analysis(matrix_from(arguments))
    result = summary(analysis)
    if arguments.json:
        print(json.dumps(result))
        return
    lines = [
        f"{result['name']}: {size(analysis.matrix.shape)}",
        *result["notes"],
        "",
        *findings(analysis),
    ]
    for name, labels, values, groups in sides(analysis):
        lines += ["", f"{name:<24} {'component 1':>12} {'component 2':>12}  group"]
        lines += [
            f"{shorten(label):<24} {one:12.6g} {two:12.6g}  {group_name(group)}"
            for label, (one, two), group in zip(
                labels[:MAX_PRINTED_ROWS], values, groups, strict=False
            )
        ]
        if len(labels) > MAX_PRINTED_ROWS:
            lines.append(f"… and {len(labels) - MAX_PRINTED_ROWS:,} more; --json prints them all")
    print("\n".join(map(printable, lines)))
