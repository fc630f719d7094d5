import sys

import numpy as np
import pytest

from nmf2app.comparison.methods import METHODS
from nmf2app.examples import load_example

OWN_STARTS = """
import os, sys
import numpy as np

def ones(N):
    return np.ones((N.shape[0], 2)), np.ones((N.shape[1], 2))

def columns(N, rng):
    print("chatter")
    return N[:, :2], ones(N)[1]

def unrepeatable(N, rng):
    return np.random.default_rng().random((N.shape[0], 2)), ones(N)[1]

def vandal(N, rng):
    N[:] = 0
    return rng.random((N.shape[0], 2)), ones(N)[1]

def square_only(N, rng):
    assert N.shape[0] == N.shape[1], "N must be square"
    return columns(N, rng)

def raises(N, rng): return 1 / 0
def exits(N, rng): sys.exit("enough")
def crashes(N, rng): os._exit(1)
def nothing(N, rng): pass
def misshapen(N, rng): return ones(N)[0].T, ones(N)[1]
def nan(N, rng): return np.nan * ones(N)[0], ones(N)[1]
def negative(N, rng): return ones(N)[0], -ones(N)[1]
def ragged(N, rng): return [[1, 2], [3]], "right"
qdr = constructor = columns
"""


@pytest.fixture(autouse=True)
def only_the_built_in_starts(monkeypatch):
    known = dict(METHODS)
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield
    METHODS.clear()
    METHODS.update(known)


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(OWN_STARTS)
    return tmp_path / "mine.py"


@pytest.fixture
def folder(tmp_path):
    """Two matrices, of which the second traps QDR, and a file that is none."""
    place = tmp_path / "matrices"
    place.mkdir()
    for name, key in (("plants.csv", "staircase"), ("trap.csv", "local-minimum")):
        np.savetxt(place / name, load_example(key).values, "%d", ",")
    (place / "notes.txt").write_text("Nothing but words.\n")
    return place
