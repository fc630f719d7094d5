"""Matrices that several test modules share."""

import json
from pathlib import Path

import numpy as np
from hypothesis import strategies as st
from scipy import linalg, sparse

DATA = Path(__file__).parent / "data"
RELEASED_LESSONS = DATA / "lessons_fcbfd11"
LATER_LESSONS, RELEASED_SLIDES = DATA / "lessons_2351f97", DATA / "lecture_2351f97.md"
AUTHORS = json.loads((DATA / "authors_qdr.json").read_text())["cases"]
LOCAL_MINIMA = json.loads((DATA / "local_minima.json").read_text())["cases"]
MANY_MINIMA = json.loads((DATA / "missed_by_solve.json").read_text())["cases"]
METHODS = ["qdr", "spa", "nndsvd", "nnsvdlrc", "random"]

STAIRS = np.array([[9.0, 6, 1, 0], [5, 7, 2, 0], [1, 4, 6, 3], [0, 1, 5, 8], [0, 0, 2, 9]])
_block = np.array([[3.0, 1], [1, 2], [2, 2]])
_large_block = np.random.default_rng(0).random((70, 50)) ** 4


def bipartite(block):
    rows, columns = block.shape
    return np.block([[np.zeros((rows, rows)), block], [block.T, np.zeros((columns, columns))]])


# Ordinary inputs that the paper assumes away.
AWKWARD = {
    "zero row and column": np.insert(np.insert(STAIRS, 2, 0, axis=0), 1, 0, axis=1),
    "rank 0": np.zeros((3, 4)),
    "rank 1": np.outer([1.0, 2, 3], [4, 0, 5, 6]),
    "one entry": np.array([[5.0]]),
    "one row": np.array([[1.0, 2, 3]]),
    "one column": np.array([[1.0], [0], [3]]),
    "2 by 2": np.array([[1.0, 2], [3, 4]]),
    "identity 2": np.eye(2),
    "identity 5": np.eye(5),
    "two blocks": linalg.block_diag(_block, 0.8 * _block.T),
    "three blocks": linalg.block_diag(_block, 0.8 * _block.T, [[0.5]]),
    "missed block": linalg.block_diag(STAIRS, [[0.5, 0.2]]),
    "identical blocks": linalg.block_diag(_block, _block),
    "three identical blocks": linalg.block_diag(_block, _block, _block),
    "large identical blocks": linalg.block_diag(_large_block, _large_block),
    "barely joined blocks": linalg.block_diag(_large_block, _large_block) + 1e-18,
    "bipartite": bipartite(_block),
    "large bipartite": bipartite(_large_block),
    "second tie": np.ones((4, 4)) + np.eye(4),
    "large rank 1": np.outer(np.arange(80.0), np.arange(60.0)),
    "large constant": np.ones((70, 60)),
    "large zero": np.zeros((70, 60)),
    "huge": STAIRS * 1e200,
    "tiny": STAIRS * 1e-200,
    "uint8": (STAIRS * 28).astype(np.uint8),
    "bool": STAIRS > 2,
}


def dense(values):
    return values.toarray() if sparse.issparse(values) else np.asarray(values, dtype=float)


def norm(values):
    """Frobenius, without overflow."""
    return linalg.norm(np.ravel(values).astype(float))


def best_rank_two(values):
    u, sigma, vt = np.linalg.svd(dense(values), full_matrices=False)
    return (u[:, :2] * sigma[:2]) @ vt[:2]


@st.composite
def matrices(draw, smallest=3, largest=9):
    """Positive and skewed, so that M₂ is often negative somewhere and values do not tie."""
    shape = draw(st.tuples(*[st.integers(smallest, largest)] * 2))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    return random.random(shape) ** draw(st.sampled_from([1, 3, 5])) + 1e-4


# Labels that something on the way to the screen or a file could take for code.
TRICKY = ["=1+1", "<b>x</b>", "</script>", "$a_1$", "50% & more"]
MORE_TRICKY = ["**b** :smile:", "[a](b) %{x}", "www.example.org", "a -> b"]
