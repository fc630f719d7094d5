"""Delimited text whose extension says that it is an edge list."""

from nmf2app.readers.formats import delimited
from nmf2app.readers.plan import Parsed, Plan


def read(data: bytes, plan: Plan) -> Parsed:
    return delimited.read(data, plan, hint="edges")
