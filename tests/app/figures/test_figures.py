import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from scipy import sparse

from nmf2app import figures
from nmf2app.comparison import replay
from nmf2app.comparison.runs import StartChoice, compare, start_choices
from nmf2app.examples import load_example
from nmf2app.figures import Analysis, sizing
from nmf2app.model.thinning import sample
from tests.cases import STAIRS, best_rank_two


@pytest.fixture(scope="module")
def large():
    return Analysis(load_example("leukaemia"))


def test_a_data_frame_brings_its_labels_to_the_hovers():
    table = pd.DataFrame(STAIRS, index=list("vwxyz"), columns=["<b>", "b", "c", "d"])
    rows, columns = (t for t in figures.angles(Analysis(table)).data if t.hovertext)
    assert rows.hovertext[0].startswith("v<br>") and columns.hovertext[0].startswith("&lt;b&gt;")


def test_bins_are_means_and_say_so():
    values = np.random.default_rng(0).random((240, 3))
    drawn = figures.matrix(Analysis(sparse.csr_array(values)))
    assert drawn.data[0].z == pytest.approx(values.reshape(120, 2, 3).mean(axis=1))
    assert "Binned" in drawn.layout.title.subtitle.text


def test_thinning_keeps_the_extreme_angles_and_says_so(large):
    shown = sample(large.geometry, 50)
    assert shown.rows.size == 50 and "50 of 5,000 rows" in shown.note
    assert {large.geometry.psi.argmin(), large.geometry.psi.argmax()} <= set(shown.rows)


def test_playback_is_bounded_and_follows_the_run(large):
    result = compare(large, [StartChoice("qdr"), StartChoice("random")], 1e-9)
    sweeps, run_frames = replay.frames_of_runs(large, result.runs)
    assert len(sweeps) <= replay.MAX_FRAMES < result.runs[1].sweeps
    assert run_frames[0][-1].error == pytest.approx(large.solution.error)
    assert run_frames[0][-1].geometry.psi.max() == pytest.approx(large.fitted.psi.max(), abs=1e-4)


def test_pattern_1_is_the_upper_edge_in_every_frame_of_every_start():
    analysis = Analysis(load_example("local-minimum"))
    _, run_frames = replay.frames_of_runs(analysis, compare(analysis, start_choices()).runs)
    for frame in (frame for frames in run_frames for frame in frames if frame.axes):
        for drawn, exact in zip(frame.factors, frame.geometry.factors(*frame.axes), strict=True):
            assert drawn / drawn.max(axis=0) == pytest.approx(exact / exact.max(axis=0), abs=1e-6)


def test_a_run_that_was_stopped_early_is_no_local_minimum():
    result = compare(Analysis(STAIRS), start_choices(), tolerance=1.0)
    assert {result.outcome(run) for run in result.runs} == {"still on its way"}


def test_a_local_minimum_is_marked():
    result = compare(Analysis(load_example("local-minimum")), start_choices(range(0)))
    assert [result.is_trapped(run) for run in result.runs] == [True, False, False, True]


def test_long_labels_with_a_shared_start_stay_apart():
    labels = [f"Northern regional distribution centre no. {number}" for number in range(5)]
    drawn = figures.matrix(Analysis(pd.DataFrame(STAIRS, index=labels)))
    assert list(drawn.layout.yaxis.ticktext) == [str(number) for number in range(5)]


def test_the_matrix_can_be_shown_as_its_truncated_svd():
    drawn = figures.matrix(Analysis(STAIRS), rank_two=True)
    assert drawn.data[0].z == pytest.approx(best_rank_two(STAIRS))


def test_no_marker_stands_beside_a_label():
    analysis = Analysis(STAIRS)
    drawn = [figures.angles(analysis), figures.interval_arcs(analysis)]
    assert not {"●", "◆"} & set("".join(str(figure.to_dict()) for figure in drawn))


def test_an_enlarged_figure_is_valid_and_leaves_the_original_alone():
    original = figures.heatmaps.matrix(Analysis(STAIRS))
    spec = original.to_dict()
    sizing.enlarge(spec, 1.25, 700, least_font=18)
    larger = go.Figure(spec)
    assert (larger.layout.height, larger.layout.yaxis.tickfont.size) == (700, 18)
    assert larger.layout.title.font.size == 1.25 * original.to_figure().layout.title.font.size


def test_a_figure_without_its_title_keeps_its_note(large):
    spec = figures.angles(large).to_dict()
    sizing.prepare_for_paper(spec, white=True, title=False)
    assert go.Figure(spec).layout.title.text.startswith("Thinned to")
