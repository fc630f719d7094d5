"""The file that `nmf2 FILE` hands to the app, which runs in the same process."""

from dataclasses import dataclass

from nmf2app.readers import ReadOptions


@dataclass(frozen=True)
class File:
    name: str
    data: bytes
    options: ReadOptions


FILES: list[File] = []  # at most one
