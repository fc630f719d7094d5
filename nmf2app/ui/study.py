"""What the Experiments page shows before, during and after a run."""

import pandas as pd
import streamlit as st

from nmf2app import text
from nmf2app.comparison.runs import StartChoice
from nmf2app.comparison.study import published, tables
from nmf2app.comparison.study.job import Job
from nmf2app.figures.study import against_size, wins, worst_cases
from nmf2app.sharing import chosen_matrix
from nmf2app.sharing.links import generator_recipe
from nmf2app.ui import blocks, pages, session
from nmf2core.toolkit import STARTS

ACCURACY = "Accuracy is an error divided by the best error known for that matrix, so 1 is best."


def show_published(kind: str) -> None:
    blocks.sentence(
        "Does the start matter? Run ANLS from each start on many fresh matrices, then open any "
        f"case that went wrong. This is what the paper reports at {published.SIZES[kind]:,} rows:"
    )
    _table(tables.published_summary(kind))
    st.caption(ACCURACY)


@st.fragment(run_every=0.5)
def show_progress(job: Job) -> None:
    progress, total = job.progress, job.settings.total
    said = (
        "Waiting for other users’ studies…"
        if progress.waiting
        else f"{progress.done:,} of {total:,} matrices"
    )
    st.progress(progress.done / total, said)
    st.button("Stop, and keep what is finished", on_click=job.stop, icon=":material/stop:")
    if progress.finished:
        st.rerun()


def show_results(job: Job) -> None:
    progress, settings = job.progress, job.settings
    if progress.failed:
        st.error("The run ended early, perhaps for lack of memory. Try smaller sizes.")
    if not progress.measurements:
        st.info("No nontrivial matrix was finished. Run for longer, or try a smaller size.")
        return
    table = tables.frame(progress.measurements)
    for column, measure in zip(st.columns(2), ("accuracy", "start_accuracy"), strict=True):
        with column:
            event = blocks.chart(
                worst_cases(table, measure),
                f"worst-{measure}",
                on_select="rerun",
                selection_mode="points",
            )
        if event.selection.points:
            case = event.selection.points[0]["customdata"]
            _open_case(job, *(case.values() if isinstance(case, dict) else case))
    blocks.sentence(_headline(job, table), "Click a point to open its matrix.")
    _case_picker(job, table)

    st.header(f"Summary at {table.rows.max():,} rows", anchor=False)
    _table(tables.summary(table))
    st.caption(
        f"In brackets: the paper’s figures at {published.SIZES[settings.kind]:,} "
        "rows, from another "
        f"machine and language. {ACCURACY} Each start pays for its own SVD."
    )
    st.header("Distance to the optimum", anchor=False)
    _table(tables.distances(table))
    theirs = (
        f" In brackets: the paper’s counts, of {published.CASES_OF_C:,}."
        if settings.kind == "C"
        else ""
    )
    st.caption(f"δ = ‖LRᵀ − N\\*‖ / ‖N\\*‖ for the certified optimum N\\*.{theirs}")
    blocks.charts(
        {
            "time": against_size(table, "seconds"),
            "sweeps": against_size(table, "sweeps"),
            "wins": wins(table),
        }
    )
    st.download_button(
        "All measurements as CSV",
        lambda: table.to_csv(index=False),
        f"study-{settings.kind}.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )


def _table(table: pd.DataFrame) -> None:
    # With an index, Streamlit aligns the first column unlike the rest.
    st.table(table.reset_index(), border="horizontal")


def _headline(job: Job, table: pd.DataFrame) -> str:
    progress, worst = job.progress, table.sort_values("accuracy").iloc[-1]
    measured = text.count(progress.done - progress.skipped, "matrix", "matrices")
    said = f"Class {job.settings.kind}, {measured}"
    if progress.done < job.settings.total:
        said += ", stopped early"
    if progress.skipped:
        said += f" ({progress.skipped:,} more had no nontrivial draw)"
    if worst.accuracy < 1 + 1e-6:
        return f"{said}: every run ended within a millionth of the best error."
    above = text.percent(worst.accuracy - 1)
    return f"{said}: the worst run is {STARTS[worst.start].title}’s, {above} above the best error."


def _case_picker(job: Job, table: pd.DataFrame) -> None:
    """The same as a click, for the keyboard."""
    cases = table.nlargest(tables.WORST, "accuracy").to_dict("records")
    titles = [
        f"{STARTS[case['start']].title}, accuracy {case['accuracy']:.6f}: "
        f"{case['rows']} rows, seed {case['seed']}"
        for case in cases
    ]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        index = st.selectbox(
            "Worst runs", range(len(cases)), format_func=titles.__getitem__, width=480
        )
        if st.button("Open this case"):
            _open_case(job, *(cases[index][key] for key in ("start", "rows", "columns", "seed")))


def _open_case(job: Job, start: str, rows: int, columns: int, seed: int) -> None:
    state, seed = session.current(), int(seed)
    state.choose(
        chosen_matrix.from_recipe(
            generator_recipe(job.settings.kind, int(rows), int(columns), seed, None, True)
        )
    )
    state.controls |= {
        "race": "curves",
        "first_seed": str(seed + 1),
        "epsilon": f"{job.settings.tolerance:.0e}",
        "left": "qdr",
    }
    state.set("right", None if start == "qdr" else StartChoice(start, seed + 1).key)
    pages.go_to("Convergence")
