"""The flags that say how to read a file: one for each field of ReadOptions."""

import argparse
from dataclasses import fields

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.readers.changes.applying import apply_changes
from nmf2app.readers.options import ANNOTATIONS, CHANGES, CHOICES, DELIMITERS, ROLES, changed
from nmf2app.readers.pipeline import with_annotations
from nmf2app.readers.plan import Plan
from nmf2app.sharing.workspace import SUFFIX, load_workspace


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    either = argparse.BooleanOptionalAction
    add = parser.add_argument_group("reading the file (guessed unless given)").add_argument
    add("--member", metavar="NAME", help="the file within an archive of several")
    add("--stack", action="store_true", help="a row for each file of a folder or an archive")
    add("--sheet", metavar="NAME", help="the sheet of a workbook, by name or number")
    add("--variable", metavar="NAME", help="the array of a file that holds several")
    add("--frame", metavar="N", help="the frame of a picture that has several")
    add("--full-size", action="store_true", help="do not shrink a large picture")
    about = f"the axis of a stack that gives the columns: {', '.join(CHOICES['band_axis'])}"
    add("--band-axis", choices=CHOICES["band_axis"], metavar="AXIS", help=about)
    add("--bits", type=_count, metavar="N", help="the bits that a 16-bit picture really uses")
    add("--encoding", metavar="NAME", help="the text encoding, such as cp1250")
    add("--delimiter", metavar="NAME", help=f"{', '.join(DELIMITERS)}, or one symbol")
    add("--decimal", choices=CHOICES["decimal"], help="the decimal mark")
    add("--skip-rows", type=_count, metavar="N", help="the number of lines above the table")
    add("--header", action=either, help="whether the first row holds column names")
    add("--corner", action=either, help="whether the header has a cell above the row labels")
    add("--label-columns", type=_count, metavar="N", help="how many leading columns are labels")
    add("--layout", choices=CHOICES["layout"], help="a matrix, an edge list, or row, column, value")
    add("--undirected", action="store_true", help="count each edge in both directions")
    add("--directed", action="store_true", help="count each edge in one direction only")
    add("--keep-totals", action="store_true", help="keep rows and columns of totals")
    for line in ("row", "column"):
        about = f"give a {line} one of the roles {', '.join(ROLES)}; repeatable"
        add(f"--{line}-roles", action="append", metavar="LABEL=ROLE", help=about)
    for line in ("row", "column"):
        about = f"attach a table to the {line}s by label: a file, or another sheet or object"
        add(f"--{line}-annotations", metavar="FILE", help=about)

    add = parser.add_argument_group("changing the matrix (in this order)").add_argument
    for line in ("row", "column"):
        add(f"--drop-{line}s", action="append", metavar="LABEL", help=f"drop a {line}; repeatable")
    for line in ("row", "column"):
        about = f"keep the {line}s whose labels hold a number in this range, such as 415:690"
        add(f"--keep-{line}s", metavar="LOW:HIGH", help=about)
    add("--missing", choices=CHOICES["missing"], help="fill or drop missing entries")
    add("--negative", choices=CHOICES["negative"], help="set negative entries to 0, or raise all")
    for line in ("row", "column"):
        about = f"the {line}s are an image's pixels: 50x40, or 50x40F if column by column"
        add(f"--{line}-shape", metavar="HxW", help=about)
    add("--transpose", action="store_true", help="swap rows and columns")
    add("--absorbance", action="store_true", help="replace brightness I by -log((I + 1)/256)")
    add("--sqrt", action="store_true", help="replace each entry by its square root")
    add("--log1p", action="store_true", help="replace each entry x by log(1 + x)")
    add(
        "--normalise",
        choices=CHOICES["normalise"],
        help="make each row or column sum to 1, or balance: scale the heavy ones down",
    )


def reading_options(arguments: argparse.Namespace) -> ReadOptions:
    given = {field.name: getattr(arguments, field.name) for field in fields(ReadOptions)}
    return ReadOptions(**{name: value for name, value in given.items() if value is not None})


def matrix_from(arguments: argparse.Namespace) -> LabelledMatrix:
    options = reading_options(arguments)
    if not arguments.file.lower().endswith(SUFFIX):
        return read_matrix(arguments.file, options)
    if changed(options).keys() - {*CHANGES, *ANNOTATIONS}:
        raise ValueError("A workspace opens as it was saved. Leave the reading flags out.")
    matrix = with_annotations(load_workspace(arguments.file).matrix, Plan(options))
    return apply_changes(matrix, options)


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not 0, 1, 2, …")
    return int(text)
