"""`nmf2 study`: the starts compared on many matrices. pandas loads only when it runs."""

import sys
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path

from nmf2app.cli.reading import add_reading_flags, reading_options
from nmf2app.cli.terminal import complain, sentences
from nmf2app.comparison.methods import METHODS, add_own
from nmf2app.comparison.study import files
from nmf2app.comparison.study.settings import (
    DEFAULT_FOR_FILES,
    DEFAULTS,
    FILES,
    Settings,
    StudyFile,
    parse_sizes,
)
from nmf2app.comparison.study.trials import trials
from nmf2app.readers import ReadOptions
from nmf2core.toolkit import STARTS

HELP = "compare the starts on one of the paper's classes of matrices, or on a folder of your own"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", metavar="CLASS|FOLDER", help=f"{', '.join(DEFAULTS)}, or a folder of matrix files")
    add("more", nargs="*", metavar="PATH", help="further folders or files")
    add("--sizes", help="a class's numbers of rows, such as 10,20,50")
    add("--trials", type=int, help="matrices of each size, or seeds for each file")
    add("--seed", type=int)
    add("--tolerance", type=float, help="of the paper's stop rule")
    add("--starts", help=f"some of {','.join(STARTS)}, and your own as FILE.py:FUNCTION")
    add("--start", action="append", metavar="FILE.py:FUNCTION", help="add your own; repeatable")
    add("--csv", metavar="FILE", help="also write every measurement")
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    from nmf2app.cli.study_report import report
    from nmf2app.comparison.study.results import Results
    from nmf2app.narration import study as narration

    # What a user's own start prints must not land among the tables.
    with redirect_stdout(sys.stderr):
        settings = _settings(arguments)
        if arguments.csv:
            Path(arguments.csv).touch()  # Fail now, not after the run.
        results = Results(settings)
        with suppress(KeyboardInterrupt):  # Ctrl-C keeps what is finished.
            for trial in trials(settings, reading_options(arguments)):
                results.add(trial)
                if sys.stderr.isatty():
                    print(f"{results.done:,} of {settings.total:,}", end="\r")
    for say in (narration.skipped_files, narration.doubtful_files, narration.failures):
        complain(line for message in say(results) for line in sentences(message))
    if not results.runs:
        raise ValueError(narration.nothing_measured(results))
    if arguments.csv:
        with Path(arguments.csv).open("w", encoding="utf-8", errors="replace", newline="") as file:
            results.write_csv(file)
    print(report(results, reading_options(arguments)))


def _settings(arguments: Namespace) -> Settings:
    names = list(STARTS) if arguments.starts is None else arguments.starts.split(",")
    starts = [_start(name.strip()) for name in [*names, *(arguments.start or [])] if name]
    chosen = {
        "sizes": arguments.sizes and parse_sizes(arguments.sizes),
        "starts": tuple(dict.fromkeys(starts)),
        **{name: getattr(arguments, name) for name in ("trials", "seed", "tolerance")},
    }
    if arguments.kind in DEFAULTS and not arguments.more:
        base = DEFAULTS[arguments.kind]
        if reading_options(arguments) != ReadOptions():
            raise ValueError(f"Class {base.kind} is generated, not read. Leave those flags out.")
    else:
        base = replace(DEFAULT_FOR_FILES, files=_files(arguments))
    if base.kind == FILES and arguments.sizes:
        raise ValueError("Files have their own sizes. Leave --sizes out.")
    settings = replace(base, **{name: value for name, value in chosen.items() if value is not None})
    settings.check()
    return settings


def _start(name: str) -> str:
    return add_own(name).key if ":" in name or name.endswith(".py") else name


def _files(arguments: Namespace) -> tuple[StudyFile, ...]:
    """The files of the starts, and the CSV of an earlier study, may lie among the matrices."""
    paths = [Path(word) for word in (arguments.kind, *arguments.more)]
    found: dict[Path, StudyFile] = {}
    for path in paths:
        if not path.exists():
            raise ValueError(f"{path} is neither a folder nor a class ({', '.join(DEFAULTS)}).")
        for each in files.in_folder(path) if path.is_dir() else [path]:
            # Two folders may hold files of the same name.
            name = each.name if len(paths) == 1 else str(each)
            found[each.absolute()] = StudyFile(name, str(each))
    others = {Path(method.file) for method in METHODS.values() if method.source}
    if arguments.csv:
        target = Path(arguments.csv).resolve()
        if any(path.resolve() == target for path in found) and not _may_be_replaced(target):
            raise ValueError(f"--csv would overwrite {arguments.csv}, which is one of the files.")
        others.add(target)
    if kept := tuple(file for path, file in found.items() if path.resolve() not in others):
        return kept
    raise ValueError(f"There are no files to study in {', '.join(map(str, paths))}.")


def _may_be_replaced(path: Path) -> bool:
    """Whether it is empty, or the CSV of an earlier study."""
    heading = b"kind,rows,columns,seed,start,"
    with path.open("rb") as file:
        return file.read(len(heading)) in (b"", heading)
