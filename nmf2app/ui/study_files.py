"""The files that a user brings to the Experiments page."""

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from nmf2app import text
from nmf2app.comparison.study.files import Uploads
from nmf2app.ui import session

MAX_NAMED = 12


def uploads() -> Uploads:
    if "study_uploads" not in st.session_state:
        st.session_state.study_uploads = Uploads()
    return st.session_state.study_uploads


def show_uploader() -> None:
    """Files move to `uploads` as they arrive, and so outlast a visit to another page."""
    batch = st.session_state.get("study_batch", 0)
    key = f"study-files-{batch}"

    def take() -> None:
        try:
            for file in st.session_state[key]:
                uploads().add(file.name, file.getvalue())
        except (ValueError, OSError) as error:
            session.current().problem = str(error)
        _release(st.session_state[key])
        st.session_state.study_batch = batch + 1  # The next uploader starts empty.

    st.file_uploader(
        "One matrix in each file, in any format that the Matrix page reads",
        accept_multiple_files=True,
        key=key,
        on_change=take,
    )
    names = [text.shorten(file.name, 40) for file in uploads().files]
    if names:
        more = f" and {len(names) - MAX_NAMED:,} more" * (len(names) > MAX_NAMED)
        said = f"{text.count(len(names), 'file')}: {', '.join(names[:MAX_NAMED])}{more}."
        st.write(text.markdown(said))
    with st.container(horizontal=True):
        st.button("Add the examples", icon=":material/grid_on:", on_click=uploads().add_examples)
        st.button("Remove all", icon=":material/delete:", on_click=_forget, disabled=not names)


def _release(files: list[UploadedFile]) -> None:
    """Streamlit would keep every upload in memory until the session ends."""
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        for file in files:
            context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)


def _forget() -> None:
    st.session_state.pop("study_uploads", None)
