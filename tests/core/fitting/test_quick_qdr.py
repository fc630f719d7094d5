import numpy as np
import pytest
from sklearn.datasets import load_digits

from nmf2core.fitting.quick_qdr import quick_qdr
from nmf2core.gallery import generate
from nmf2core.problem import problem_of
from nmf2core.theory.qdr import qdr
from tests.cases import AWKWARD, STAIRS, norm

CASES = [STAIRS, generate("A2", 900, 200), load_digits().data, generate("exact", 50)]
NAMES = ["zero row and column", "two blocks", "missed block", "large identical blocks", "bipartite"]


@pytest.mark.parametrize("values", [*CASES, *(AWKWARD[name] for name in NAMES)])
def test_bins_change_the_start_by_little(values):
    svd = problem_of(values).svd
    (left, right), (exact_left, exact_right) = quick_qdr(svd), qdr(svd)
    assert min(left.min(), right.min()) >= 0
    assert norm(left @ right.T - exact_left @ exact_right.T) < np.radians(0.3) * norm(values)
