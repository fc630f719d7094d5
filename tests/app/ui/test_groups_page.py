"""Groups, and the advice and changes that it shares with Matrix."""

from dataclasses import replace

import numpy as np
import pytest
from sklearn.datasets import load_iris, load_wine

import nmf2core
from nmf2app.examples import load_example
from nmf2app.model import groups
from nmf2app.model.matrix import Doubt, labelled
from nmf2app.sharing import chosen_matrix
from nmf2app.ui.changing import MAX_STEPS
from nmf2app.ui.importer.draft import Draft
from nmf2app.ui.shell import short_name
from tests.app.ui.test_pages import opened, said

WINE = load_wine()
TWO_WINES = labelled(WINE.data[WINE.target != 1], None, WINE.feature_names, "wine.csv")
MISTYPED = load_iris().data
MISTYPED[70, 2] *= 10


def click(app, label):
    next(each for each in app.button if each.label.replace("\\", "") == label).click().run()
    assert not app.exception


def current(app):
    return app.session_state.session.chosen


def test_noise_and_real_groups_get_different_pages():
    noise = labelled(np.random.default_rng(1).poisson(5, (60, 30)))
    assert "rows is not shown to repeat" in said(app := opened("Groups", chosen_matrix.own(noise)))
    assert not app.success
    assert "Noise would look like this too" in said(app)
    app = opened("Groups", chosen_matrix.example("southern-women"))
    assert "rows pass all" in app.success[0].value


def test_a_value_that_is_the_commonest_in_both_groups_does_not_hide_the_other():
    karate = load_example("karate")
    first = np.flatnonzero(nmf2core.bipartition(karate.values).rows == 1)
    health = tuple("ill" if member in first[:5] else "well" for member in range(34))
    matrix = replace(karate, row_annotations={"health": health}, column_annotations={})
    expected = f"group 1 takes 5 of the 5 ‘ill’ and {first.size - 5} of the 29 ‘well’"
    assert expected in said(opened("Groups", chosen_matrix.own(matrix)))


def test_piles_at_the_ends_are_explained_where_there_are_any():
    noise = labelled(np.random.default_rng(0).poisson(0.05, (200, 100)))
    assert "pile up" in said(opened("Groups", chosen_matrix.own(noise)))
    assert "pile up" not in said(opened("Groups", chosen_matrix.own(TWO_WINES)))


def test_a_search_sees_every_row():
    genes = load_example("leukaemia")
    at = genes.values.sum(axis=1).argmin()
    app = opened("Groups", chosen_matrix.example("leukaemia"), find=genes.row_labels[at].lower())
    group = nmf2core.bipartition(genes.values).rows[at]
    assert f"Row ‘{genes.row_labels[at]}’ is in group {group}" in said(app)


def test_result_says_that_its_groups_follow_a_moved_cut():
    assert "to 30.0°" in said(opened("Result", chosen_matrix.example("karate"), row_cut="30"))


def test_a_moved_cut_changes_the_groups():
    angles = np.degrees(nmf2core.bipartition(load_example("karate").values).row_angles)
    app = opened("Groups", chosen_matrix.example("karate"), row_cut="30")
    assert f"Group 1 has {np.sum(angles >= 30)} rows" in said(app) and "to 30.0°" in said(app)


@pytest.mark.parametrize("cut", ["-100", "100", "nan", "x"])
def test_any_link_draws(cut):
    odd = {
        "row_cut": cut,
        "column_cut": cut,
        "node": "9",
        "colour": "?",
        "find": "(",
        "leaves": "30",
    }
    assert "No row or column has ‘(’" in said(opened("Groups", **odd, figures="1"))


def test_the_suggested_scaling_is_applied_only_on_a_click_and_can_be_undone():
    app = opened("Groups", wine := chosen_matrix.own(TWO_WINES), row_cut="1")
    assert "depend on the scaling" in app.warning[0].value and current(app) is wine
    assert not any(each.proto.type == "primary" for each in app.main.button)
    app.button(key="verdict-√ balanced").click().run()
    expected = nmf2core.balance(np.sqrt(TWO_WINES.values))
    assert current(app).analysis.matrix.values == pytest.approx(expected)
    assert "may reflect only the totals" in said(app) and not app.success
    assert "row_cut" not in app.session_state.session.controls
    assert [each.label for each in app.button].count("Undo") == 1
    click(app, "Undo")
    assert current(app).analysis is wine.analysis
    assert app.session_state.session.controls["row_cut"] == "1"
    assert not app.session_state.session.earlier


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("wine.csv, √ balanced, transposed", "wine.csv, √ balanced, transposed"),
        ("samples_of_may.txt, √ balanced, transposed", "sample…y.txt, √ balanced, transposed"),
        ("wine.csv, √ balanced, transposed, group 1a", "wine.csv, …, transposed, group 1a"),
        (
            "Smith, Jones and others on the soils of Kent.csv",
            "Smith, Jones and o…soils of Kent.csv",
        ),
    ],
)
def test_the_heading_shortens_the_name_of_the_file_and_no_change(name, short):
    assert short_name(name) == short


def test_matrix_says_that_the_negative_entries_are_the_fits_and_not_the_tables():
    app = opened("Matrix")
    negatives = current(app).analysis.staircase.count
    expected = f"no negative entry. Its closest fit by two patterns, M₂, has {negatives}, so"
    assert expected in said(app)


def test_undo_reaches_the_first_matrix_after_any_number_of_changes():
    app = opened("Matrix", wine := chosen_matrix.own(TWO_WINES))
    for _ in range(MAX_STEPS + 2):
        app.session_state[app.session_state.session.widget_key("change-menu")] = True
        click(app.run(), "Swap rows and columns")
    assert app.session_state.session.earlier == [wine]
    for _ in range(MAX_STEPS):
        click(app, "Undo")
    assert current(app).analysis is wine.analysis


@pytest.mark.parametrize("path", ["Groups", "Matrix"])
def test_a_typing_error_is_named_and_its_row_can_be_dropped(path):
    app = opened(path, chosen_matrix.own(labelled(MISTYPED)))
    assert "48 in row 71, column 3" in said(app)
    click(app, "Drop row 71")
    assert current(app).analysis.matrix.shape == (149, 4) and "typing error" not in said(app)


def test_samples_in_columns_get_the_verdict_and_the_tree():
    genes = chosen_matrix.example("leukaemia")
    app = opened("Groups", genes, node="2")
    assert "columns lie along a gradient" in app.info[0].value
    click(app, "Explore group 2 alone")
    columns = np.flatnonzero(nmf2core.bipartition(genes.analysis.matrix.values).columns == 2)
    labels = genes.analysis.matrix.column_labels
    assert current(app).analysis.matrix.column_labels == tuple(labels[at] for at in columns)
    assert "depend on the scaling" in opened("Groups", genes, grouped="rows").warning[0].value


def test_a_gradient_is_no_warning_and_leads_to_patterns():
    app = opened("Groups", chosen_matrix.example("titration"))
    assert "rows lie along a gradient" in app.info[0].value and not app.success and not app.warning
    links = {link.proto.label: link.proto.page for link in app.get("page_link")}
    assert links["See the gradient on **Patterns**"] == "Patterns"


def test_a_file_that_waits_for_a_remedy_is_not_taken_for_the_matrix():
    doubt = Doubt("Column ‘proline’ may describe the rows.", ())
    app = opened("Matrix", chosen_matrix.own(replace(TWO_WINES, doubts=(doubt,))))
    app.session_state["import_file"] = Draft("gaps.csv", b"a,b\n1,\n2,3\n")
    app.run().switch_page("pages/Groups.py").run()
    assert "‘gaps.csv’ has not been opened yet" in said(app) and doubt.text in said(app)


def test_each_of_a_few_classes_is_given_its_group():
    values = np.kron([[9, 1], [1, 9]], np.ones((6, 4))) + np.eye(12, 8)
    classes = {"class": tuple("aaaabbcccccc")}
    sentence = said(
        opened("Groups", chosen_matrix.own(replace(labelled(values), row_annotations=classes)))
    )
    assert "most of ‘a’ (4 of 4), ‘b’ (2 of 2)" in sentence and "most of ‘c’ (6 of 6)" in sentence


def test_a_measurement_is_compared_by_its_medians_and_a_picture_names_no_pixel():
    titration = load_example("titration")
    acid = np.array(titration.row_annotations["true acid form"])
    median = np.median(acid[nmf2core.bipartition(titration.values).rows == 1])
    app = opened("Groups", chosen_matrix.example("titration"), colour="true acid form")
    assert f"median ‘true acid form’ is {median:.4g} in group 1" in said(app)
    sentences = said(opened("Groups", chosen_matrix.example("stains")))
    assert "too few columns to test" in sentences and "‘pixel" not in sentences


def test_a_node_becomes_the_matrix_with_a_way_back():
    karate = chosen_matrix.example("karate")
    app = opened("Groups", karate, node="2", colour="club")
    click(app, "Explore group 2 alone")
    matrix, whole = current(app).analysis.matrix, karate.analysis.matrix
    rows = np.flatnonzero(nmf2core.bipartition(whole.values).rows == 2)
    assert matrix.row_labels == tuple(whole.row_labels[at] for at in rows)
    assert matrix.values.sum() == whole.values[rows].sum() and "club" in matrix.row_annotations
    click(app, "Undo")
    assert current(app).recipe == {"example": "karate"}
    assert app.session_state.session.controls == {"node": "2", "colour": "club"}


def test_a_large_matrix_is_tested_only_when_asked(monkeypatch):
    monkeypatch.setattr(groups, "MAX_TESTED_ENTRIES", 100)
    app = opened("Groups", chosen_matrix.own(load_example("karate")))
    assert not current(app).analysis.has_stability("row")
    click(app, "Test the groups in random halves")
    assert "rows repeats" in said(app)


def test_only_the_side_that_is_shown_is_tested_and_no_tree_is_grown_unasked(monkeypatch):
    monkeypatch.delattr(nmf2core, "tree")
    analysis = current(opened("Groups", chosen_matrix.own(load_example("karate")))).analysis
    assert analysis.has_stability("row") and not analysis.has_stability("column")


def test_result_says_when_the_factors_are_not_unique():
    assert "factors are not unique" in said(opened("Result", chosen_matrix.example("family")))
    assert "are unique" in said(opened("Result", chosen_matrix.example("unique")))
