"""The course, from the same source as the single file that this page offers."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from nmf2app.course.content import SCRIPT, built_in_json
from nmf2app.course.exercises import COUNT
from nmf2app.course.export import course_file, lecture_file, worksheet_file
from nmf2app.course.hand_ins.class_record import CAUTION, collect
from nmf2app.course.hand_ins.files import MAX_BYTES, MAX_ZIP_BYTES
from nmf2app.text import markdown
from nmf2app.ui import session, shell
from nmf2app.ui.scene_host import show_scene_alone

MAX_INSTANCE = 10**6


def download(label: str, build: Callable[[], bytes], file: str, about: str | None = None) -> None:
    st.download_button(
        label, build, file, icon=":material/download:", help=about, on_click="ignore"
    )


def hand_ins() -> None:
    files = st.file_uploader(
        f"The summaries that students saved (up to {MAX_BYTES // 10**6} MB each), "
        f"or a zip of them (up to {MAX_ZIP_BYTES // 10**6} MB)",
        accept_multiple_files=True,
        max_upload_size=MAX_ZIP_BYTES // 10**6,
    )
    st.caption(CAUTION)
    if not files:
        return
    record = collect((file.name, file.getvalue()) for file in files)
    if record.skipped:
        skipped = (markdown(f"Skipped {each.file}: {each.reason}.") for each in record.skipped)
        st.warning("  \n".join(skipped))
    if not record.hand_ins:
        st.info("None of these is a hand-in. Students save one on the course's first page.")
        return
    st.markdown("  \n".join(map(markdown, record.overview())))
    download("Class table", record.csv, "class.csv")
    if mistakes := record.common_mistakes():
        st.header("The most common mistakes")
    for each in mistakes:
        st.markdown(
            f"**{markdown(each.headline)}**  \n"
            f"Question: {markdown(each.question)}  \nMistake: {markdown(each.description)}"
        )
    headings, *rows = record.table()
    st.dataframe([dict(zip(headings, row, strict=True)) for row in rows])


def worksheets() -> None:
    st.markdown("A worksheet has one instance of every exercise. Open its file, and print it.")
    number = st.number_input(f"Instance, from 1 to {COUNT}", 1, COUNT, width=220)
    with st.container(horizontal=True):
        sheet = partial(worksheet_file, number)
        download(f"Worksheet {number}", sheet, f"worksheet-{number}.html")
        download("Its key", partial(sheet, key=True), f"key-{number}.html")


@st.dialog("For lecturers", width="large")
def for_lecturers() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        download("Lecture slides", lecture_file, "lecture.html")
        st.markdown("A 50-minute lecture in one file. Use a clicker, and press N for your notes.")
    collecting, printing = st.tabs(["Hand-ins", "Worksheets"])
    with collecting:
        hand_ins()
    with printing:
        worksheets()


shell.open_page("Learn", uses_matrix=False)
state = session.current()
answers = {name: "" for name in state.controls if name.startswith("answer_")}
# Links of version 1 leave out the lesson if it was the first one then.
if "lesson" not in state.controls and (answers or "instance" in state.controls):
    state.set("lesson", "arrows")

# In Present, these buttons would take a line from the picture.
if not state.is_presenting:
    with shell.beside_title(), st.container(horizontal=True, width="content"):
        about = "Every lesson, picture and exercise. It needs no server and no network."
        download("Course as one file", course_file, "course.html", about)
        if st.button("For lecturers", icon=":material/school:"):
            for_lecturers()
with st.spinner("Working out the exercises…"):
    content = built_in_json()
show_scene_alone(
    SCRIPT,
    content,
    {"lesson": "", "instance": 0, **answers},
    limits={"instance": (0, MAX_INSTANCE)},
)
