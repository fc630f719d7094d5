"""`nmf2 course`: the whole course as one HTML file."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path

from nmf2app.cli.terminal import write_page

HELP = "write the course as one HTML file that needs no server"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="HTML", help="the file (standard output)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--lessons", metavar="FOLDER", type=Path, help="use the lessons in FOLDER")
    source.add_argument(
        "--copy-lessons",
        metavar="FOLDER",
        type=Path,
        help="copy the built-in lessons into a new FOLDER, to edit them",
    )


def run(arguments: Namespace) -> None:
    from nmf2app.course.export import course_file

    if arguments.copy_lessons:
        _copy_lessons(arguments.copy_lessons)
        if not arguments.output:
            return
    if arguments.lessons and not arguments.lessons.is_dir():
        raise ValueError(f"{arguments.lessons} is not a folder. Make one with --copy-lessons.")
    if arguments.output and Path(arguments.output).suffix == ".md":
        raise ValueError(
            "The course is a web page, and would overwrite a lesson. Use -o course.html"
        )
    write_page("course", lambda: course_file(arguments.lessons), arguments.output)


def _copy_lessons(target: Path) -> None:
    from nmf2app.course.lesson import FOLDER

    if target.exists() and any(target.iterdir()):
        raise ValueError(f"{target} is not empty, and your edits could be lost. Name a new folder.")
    target.mkdir(parents=True, exist_ok=True)
    for path in FOLDER.glob("*.md"):
        shutil.copyfile(path, target / path.name)
    print(f"Edit the lessons in {target}, and then give that folder to --lessons.")
