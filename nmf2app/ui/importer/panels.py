"""Upload and paste: read what is new, hand it to the page once, and show what was understood."""

from collections.abc import Callable
from dataclasses import replace
from weakref import WeakKeyDictionary

import streamlit as st

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.opening.unpacking import zipped
from nmf2app.readers.plan import distinct
from nmf2app.readers.problems import Problem
from nmf2app.text import count, markdown, quoted
from nmf2app.ui import pages, session
from nmf2app.ui.importer.controls import show_controls, show_ranges
from nmf2app.ui.importer.draft import Draft
from nmf2app.ui.importer.report import show_preview, show_report
from nmf2app.ui.streamlit_private import release_uploads

Accept = Callable[[LabelledMatrix, ReadOptions | None], None]
Describe = Callable[[LabelledMatrix, bool], LabelledMatrix]  # True if the sides have been swapped

_FILE, _PASTED = "import_file", "import_pasted"
_IS_NEW = "import_is_new"  # whether the file has not been read yet
_UPLOADS = "import_uploads"  # how many there have been
_FORMATS = (
    "CSV and other text, Excel, NumPy, MATLAB, R, AnnData, 10x, ARFF, GCT, Parquet, MatrixMarket, "
    "a network, or a PNG, JPEG or TIFF picture"
)


def offer_file(name: str, data: bytes, options: ReadOptions) -> None:
    """Put a file into the upload panel as if it had been uploaded."""
    st.session_state[_FILE] = Draft(name, data, options)
    st.session_state[_IS_NEW] = True


def has_unread_file() -> bool:
    """Whether a file still waits to be read, as when a click interrupted the reading."""
    draft: Draft | None = st.session_state.get(_FILE)
    return draft is not None and draft.is_pending


def upload_panel(
    accept: Accept, open_workspace: Callable[[bytes], None], go_on: Callable[[], None] | None = None
) -> None:
    """`go_on` is called when a new file has been accepted, and leaves no question open."""
    st.file_uploader(
        "A matrix file, a file for each spectrum, or a saved workspace",
        accept_multiple_files=True,
        key=_uploader_key(),
        on_change=_take_upload,
    )
    draft: Draft | None = st.session_state.get(_FILE)
    if draft is None:
        st.caption(
            f"{_FORMATS}; compressed or not. Labels, headers and annotations are recognised."
        )
        return
    _show_file_name(draft)
    if draft.name.lower().endswith(".nmf2"):
        _show_workspace(draft, open_workspace)
        return
    _read_if_pending(draft, lambda matrix: accept(matrix, draft.options))
    if st.session_state.pop(_IS_NEW, False) and go_on and draft.matrix and not draft.doubts:
        go_on()
    _show_draft(draft, _FILE)


def paste_panel(accept: Accept) -> None:
    st.text_area(
        "Cells from a spreadsheet, delimited text, or a matrix in MATLAB, Python or LaTeX",
        key="import_text",
        placeholder="[4 2 0; 2 3 1; 0 1 5]",
        height=140,
        persist_state="session",
        on_change=_take_text,
    )
    # Leaving the box is what sends the text, and a button is the obvious place to go.
    st.button("Read the text", key="import_read_text", on_click=_take_text)
    if draft := st.session_state.get(_PASTED):
        _read_if_pending(draft, lambda matrix: accept(matrix, None))
        _show_draft(draft, _PASTED)


def describe_again(matrix: LabelledMatrix, describe: Describe) -> None:
    """If this matrix is a file's, `describe` it again whenever the file is read differently."""
    for key in _FILE, _PASTED:
        draft: Draft | None = st.session_state.get(key)
        if draft and draft.matrix and draft.matrix.values is matrix.values:
            _descriptions(draft).append((describe, draft.options.transpose))


def _descriptions(draft: Draft) -> list[tuple[Describe, bool]]:
    """Each comes with whether the file was transposed then."""
    by_draft = st.session_state.setdefault("import_descriptions", WeakKeyDictionary())
    return by_draft.setdefault(draft, [])


def _described(draft: Draft, matrix: LabelledMatrix) -> LabelledMatrix:
    for describe, was_transposed in _descriptions(draft):
        try:
            matrix = describe(matrix, was_transposed != draft.options.transpose)
        except ReadError as error:
            note = f"What was given under Describe no longer fits. {error.problem.text}"
            matrix = replace(matrix, notes=(*matrix.notes, note))
    return matrix


def said_in_panel(source: str) -> set[str]:
    """The notes that the panel for `source` shows itself."""
    key = {"upload": _FILE, "paste": _PASTED}.get(source)
    draft: Draft | None = st.session_state.get(key) if key else None
    if draft is None or draft.matrix is None:
        return set()
    return {draft.matrix.notes[0], *(doubt.text for doubt in draft.doubts)}


def open_questions(matrix: LabelledMatrix) -> None:
    """For a page of results: a file that still waits for a remedy, and the reader's doubts."""
    draft: Draft | None = st.session_state.get(_FILE)
    said = [doubt.text for doubt in matrix.doubts]
    if draft and draft.refusal and session.current().controls.get("source", "upload") == "upload":
        said.append(f"{quoted(draft.name)} has not been opened yet. This is {quoted(matrix.name)}.")
    if said:
        with st.container(gap="xsmall"):
            st.warning("  \n".join(map(markdown, said)), icon=":material/help:")
            can_answer = draft or _PASTED in st.session_state
            pages.link("Matrix", "Answer this on **Matrix**" if can_answer else "Upload it again")


def _uploader_key() -> str:
    """Each upload gets an empty uploader, so that it replaces the last and is not added to it."""
    return f"import_uploader_{st.session_state.get(_UPLOADS, 0)}"


def _take_upload() -> None:
    """Several files are read as one archive of them."""
    uploads = st.session_state.get(_uploader_key())
    if not uploads:
        return
    if len(uploads) == 1:
        offer_file(uploads[0].name, uploads[0].getvalue(), ReadOptions())
    else:
        names = distinct([upload.name for upload in uploads], "file")
        files = {name: upload.getvalue() for name, upload in zip(names, uploads, strict=True)}
        offer_file(count(len(files), "file"), zipped(files), ReadOptions())
    release_uploads(uploads)
    st.session_state[_UPLOADS] = st.session_state.get(_UPLOADS, 0) + 1


def _show_file_name(draft: Draft) -> None:
    name = markdown(quoted(draft.name))
    shown = session.current().chosen.analysis.matrix
    is_current = draft.matrix and draft.matrix.values is shown.values
    with st.container(horizontal=True, vertical_alignment="center"):
        if is_current or draft.is_pending or draft.refusal:
            st.markdown(f":material/draft: {name}", width="content")
        else:
            again = f"Use {name} again"
            st.button(again, key="import_again", on_click=draft.renew, icon=":material/draft:")
        st.button("Close", key="import_close", on_click=_close, type="tertiary")


def _close() -> None:
    st.session_state.pop(_FILE, None)


def _take_text() -> None:
    data = st.session_state["import_text"].encode(errors="replace")
    draft = st.session_state.get(_PASTED)
    if not data.strip():
        st.session_state.pop(_PASTED, None)
    elif draft and draft.data == data:
        draft.renew()
    else:
        st.session_state[_PASTED] = Draft("Pasted matrix", data)


def _read_if_pending(draft: Draft, accept: Callable[[LabelledMatrix], None]) -> None:
    if draft.is_pending:
        with st.spinner("Reading…"), draft.reading:
            draft.read()
        if draft.matrix is not None:
            accept(_described(draft, draft.matrix))
        draft.is_pending = False  # only now, because a click can end the run at any line above


def _show_draft(draft: Draft, key: str) -> None:
    with st.container():  # of changing length, so the controls below keep their place and state
        show_report(draft, key)
    with st.container():
        show_ranges(draft, key)
    with st.container():
        show_preview(draft)
    show_controls(draft, key, is_file=key == _FILE)


def _show_workspace(draft: Draft, open_workspace: Callable[[bytes], None]) -> None:
    if draft.is_pending:
        draft.is_pending, draft.refusal = False, None
        try:
            open_workspace(draft.data)
        except ValueError as error:
            draft.refusal = Problem(str(error))
    if draft.refusal:
        st.error(markdown(draft.refusal.text), icon=":material/error:")
    else:
        st.success("The workspace was opened.", icon=":material/check:")
