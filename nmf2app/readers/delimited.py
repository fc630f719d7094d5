"""Delimited text."""

import io

import pandas as pd

from nmf2app.readers.decoding import decode
from nmf2app.readers.findings import Findings, Parsed
from nmf2app.readers.options import ReadOptions


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    text = decode(data, options, findings)
    frame = pd.read_csv(io.StringIO(text), sep=None, engine="python", index_col=0)
    return Parsed(frame.to_numpy(float), list(map(str, frame.index)), list(frame.columns))
