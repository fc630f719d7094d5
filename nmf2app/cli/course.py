"""`nmf2 course`: the course as one HTML file, its worksheets, and a class's hand-ins."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from nmf2app.cli.terminal import complain, printable, write_page

HELP = "write the course as one HTML file that needs no server, or collect its hand-ins"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="the file (standard output)")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--lessons", metavar="FOLDER", type=Path, help="use the lessons in FOLDER")
    source.add_argument(
        "--copy-lessons",
        metavar="FOLDER",
        type=Path,
        help="copy the built-in lessons into a new FOLDER, to edit them",
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--worksheet", metavar="N", type=int, help="write instance N of every exercise, to print"
    )
    instead.add_argument("--key", metavar="N", type=int, help="write the key to worksheet N")
    instead.add_argument(
        "--collect",
        metavar="FOLDER",
        type=Path,
        help="write the class table (CSV) of the hand-ins in a folder or a zip, and sum them up",
    )


def run(arguments: Namespace) -> None:
    if arguments.collect:
        if arguments.lessons or arguments.copy_lessons:
            raise ValueError("A hand-in names its own lessons, so give --collect no lessons.")
        _collect(arguments.collect, arguments.output)
        return
    if arguments.copy_lessons:
        _copy_lessons(arguments.copy_lessons)
        if not arguments.output:
            return
    _write(arguments)


def _write(arguments: Namespace) -> None:
    from nmf2app.course.export import course_file, worksheet_file

    folder, output = arguments.lessons, arguments.output
    if folder and not folder.is_dir():
        raise ValueError(f"{folder} is not a folder. Make one with --copy-lessons.")
    if output and Path(output).suffix == ".md":
        raise ValueError(
            "The course is a web page, and would overwrite a lesson. Use -o course.html"
        )
    if arguments.worksheet is not None:
        write_page("worksheet", lambda: worksheet_file(arguments.worksheet, folder), output)
    elif arguments.key is not None:
        write_page("key", lambda: worksheet_file(arguments.key, folder, key=True), output)
    else:
        write_page("course", lambda: course_file(folder), output)


def _collect(source: Path, output: str | None) -> None:
    """The table goes to `output` or to a pipe. A terminal gets only the summary."""
    from nmf2app.course.hand_ins.class_record import CAUTION, collect
    from nmf2app.course.hand_ins.files import files_in

    if output and Path(output).suffix.lower() != ".csv":
        raise ValueError("The class table is a CSV file. Use -o class.csv")
    record = collect(files_in(source))
    skipped = [f"Skipped {each.file}: {each.reason}." for each in record.skipped]
    if not record.hand_ins:
        complain(skipped)
        raise ValueError(f"{source} has no hand-in. Students save one on the course's first page.")
    lines = record.overview()
    if mistakes := record.common_mistakes():
        lines += ["", "The most common mistakes:"]
    for each in mistakes:
        lines += [each.headline, f"  Question: {each.question}", f"  Mistake: {each.description}"]
    lines += ["", *skipped, CAUTION]
    if output:
        Path(output).write_bytes(record.csv())
        print(*map(printable, lines), sep="\n")
    elif sys.stdout.isatty():
        print(*map(printable, lines), "For the class table, add -o class.csv", sep="\n")
    else:
        sys.stdout.buffer.write(record.csv())
        complain(lines)


def _copy_lessons(target: Path) -> None:
    from nmf2app.course.markup.lesson import FOLDER

    if target.exists() and any(target.iterdir()):
        raise ValueError(f"{target} is not empty, and your edits could be lost. Name a new folder.")
    target.mkdir(parents=True, exist_ok=True)
    for path in FOLDER.glob("*.md"):
        shutil.copyfile(path, target / path.name)
    print(f"Edit the lessons in {target}, and then give that folder to --lessons.")
