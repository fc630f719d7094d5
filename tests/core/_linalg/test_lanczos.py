import numpy as np
import pytest

import nmf2core
from nmf2app import narration
from nmf2app.model.analysis import Analysis
from nmf2core._linalg.lanczos import BASIS_SIZE, Lanczos
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import ROUGH, truncated_svd

NOISE = np.random.default_rng(0).random((300, 200))


def test_a_run_that_restarts_finds_what_lapack_finds():
    lanczos = Lanczos(Operator(NOISE), np.ones(200))
    lanczos.run(2, 1e-12)
    assert lanczos.converged and lanczos.steps > BASIS_SIZE
    assert lanczos.values[:3] ** 0.5 == pytest.approx(np.linalg.svd(NOISE, compute_uv=False)[:3])


@pytest.mark.parametrize("tolerance", [1e-14, ROUGH])
def test_a_run_that_is_out_of_steps_says_so(tolerance, monkeypatch):
    assert truncated_svd(Operator(NOISE), tolerance).converged
    monkeypatch.setattr("nmf2core._linalg.lanczos.MAX_STEPS", 6)
    assert not truncated_svd(Operator(NOISE), tolerance).converged


def test_the_caller_and_the_app_are_told(monkeypatch):
    assert narration.caveats(Analysis(NOISE)) == []
    monkeypatch.setattr("nmf2core._linalg.lanczos.MAX_STEPS", 6)
    with pytest.warns(RuntimeWarning, match="ran out of steps"):
        assert not nmf2core.solve(NOISE).certificate.optimal
    with pytest.warns(RuntimeWarning):
        assert "ran out of steps" in narration.caveats(Analysis(NOISE))[0]
