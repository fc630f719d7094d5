"""`nmf2 study`: the starts compared on many matrices. pandas loads only when it runs."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from nmf2app.comparison.study.trials import DEFAULTS, Measurement, parse_sizes, trials
from nmf2app.text import count
from nmf2core.toolkit import STARTS

HELP = "compare the starts on a class of matrices, as the paper does"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", metavar="CLASS", choices=DEFAULTS, help=", ".join(DEFAULTS))
    parser.add_argument("--sizes", help="numbers of rows, such as 10,20,50")
    parser.add_argument("--trials", type=int, help="matrices of each size")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--tolerance", type=float, help="of the paper's stop rule")
    parser.add_argument("--starts", help=f"some of {','.join(STARTS)}")
    parser.add_argument("--csv", metavar="FILE", help="also write every measurement")


def run(arguments: Namespace) -> None:
    from nmf2app.comparison.study import published, tables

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
