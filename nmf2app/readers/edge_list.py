"""Delimited text whose extension says that it is an edge list."""

from nmf2app.readers import delimited
from nmf2app.readers.findings import Findings, Parsed
from nmf2app.readers.options import ReadOptions


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    return delimited.read(data, options, findings, hint="edges")
