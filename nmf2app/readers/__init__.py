"""Files and pasted text → a finite, nonnegative labelled matrix. See docs/files.md."""

from nmf2app.readers.options import ReadOptions
from nmf2app.readers.pipeline import read_matrix
from nmf2app.readers.problems import ReadError

__all__ = ["ReadError", "ReadOptions", "read_matrix"]
