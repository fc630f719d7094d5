"""What the Experiments page shows before, during and after a run."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd
import streamlit as st

from nmf2app import text
from nmf2app.comparison.study import cases, published, tables
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.profiles import MEASURES, profiles
from nmf2app.comparison.study.results import Results
from nmf2app.comparison.study.settings import FILES
from nmf2app.figures import study as figures
from nmf2app.figures.description import Description
from nmf2app.narration import study as narration
from nmf2app.ui import blocks, pages, session

MAX_LISTED = 50


@dataclass(frozen=True)
class Digest:
    """All that the page shows of a finished study. Its size does not grow with the study's."""

    results: Results
    sentences: list[str]
    profiles: dict[str, Description]
    worst_runs: dict[tuple[int, str], str]  # the title of each case and start
    openable: dict[str, Description]
    by_size: dict[str, Description]
    largest: int  # the most rows of any matrix
    summary: pd.DataFrame
    distances: pd.DataFrame
    uncertified: str


def show_published(kind: str) -> None:
    blocks.charts(figures.paper_figures(kind), leave=16)
    blocks.sentence(narration.paper(kind))
    with st.expander("The paper’s whole table", icon=":material/table:"):
        _table(tables.published_summary(kind))
        st.caption(narration.ACCURACY)


@st.fragment(run_every=0.5)
def show_progress(job: Job) -> None:
    progress, total = job.progress, job.settings.total
    done = progress.results.done
    said = "Waiting for other users’ studies…" if progress.waiting else f"{done:,} of {total:,}"
    st.progress(done / total, said)
    st.button("Stop, and keep what is finished", on_click=job.stop, icon=":material/stop:")
    if progress.finished:
        st.rerun()


def show_results(job: Job) -> None:
    results, kind = job.progress.results, job.settings.kind
    if job.progress.failed:
        st.error(
            f"The study ended early, after {results.done:,} of {job.settings.total:,} trials. It "
            "ran out of memory, or a start of your own crashed. The server’s terminal may say more."
        )
    if not results.runs:
        st.info(narration.nothing_measured(results))
        _problems(results)
        return
    digest = _digest_of(results)
    blocks.charts(digest.profiles, leave=22)
    blocks.sentence(*digest.sentences)
    _case_picker(digest)
    st.caption(narration.HOW_TO_READ)
    _problems(results)

    st.header("Where each start does worst", anchor=False)
    _openable_charts(digest)
    st.caption("Click a point to open its matrix on Convergence.")
    st.header("Summary" if kind == FILES else f"Summary at {digest.largest:,} rows", anchor=False)
    _table(digest.summary)
    theirs = (
        f"In brackets: the paper’s figures at {published.SIZES[kind]:,} rows, from another "
        "machine and language. "
        if kind != FILES
        else ""
    )
    st.caption(f"{theirs}{narration.ACCURACY} Each start pays for its own SVD.")
    st.header("Distance to the optimum", anchor=False)
    _table(digest.distances)
    meaning = "δ = ‖LRᵀ − N\\*‖ / ‖N\\*‖ for the certified optimum N\\*."
    if kind == "C":
        meaning += f" In brackets: the paper’s counts, of {published.CASES_OF_C:,}."
    st.caption(f"{meaning} {digest.uncertified}")
    if digest.by_size:
        blocks.charts(digest.by_size)
    st.download_button(
        "All measurements as CSV",
        partial(_csv, results),
        f"study-{kind}.csv",
        "text/csv",
        icon=":material/download:",
        on_click="ignore",
    )


def _digest_of(results: Results) -> Digest:
    known: Digest | None = st.session_state.get("study_digest")
    if known is None or known.results is not results:
        st.session_state.study_digest = known = _digest(results)
    return known


def _digest(results: Results) -> Digest:
    table, kind = results.table(), results.settings.kind
    found = {measure: profiles(table, measure, results.cases) for measure in MEASURES}
    worst_runs = {
        (run["case"], run["start"]): narration.run_title(
            results, run["case"], run["start"], run["accuracy"], run["trapped"]
        )
        for run in tables.trapped_first(table).to_dict("records")
    }
    starts = figures.worst_cases(results, table, "start_accuracy")
    if kind == FILES:
        ends, by_size = figures.by_file(results, table), {}
    else:
        ends = figures.worst_cases(results, table, "accuracy")
        by_size = {
            "time": figures.against_size(table, "seconds"),
            "sweeps": figures.against_size(table, "sweeps"),
        }
        # The paper draws this over the sizes. For one size, it is the time profile's left edge.
        if table.rows.nunique() > 1:
            by_size["wins"] = figures.wins(table)
    leaders = narration.leaders(found["sweeps"], found["seconds"], results.cases)
    return Digest(
        results,
        [narration.scope(results), leaders, narration.traps(table)],
        {f"profile-{name}": figures.performance_profile(found[name], name) for name in MEASURES},
        worst_runs,
        {"worst-accuracy": ends, "worst-start_accuracy": starts},
        by_size,
        int(table.rows.max()),
        tables.summary(table, kind),
        tables.distances(table, kind),
        narration.uncertified(table),
    )


def _csv(results: Results) -> str:
    buffer = io.StringIO()
    results.write_csv(buffer)
    return buffer.getvalue()


def _table(table: pd.DataFrame) -> None:
    # With an index, Streamlit aligns the first column unlike the rest.
    st.table(table.rename(columns=text.markdown).reset_index(), border="horizontal")


def _problems(results: Results) -> None:
    _warn(narration.failures(results))
    _warn(narration.skipped_files(results))
    _warn(narration.doubtful_files(results))
    if results.skipped or results.doubts:
        st.caption(
            "To read a file in another way, upload it on the Matrix page, save it there with "
            "Share as a workspace file, and add that file here."
        )


def _warn(lines: Sequence[str]) -> None:
    if len(lines) > MAX_LISTED:
        lines = [*lines[:MAX_LISTED], f"And {len(lines) - MAX_LISTED:,} more like these."]
    if lines:
        st.warning("  \n".join(map(text.markdown, lines)))


def _openable_charts(digest: Digest) -> None:
    columns = st.columns(len(digest.openable))
    for column, (name, figure) in zip(columns, digest.openable.items(), strict=True):
        with column:
            event = blocks.chart(figure, name, on_select="rerun", selection_mode="points")
        if event.selection.points:
            run = event.selection.points[0]["customdata"]
            _open_case(digest.results, *(run.values() if isinstance(run, dict) else run))


def _case_picker(digest: Digest) -> None:
    runs, titles = list(digest.worst_runs), list(digest.worst_runs.values())
    with st.container(horizontal=True, vertical_alignment="bottom"):
        place = st.selectbox(
            "The worst runs",
            range(len(runs)),
            format_func=titles.__getitem__,
            label_visibility="collapsed",
        )
        if st.button("See why", icon=":material/landscape:"):
            _open_case(digest.results, *runs[place])


def _open_case(results: Results, case: int, start: str) -> None:
    state = session.current()
    try:
        state.choose(cases.matrix_of(results, case))
    except (ValueError, OSError) as error:
        st.error(text.markdown(str(error)))
        return
    state.set("right", None)
    state.controls |= cases.controls_of(results, case, start)
    pages.go_to("Convergence")
