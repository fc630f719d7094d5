"""The commands that print a result. Plotly and pandas load only where they are needed."""

import json
import sys
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from nmf2app.analysis import Analysis
from nmf2app.cli.reading import reading_options
from nmf2app.exports.factors import group_name, sides
from nmf2app.exports.summary import findings, summary
from nmf2app.matrix import LabelledMatrix
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.sharing.workspace import SUFFIX, load_workspace
from nmf2app.study.trials import DEFAULTS, Measurement, parse_sizes, trials
from nmf2app.text import count, shorten, size

MAX_PRINTED_ROWS = 40


def solve(arguments: Namespace) -> None:
    analysis = Analysis(_matrix(arguments))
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


def report(arguments: Namespace) -> None:
    from nmf2app.exports.report import report as html_report

    _check_apart(arguments.file, arguments.output)
    page = html_report(Analysis(_matrix(arguments))).encode()
    if arguments.output:
        Path(arguments.output).write_bytes(page)
    elif sys.stdout.isatty():
        raise ValueError("The report is a web page. Name a file for it: -o report.html")
    else:
        sys.stdout.buffer.write(page)


def study(arguments: Namespace) -> None:
    from nmf2app.study import published, tables

    chosen = {
        "sizes": arguments.sizes and parse_sizes(arguments.sizes),
        "starts": arguments.starts and tuple(dict.fromkeys(arguments.starts.split(","))),
        **{name: getattr(arguments, name) for name in ("trials", "seed", "tolerance")},
    }
    settings = replace(
        DEFAULTS[arguments.kind], **{k: v for k, v in chosen.items() if v is not None}
    )
    settings.check()
    if arguments.csv:
        Path(arguments.csv).touch()  # fail now, not after the run
    measurements: list[Measurement] = []
    done = 0
    with suppress(KeyboardInterrupt):  # Ctrl-C keeps what is finished
        for found in trials(settings):
            measurements += found
            done += 1
            if sys.stderr.isatty():
                print(f"{done:,} of {settings.total:,}", end="\r", file=sys.stderr)
    if not measurements:
        raise ValueError("No nontrivial matrix was drawn. Try a smaller size.")
    table = tables.frame(measurements)
    if arguments.csv:
        table.to_csv(arguments.csv, index=False)
    cases = len(table) // len(settings.starts)
    print(
        f"Class {settings.kind}: {count(cases, 'matrix', 'matrices')}; {done - cases} skipped for "
        f"want of a nontrivial draw. The first table is for {table.rows.max():,} rows; brackets "
        f"hold the paper's figures, for {published.SIZES[settings.kind]:,}.",
        tables.as_markdown(tables.summary(table)),
        tables.as_markdown(tables.distances(table)),
        sep="\n\n",
    )


def printable(line: str) -> str:
    """Control characters in a label must not act on the terminal."""
    return "".join(mark if mark.isprintable() else " " for mark in line)


def _matrix(arguments: Namespace) -> LabelledMatrix:
    options = reading_options(arguments)
    if not arguments.file.lower().endswith(SUFFIX):
        return read_matrix(arguments.file, options)
    if options != ReadOptions():
        raise ValueError("A workspace opens as it was saved. Leave the reading flags out.")
    return load_workspace(arguments.file).matrix


def _check_apart(source: str, target: str | None) -> None:
    if target and Path(target).resolve() == Path(source).resolve():
        raise ValueError("The report would overwrite the matrix. Give -o another name.")
