"""Text on its way to a terminal."""


def printable(line: str) -> str:
    """Control characters in a label must not act on the terminal."""
    return "".join(mark if mark.isprintable() else " " for mark in line)
