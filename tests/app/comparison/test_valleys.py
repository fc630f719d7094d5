import json

import numpy as np
import plotly.graph_objects as go
import pytest

import nmf2core
from nmf2app.comparison.methods import add_own
from nmf2app.comparison.runs import compare, start_choices
from nmf2app.comparison.valley_contrast import contrast
from nmf2app.comparison.valleys import SWEEPS, NoLandscapeError, survey
from nmf2app.examples import load_example
from nmf2app.figures.landscape_curves import landscape
from nmf2app.model.analysis import Analysis
from nmf2app.narration import comparison
from nmf2app.narration import landscape as narration
from nmf2app.scenes.landscape_data import payload

TRAP = load_example("local-minimum").values
RING = np.eye(5) + np.roll(np.eye(5), 1, axis=0)


def surveyed(matrix):
    analysis = Analysis(matrix)
    return analysis, survey(analysis, compare(analysis, start_choices()))


def product(factors):
    return factors[0] @ factors[1].T


@pytest.mark.parametrize("scale", [1, 1e-200, 1e200])
def test_the_sentence_says_why_qdr_is_trapped(scale):
    _, found = surveyed(scale * TRAP)
    assert narration.why(found, found.first_trapped).startswith(
        "QDR starts on the ridge between two valleys, and rolls into valley 2: a local minimum, "
        "0.52 % above the certified optimum."
    )
    spa = list(found.from_starts)[1]
    assert narration.why(found, spa).endswith("on the slope of valley 1: the certified optimum.")


@pytest.mark.parametrize("seed", [16, 106, 108])
def test_each_run_is_drawn_at_its_errors_and_ends_where_anls_settles(seed):
    values = nmf2core.gallery.generate("C", seed=seed, nontrivial=True)
    _, found = surveyed(values)
    assert len(found.valleys) > 1
    for run, descent in found.from_starts.items():
        kept = [sweep for sweep in SWEEPS if sweep <= run.sweeps]
        assert descent.path[:-1, 1] == pytest.approx(run.errors[kept])
        start = {"init": run.choice.method, "seed": run.choice.seed}
        end = nmf2core.factorize(values, **start, stop="paper", tolerance=1e-9)
        bottom = found.valleys[descent.valley]
        assert product(bottom.factors) == pytest.approx(end.left @ end.right.T, abs=0.05)


def test_runs_that_the_sweep_limit_ends_say_so_and_still_find_their_valleys(monkeypatch):
    _, whole = surveyed(TRAP)
    monkeypatch.setattr("nmf2app.comparison.runs._sweep_limit", lambda _: 1)
    _, short = surveyed(TRAP)
    trapped = [
        [found.is_trap(descent.valley) for descent in found.from_starts.values()]
        for found in (whole, short)
    ]
    assert trapped[0] == trapped[1] and any(trapped[0])
    result = compare(Analysis(load_example("staircase").values), start_choices(), 1e-9)
    assert comparison(result).endswith("every start needs more sweeps than it is given here.")


def test_a_contrast_counts_the_zeros_and_groups_of_the_whole_matrix():
    random = np.random.default_rng(0)
    one, two = ([np.maximum(random.normal(0.5, 1, (n, 2)), 0) for n in (40, 30)] for _ in range(2))
    found = contrast(Analysis(product(one)), tuple(one), tuple(two))
    zeros = product(one) == 0, product(two) == 0
    assert (found.best.zeros, found.other.zeros) == (zeros[0].sum(), zeros[1].sum())
    assert found.shared_zeros == (zeros[0] & zeros[1]).sum()
    assert found.other.cells == pytest.approx(product(two)[np.ix_(found.rows, found.columns)])
    assert found.best.cells.shape == (10, 7) and not found.best.cells.all()
    assert np.array_equal(found.best.groups[0], nmf2core.bipartition(product(one)).rows)


def test_a_difference_names_a_zero_that_only_one_valley_has():
    analysis, found = surveyed(nmf2core.gallery.generate("C", seed=108, nontrivial=True))
    best, other = (valley.factors for valley in found.valleys)
    assert product(other)[1, 3] == 0 < product(best)[1, 3]
    said = narration.difference(analysis, contrast(analysis, best, other))
    assert said.startswith("That fit is zero at ‘row 2’ × ‘column 4’, where valley 1’s is not")


def test_tied_valleys_trap_nobody_and_a_flat_floor_counts_as_one():
    ring, flat = payload(Analysis(RING)), payload(Analysis(np.eye(4)))
    assert [valley["height"] for valley in ring["valleys"]] == ["best"] * 5
    assert "σ₂ = σ₃" in ring["caveat"] and "σ₃ ≈ σ₄" in flat["caveat"]
    assert len(flat["valleys"]) == 1 and flat["runs"][0]["why"].startswith(
        "No start shown is trapped"
    )


def test_one_valley_is_a_claim_about_the_slice_and_the_starts_shown():
    said = payload(Analysis(load_example("staircase")))["runs"][0]["why"]
    assert said.startswith("This slice has one valley.") and said.endswith("every start shown.")


@pytest.mark.parametrize("values", [load_example("unique").values, np.eye(2), np.eye(2, 5) + 1])
def test_under_rank_three_there_is_no_landscape(values):
    with pytest.raises(NoLandscapeError, match="rank under 3"):
        surveyed(values)


def test_a_minimum_outside_the_slice_is_a_valley_too(tmp_path):
    code = "import numpy as np\ndef zeros(N, rng): return np.zeros((4, 2)), np.zeros((4, 2))"
    (tmp_path / "zeros.py").write_text(code)
    add_own(f"{tmp_path}/zeros.py:zeros")
    data = payload(Analysis(TRAP))
    assert data["valleys"][2]["error"] == pytest.approx(np.sqrt(np.sum(TRAP**2)))
    assert data["runs"][-1]["why"].startswith("zeros() ends outside this slice")
    assert data["valleys"][2]["difference"] == "That fit has lost a pattern."


def test_progress_rises_to_the_end():
    analysis, shares = Analysis(TRAP), []
    survey(analysis, compare(analysis, start_choices()), shares.append)
    assert shares == sorted(shares) and len(shares) > 10 and shares[-1] == pytest.approx(1)


@pytest.mark.parametrize("key", ["local-minimum", "digits"])
def test_the_scene_is_small_and_the_figure_valid(key):
    analysis = Analysis(load_example(key))
    assert len(json.dumps(payload(analysis), allow_nan=False, separators=(",", ":"))) < 25_000
    names = [trace.name for trace in go.Figure(landscape(analysis).to_dict()).data]
    assert {"to valley 1 (best)", "QDR", "Random"} <= set(names)
