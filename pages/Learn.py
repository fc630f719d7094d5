"""The course, from the same source as the single file that this page offers."""

import streamlit as st

from nmf2app.course.content import SCRIPT, built_in_json
from nmf2app.course.export import course_file
from nmf2app.ui import session, shell
from nmf2app.ui.scene_host import show_scene_alone

MAX_INSTANCE = 10**6

shell.open_page("Learn", uses_matrix=False)
state = session.current()
answers = {name: "" for name in state.controls if name.startswith("answer_")}
# Links of version 1 leave out the lesson if it was the first one then.
if "lesson" not in state.controls and (answers or "instance" in state.controls):
    state.set("lesson", "arrows")

with shell.beside_title():
    st.download_button(
        "Course as one file",
        course_file,
        "course.html",
        "text/html",
        icon=":material/download:",
        help="Every lesson, picture and exercise. It needs no server and no network.",
        on_click="ignore",
    )
with st.spinner("Working out the exercises…"):
    content = built_in_json()
show_scene_alone(
    SCRIPT,
    content,
    {"lesson": "", "instance": 0, **answers},
    limits={"instance": (0, MAX_INSTANCE)},
)
