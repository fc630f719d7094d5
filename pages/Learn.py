"""The course: a lesson, its live figure and its exercise."""

from typing import Any

import streamlit as st

from nmf2app import figures, text
from nmf2app.course import LESSONS, exercise
from nmf2app.course.lesson import Choice, Number
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, controls, pages, session, shell
from nmf2app.ui.dial import dial

MAX_SEED = 10**6


def ask(field: Choice | Number, name: str) -> Any:
    if isinstance(field, Choice):
        return controls.segments(name, field.label, {option: option for option in field.options})
    widget = controls.slider if field.slider else controls.number
    return widget(name, field.label, field.low, field.high, field.first)


def move_on(name: str, value: str) -> None:
    controls.reset(*(control for control in state.controls if control.startswith("answer_")))
    state.set(name, value)


shell.open_page("Learn", uses_matrix=False)
state = session.current()
solved: set[str] = st.session_state.setdefault("solved", set())
keys = list(LESSONS)
numbers = {key: f"{number}{' ✓' if key in solved else ''}" for number, key in enumerate(keys, 1)}
with st.container(horizontal=True, vertical_alignment="center"):
    heading = st.container()
    key = controls.segments("lesson", "Lesson", numbers, label_visibility="collapsed")
seed = controls.stored("instance", 0, 0, MAX_SEED)
lesson, posed = LESSONS[key], exercise(key, seed)
prefix = f"answer_{key}_{seed}_"

heading.header(f"{keys.index(key) + 1}. {lesson.title}", anchor=False)
st.markdown(lesson.text)
question = f"**Exercise.** {text.markdown(posed.question)}"
if posed.figure:
    picture, working = st.columns(2, gap="large")  # on a phone, the controls follow the picture
    box = working.container(border=True)
    box.markdown(question)
    with box.container(horizontal=True):
        answer = {field.name: ask(field, prefix + field.name) for field in posed.fields}
    with picture:
        blocks.chart(posed.figure(answer), f"lesson-{key}")
else:
    st.markdown(question)
    thetas = dial(posed.analysis, (prefix + "theta1", prefix + "theta2"), exercise=True)
    answer = dict(zip(("theta1", "theta2"), thetas, strict=True))
    box = working = st.container()

with box:
    with st.container(horizontal=True, gap="xsmall"):
        if st.button("Check", type="primary"):
            st.session_state.checked = prefix, answer
        st.popover("Hint").markdown(text.markdown(lesson.hint))
        st.popover("Worked answer").markdown(text.markdown(posed.worked))
        st.button("Another one", on_click=move_on, args=("instance", str((seed + 1) % MAX_SEED)))
    if st.session_state.get("checked") == (prefix, answer):
        right, why = posed.check(answer)
        (st.success if right else st.warning)(
            f"**{'Right.' if right else 'Not yet.'}** {text.markdown(why)}"
        )
        if right and key not in solved:
            solved.add(key)
            st.rerun()  # to tick the lesson off above

if posed.edited:
    with working:
        height = 70 + 26 * posed.analysis.matrix.shape[0]
        blocks.chart(figures.matrix(posed.edited(answer), height=height), "exercise-matrix")

with st.container(horizontal=True, vertical_alignment="center"):
    if key != keys[-1]:
        following = LESSONS[keys[keys.index(key) + 1]]
        st.button(
            f"Next: **{following.title}**",
            on_click=move_on,
            args=("lesson", following.key),
            icon=":material/arrow_forward:",
            type="tertiary",
        )
    else:
        shell.next_page("Matrix", "Try all this on a matrix of your own.")
    if st.button("Explore this exercise’s matrix", type="tertiary", icon=":material/grid_on:"):
        state.choose(chosen_matrix.own(posed.analysis.matrix))
        pages.go_to("Angles")
