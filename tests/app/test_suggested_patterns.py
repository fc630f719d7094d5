"""The suggestion and what is left over, in words, figures and the report."""

import base64
import csv
import io
import re

import numpy as np
import pytest
from PIL import Image
from scipy import sparse

import nmf2core
from benchmarks.bands import mean_angle
from nmf2app import cli, figures, narration, scenes
from nmf2app.examples import load_example
from nmf2app.exports.report import report
from nmf2app.figures.leftover import leftover
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import labelled
from nmf2app.model.pattern_views import views_of
from nmf2app.model.patterns import patterns_of, truth_of
from nmf2app.narration.patterns import leftover_notes, reasons
from nmf2app.readers import read_matrix
from tests.cases import STAIRS
from tests.spectra import NANOMETRES, SPECTRA, drifting, pure_at_both_ends, without_pure_rows

TITRATION = Analysis(load_example("titration"))


def test_everything_starts_at_the_suggestion_unless_axes_are_named():
    chosen, true = patterns_of(TITRATION), truth_of(TITRATION).patterns
    core = nmf2core.suggested_patterns(TITRATION.matrix.values)
    np.testing.assert_allclose(chosen.mix.patterns, core.right)
    assert mean_angle(core.right, true) < 2
    np.testing.assert_allclose(figures.patterns(TITRATION).data[2].y, core.right[:, 0])
    assert scenes.patterns(TITRATION).state["axes"] == "suggested"
    assert mean_angle(patterns_of(TITRATION, "best").mix.patterns, true) > 10
    # A lesson gives the scene no state, and its words are about the best fit.
    assert scenes.patterns(TITRATION).data["first"] == "best"
    assert patterns_of(Analysis(STAIRS), "suggested").choice == "best"


def test_the_reasons_name_the_places_in_the_datas_own_words():
    said = reasons(Analysis(without_pure_rows()))
    assert "1 looks absent from 600 nm to 698 nm" in said
    assert "2 looks absent from 400 nm to 500 nm" in said
    said = reasons(Analysis(pure_at_both_ends().values))
    assert "looks pure in rows 1 to 12" in said and "looks pure in rows 19 to 30" in said
    order = np.random.default_rng(0).permutation(30)
    named = labelled(pure_at_both_ends().values[order], [f"vial {at}" for at in order])
    found = re.findall(
        r"in 12 rows, such as ‘vial (\d+)’ and ‘vial (\d+)’", reasons(Analysis(named))
    )
    assert sorted(tuple(int(at) // 18 for at in pair) for pair in found) == [(0, 0), (1, 1)]


@pytest.mark.parametrize(("drift", "warns"), [(0.03, False), (0.3, True)])
def test_the_sentence_says_how_firm_and_then_how_large_a_third_pattern_is(drift, warns):
    matrix = drifting(drift)
    sigma, said = np.linalg.svd(matrix.values)[1], narration.certainty(Analysis(matrix))
    assert re.search(
        rf"can change by .* A third pattern is {100 * sigma[2] / sigma[1]:.0f} %", said
    )
    assert ("outside the bands" in said) == warns


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_the_residuals_and_the_third_pattern_are_those_of_a_full_svd(form):
    values = drifting(0.1).values
    analysis = Analysis(labelled(form(values), None, drifting(0.1).column_labels))
    u, sigma, vt = np.linalg.svd(values)
    residuals, pattern, amounts = leftover(analysis, views_of(analysis, "curves")).values()
    rest = values - (u[:, :2] * sigma[:2]) @ vt[:2]
    np.testing.assert_allclose([line["y"] for line in residuals.data], rest, atol=1e-6)
    assert pattern.data[0]["x"].tolist() == NANOMETRES.tolist()
    third = np.outer(amounts.data[0]["y"], pattern.data[0]["y"])
    np.testing.assert_allclose(third, sigma[2] * np.outer(u[:, 2], vt[2]), atol=1e-4)


@pytest.mark.parametrize("key", ["stains", "digits", "karate"])
def test_what_is_left_is_drawn_in_the_datas_shape(key):
    analysis = Analysis(load_example(key))
    drawn = [each.to_figure().data[0] for each in leftover(analysis, views_of(analysis)).values()]
    kinds = {"stains": "heatmap bar heatmap", "digits": "heatmap heatmap bar"}
    assert " ".join(trace.type for trace in drawn) == kinds.get(key, "heatmap bar bar")
    if key == "digits":
        left, right = analysis.geometry.points
        sizes = ((analysis.matrix.values - left @ right.T) ** 2).mean(axis=0) ** 0.5
        np.testing.assert_allclose(drawn[0].z, sizes.reshape(8, 8), atol=1e-4)


def test_the_report_of_spectra_carries_the_suggestion_and_advises_no_scaling(tmp_path, capsys):
    file, page = tmp_path / "dye.csv", tmp_path / "dye.html"
    # Samples of very different strength make the groups depend on the scaling.
    values = (
        without_pure_rows().values * np.resize([1, 1000], (30, 1)) * np.geomspace(1, 3, 30)[:, None]
    )
    header = ",".join(map(str, NANOMETRES))
    np.savetxt(file, values, delimiter=",", header=header, comments="")
    assert cli.main(["report", str(file), "--header", "-o", str(page)]) == 0
    body = page.read_text(encoding="utf-8").split("<body>")[1]
    shown = re.sub(r"<details>.*?</details>", "", body, flags=re.S)
    assert re.findall("<h2>(.*?)</h2>", shown)[0] == "The two patterns"
    assert "Can you believe them?" in body and "Can you believe them?" not in shown
    assert "depend on the scaling" in body
    assert "square roots" not in body.lower() and not capsys.readouterr().err
    packed = re.search(r'download="patterns.csv" href="data:text/csv;base64,([^"]+)', shown)[1]
    lines = list(csv.DictReader(io.StringIO(base64.b64decode(packed).decode("utf-8-sig"))))
    found = np.array([[line["pattern_1"], line["pattern_2"]] for line in lines], float)
    assert mean_angle(found, SPECTRA) < 5 and "This is a suggestion" in lines[0]["notes"]


def test_the_reports_tables_have_each_pattern_under_its_own_heading():
    analysis = Analysis(STAIRS)
    tables = re.findall(r"<table>(.*?)</table>", report(Groups(analysis)).split("<body>")[1])
    for table, factor in zip(
        tables, (analysis.solution.left, analysis.solution.right), strict=True
    ):
        headings, *lines = (re.split("<t[hd]>", line)[1:] for line in table.split("<tr>")[1:])
        places = [headings.index(f"pattern {number}") for number in (1, 2)]
        found = [[float(line[at]) for at in places] for line in lines]
        np.testing.assert_allclose(found, factor, 1e-4)


def test_a_large_photo_is_shrunk_by_averaging_its_pixels(tmp_path):
    levels = np.random.default_rng(0).integers(0, 256, (1024, 1024, 3), np.uint8)
    Image.fromarray(levels).save(tmp_path / "grain.png")
    means = levels.reshape(512, 2, 512, 2, 3).mean(axis=(1, 3)).reshape(-1, 3)
    np.testing.assert_allclose(read_matrix(tmp_path / "grain.png").values, means, atol=0.51)


def test_a_third_pattern_that_noise_could_give_is_called_so():
    noise = Analysis(np.random.default_rng(0).poisson(5, (40, 60)))
    for analysis, is_noise in (noise, True), (TITRATION, True), (Analysis(drifting(0.3)), False):
        assert ("may be only noise" in leftover_notes(analysis)[0]) == is_noise
