"""Text on its way to a terminal, a pipe or a file."""

import io
import sys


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
