"""The paper's study, run live."""

import streamlit as st

from nmf2app import text
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.trials import DEFAULTS, MAX_TRIALS, Settings, parse_sizes
from nmf2app.ui import controls, shell
from nmf2app.ui.study import show_progress, show_published, show_results
from nmf2core.gallery import FAMILIES
from nmf2core.toolkit import STARTS

shell.open_page("Experiments", uses_matrix=False)
job: Job | None = st.session_state.get("study")
running = job is not None and not job.progress.finished

with st.container(horizontal=True, vertical_alignment="bottom"):
    kind = controls.select(
        "class", "Matrices", {key: FAMILIES[key].title for key in DEFAULTS}, "C", width=330
    )
    default = DEFAULTS[kind]
    sizes = controls.text(f"{kind}_sizes", "Rows", ", ".join(map(str, default.sizes)), width=160)
    trials = controls.number(
        f"{kind}_trials", "Trials of each size", 1, MAX_TRIALS, default.trials, width=150
    )
    with st.popover("Settings", icon=":material/tune:"):
        seed = controls.number("study_seed", "Seed", 0, 10**9, 0)
        tolerance = controls.select(
            f"{kind}_epsilon", "Tolerance ε", controls.TOLERANCES, f"{default.tolerance:.0e}"
        )
        starts = controls.several(
            "starts", "Starts", {key: start.title for key, start in STARTS.items()}
        )
    start = st.button("Run", type="primary", icon=":material/play_arrow:", disabled=running)

if start:
    try:
        st.session_state.study = Job(
            Settings(kind, parse_sizes(sizes), trials, seed, float(tolerance), tuple(starts))
        )
    except ValueError as error:
        st.error(text.markdown(str(error)))
    else:
        st.rerun()

if job is None:
    show_published(kind)
elif running:
    show_progress(job)
else:
    show_results(job)
