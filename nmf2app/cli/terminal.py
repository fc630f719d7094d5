"""Text on its way to a terminal, a pipe or a file."""

import io
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable
from pathlib import Path

WIDTH = 100


def prepare_streams() -> None:
    """Write UTF-8 to pipes and files, since Windows would choose a code page that lacks ‖ and ₂.

    A terminal keeps its own encoding, and shows an escape for a character that it lacks.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def printable(line: str) -> str:
    """Control characters in a label must not act on the terminal."""
    return "".join(mark if mark.isprintable() else " " for mark in line)


def sentences(message: str) -> list[str]:
    """A long message as one line for each sentence."""
    return re.split(r"(?<=\.)\s(?=[A-Z‘])", message) if len(message) > WIDTH else [message]


def complain(lines: Iterable[str]) -> None:
    """Print to standard error. Only a terminal gets wrapped lines, so a script can search them.

    An indented line holds flags to copy, and stays whole.
    """
    width = min(WIDTH, shutil.get_terminal_size().columns)
    for line in map(printable, lines):
        if sys.stderr.isatty() and not line.startswith(" "):
            line = textwrap.fill(line, width, break_long_words=False, break_on_hyphens=False)
        print(line, file=sys.stderr)


def write_page(title: str, build: Callable[[], bytes], output: str | None) -> None:
    """Write a web page to the file `output` or to a pipe, but never to a terminal."""
    if output:
        Path(output).write_bytes(build())
    elif sys.stdout.isatty():
        raise ValueError(f"The {title} is a web page. Name a file for it: -o {title}.html")
    else:
        sys.stdout.buffer.write(build())
