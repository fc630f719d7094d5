"""The starts compared on many matrices: the paper's classes, or the user's own files."""

import streamlit as st

from nmf2app import text
from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.settings import (
    DEFAULT_FOR_FILES,
    DEFAULTS,
    FILES,
    MAX_TRIALS,
    Settings,
    parse_sizes,
)
from nmf2app.ui import blocks, controls, session, shell
from nmf2app.ui.study import show_progress, show_published, show_results
from nmf2app.ui.study_files import show_uploader, uploads
from nmf2core.gallery import FAMILIES

KINDS = {key: FAMILIES[key].title for key in DEFAULTS} | {FILES: "Your own files"}

shell.open_page("Experiments", uses_matrix=False)
job: Job | None = st.session_state.get("study")
rem = session.current().window.rem
running = job is not None and not job.progress.finished

with st.container(horizontal=True, vertical_alignment="bottom"):
    kind = controls.select("class", "Matrices", KINDS, "C", width=round(21 * rem))
    default = DEFAULTS.get(kind, DEFAULT_FOR_FILES)
    # A study stays in view while it runs, and afterwards whenever its matrices are chosen.
    shown = job if job and (running or job.settings.kind == kind) else None
    sizes, files = "", uploads() if kind == FILES else None
    if files is None:
        sizes = controls.text(
            f"{kind}_sizes", "Rows", ", ".join(map(str, default.sizes)), width=round(10 * rem)
        )
    elif shown:
        with st.popover(text.count(len(files.files), "file"), icon=":material/upload:"):
            show_uploader()
    each = "Trials of each size" if files is None else "Seeds for each file"
    trials = controls.number(
        f"{kind}_trials", each, 1, MAX_TRIALS, default.trials, width=round(10 * rem)
    )
    with st.popover("Settings", icon=":material/tune:"):
        seed = controls.number("study_seed", "Seed", 0, 10**9, 0)
        tolerance = controls.select(
            f"{kind}_epsilon", "Tolerance ε", controls.TOLERANCES, f"{default.tolerance:.0e}"
        )
        titles = {key: text.markdown(method.title) for key, method in METHODS.items()}
        starts = controls.several("starts", "Starts", titles)
        st.caption("To add a start of your own, run `nmf2 --start FILE.py:FUNCTION`.")
    start = st.button("Run", type="primary", icon=":material/play_arrow:", disabled=running)

if start:
    try:
        chosen = tuple(files.files) if files else ()
        settings = Settings(
            kind, parse_sizes(sizes), trials, seed, float(tolerance), tuple(starts), chosen
        )
        st.session_state.study = Job(settings)
    except ValueError as error:
        st.error(text.markdown(str(error)))
    else:
        st.rerun()

if shown and running:
    show_progress(shown)
elif shown:
    show_results(shown)
elif files is None:
    show_published(kind)
else:
    show_uploader()
    blocks.sentence(
        "Which start suits your matrices? Add their files and press Run. Every start runs on each "
        "of them, and you can open any matrix that traps one."
    )
