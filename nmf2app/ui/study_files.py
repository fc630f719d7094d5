"""The files that a user brings to the Experiments page."""

import streamlit as st

from nmf2app import text
from nmf2app.comparison.study.uploads import Uploads
from nmf2app.short_labels import abbreviations
from nmf2app.ui import session
from nmf2app.ui.streamlit_private import release_uploads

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
        except ValueError as error:
            session.current().problem = str(error)
        release_uploads(st.session_state[key])
        st.session_state.study_batch = batch + 1  # The next uploader starts empty.

    st.file_uploader(
        "One matrix in each file, in any format that the Matrix page reads",
        accept_multiple_files=True,
        key=key,
        on_change=take,
    )
    names = abbreviations([file.name for file in uploads().files], 40)
    if names:
        more = f" and {len(names) - MAX_NAMED:,} more" if len(names) > MAX_NAMED else ""
        said = f"{text.count(len(names), 'file')}: {', '.join(names[:MAX_NAMED])}{more}."
        st.write(text.markdown(said))
    with st.container(horizontal=True):
        st.button("Add the examples", icon=":material/grid_on:", on_click=_add_examples)
        st.button("Remove all", icon=":material/delete:", on_click=_forget, disabled=not names)


def _add_examples() -> None:
    try:
        uploads().add_examples()
    except ValueError as error:
        session.current().problem = str(error)


def _forget() -> None:
    st.session_state.pop("study_uploads", None)
