"""`nmf2 lecture`: the slides of a lecture, with their notes, as one HTML file."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path

from nmf2app.cli.terminal import write_page

HELP = "write the slides of a 50-minute lecture as one HTML file that needs no server"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="the file (standard output)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--slides", metavar="FILE", type=Path, help="use the slides in FILE")
    source.add_argument(
        "--copy-slides",
        metavar="FILE",
        type=Path,
        help="copy the built-in slides to a new Markdown FILE, to edit them",
    )


def run(arguments: Namespace) -> None:
    from nmf2app.course.export import lecture_file
    from nmf2app.course.markup.lecture import SOURCE

    output, copy = arguments.output, arguments.copy_slides
    source = arguments.slides or copy or SOURCE
    if output and (Path(output).suffix == ".md" or Path(output).resolve() == source.resolve()):
        raise ValueError(
            "The lecture is a web page, and would overwrite your slides. Use -o lecture.html"
        )
    if copy:
        if copy.exists():
            raise ValueError(f"{copy} exists, and your edits could be lost. Name a new file.")
        shutil.copyfile(SOURCE, copy)
        print(f"Edit {copy}, and then give that file to --slides.")
    if output or not copy:
        write_page("lecture", lambda: lecture_file(source), output)
