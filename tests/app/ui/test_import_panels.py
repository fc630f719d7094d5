"""When the panels hand a matrix to the page, and when they parse."""

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from nmf2app.model.matrix import labelled
from nmf2app.readers import ReadOptions
from nmf2app.ui import editor
from nmf2app.ui.importer import draft


def page():
    import streamlit as st

    from nmf2app.ui.importer import offer_file, paste_panel, upload_panel

    taken = st.session_state.setdefault("taken", [])

    def open_workspace(data):
        taken.append(data)
        raise ValueError("No *good*.")

    if offered := st.session_state.pop("offered", None):
        offer_file(*offered)
    if not st.session_state.get("elsewhere"):
        upload_panel(lambda *given: taken.append(given), open_workspace)
        paste_panel(lambda *given: taken.append(given))


@pytest.fixture
def offer():
    def offer(name, data):
        app = AppTest.from_function(page, default_timeout=60)
        app.session_state["offered"] = name, data, ReadOptions()
        return app.run()

    return offer


def test_a_file_is_parsed_and_accepted_once(offer, monkeypatch):
    parses, parse = [], draft.parse
    monkeypatch.setattr(draft, "parse", lambda *given: parses.append(given) or parse(*given))
    app = offer("t.csv", b"x,a,b\nr,1,2\ns,3,4\n").run()
    assert len(app.session_state["taken"]) == len(parses) == 1

    app.number_input("import_file_skip_rows").set_value(1).run()
    for elsewhere in True, False:
        app.session_state["elsewhere"] = elsewhere
        app.run()
    assert app.number_input("import_file_skip_rows").value == 1 and len(parses) == 2
    _, (matrix, options) = app.session_state["taken"]
    assert matrix.column_labels[0] != "a" and options == ReadOptions(skip_rows=1)


def test_a_range_comes_before_a_remedy_and_needs_no_second_parse(offer, monkeypatch):
    parses, parse = [], draft.parse
    monkeypatch.setattr(draft, "parse", lambda *given: parses.append(given) or parse(*given))
    header = ",".join(f"{400 + 10 * at} nm" for at in range(10))
    app = offer("t.csv", f"x,{header}\nr,-1,2,1,5,3,4,1,2,6,1\ns,,1,2,2,7,1,5,3,2,4\n".encode())
    assert app.error and not app.session_state["taken"]
    app.number_input("import_file_keep_columns_0").set_value(410).run()
    ((matrix, options),) = app.session_state["taken"]
    assert matrix.shape == (2, 9) and options == ReadOptions(keep_columns="410:")
    assert app.number_input("import_file_keep_columns_0").value == 410 and len(parses) == 1


def test_a_remedy_takes_one_click_and_no_flag_is_named(offer):
    app = offer("t.csv", b"id,a,b,c\n7,1,,2\n3,3,4,0\n")
    assert not app.session_state["taken"] and "1 missing entry" in app.error[0].value
    app.button("import_file_remedy_0").click().run()
    ((matrix, _),) = app.session_state["taken"]
    assert matrix.values.tolist() == [[1, 0, 2], [3, 4, 0]] and not app.error
    assert "looks like labels" in matrix.notes[-1] and "--" not in " ".join(matrix.notes)


def test_pasted_text_has_no_options(offer):
    app = offer("t.csv", b"")
    app.text_area("import_text").set_value("[1 2; 3 4]").run().run()
    ((matrix, options),) = app.session_state["taken"]
    assert matrix.values.tolist() == [[1, 2], [3, 4]] and options is None


def test_a_workspace_is_opened_once_and_its_error_stays(offer):
    app = offer("saved.NMF2", b"content").run()
    assert app.session_state["taken"] == [b"content"]
    assert app.error[0].value == r"No \*good\*\."


def test_a_role_is_changed_in_the_preview(offer):
    app = offer("t.csv", b"x,size,a,b\nr,7,1,2\ns,9,3,5\n")
    app.multiselect("import_file_roles_columns").select("size").run()
    app.button_group("import_file_role").set_value("annotation").run()
    matrix, options = app.session_state["taken"][-1]
    assert (matrix.shape, matrix.row_annotations) == ((2, 2), {"size": (7, 9)})
    assert options == ReadOptions(column_roles={"size": "annotation"})


def test_editing_keeps_annotations_and_untouched_fitted_cells():
    notes, fitted = [editor.EDITED], [[1, 1], [0, 0]]
    matrix = labelled(np.ones((2, 2)), notes=notes, row_annotations={"k": "uv"}, fitted=fitted)
    values = np.array([[1, 5], [1, 1], [0, 0.0]])
    edited = editor._edited(matrix, values, tuple("abc"), tuple("xy"))  # noqa: SLF001
    assert edited.row_annotations == {"k": ("u", "v", None)}
    assert np.argwhere(edited.fitted).tolist() == [[0, 0]]
