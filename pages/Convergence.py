"""ANLS from every start on this matrix."""

import math
import time
from collections.abc import Callable
from contextlib import suppress

import streamlit as st

from nmf2app import narration, text
from nmf2app.comparison import replay
from nmf2app.comparison.runs import Comparison, Run, StartChoice, compare, start_choices
from nmf2app.comparison.valleys import NoLandscapeError, survey
from nmf2app.figures.error_curves import curves
from nmf2app.figures.run_ends import final_arrows
from nmf2app.scenes import playback_data
from nmf2app.scenes.bundling import as_json
from nmf2app.ui import blocks, controls, session, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.landscape import WAITING, show_landscape
from nmf2app.ui.scene_host import show_scene_alone
from nmf2app.ui.streamlit_private import Container

STOPS = {"converged": "residual under ε", "exact": "exact fit", "max_iterations": "sweep limit"}


def show_curves(result: Comparison, options: Container, leave: float = 13) -> None:
    with options:
        by = controls.segments(
            "by", "Axis", {"sweep": "By sweep", "time": "By time"}, label_visibility="collapsed"
        )
    blocks.charts(
        {"excess-error": curves(result, "error", by), "residual": curves(result, "residual", by)},
        leave=leave,
    )
    blocks.sentence(narration.comparison(result))


def choose_run(result: Comparison, name: str, default: Run) -> Run:
    runs = {run.choice.key: run for run in result.runs}
    titles = {key: run.choice.title for key, run in runs.items()}
    label = f"Start on the {name}"
    return runs[
        controls.select(name, label, titles, default.choice.key, label_visibility="collapsed")
    ]


def show_playback(result: Comparison, options: Container) -> None:
    with options:
        left = choose_run(result, "left", result.runs[0])
        pair = left, choose_run(result, "right", result.most_unlike_first)

    def replayed() -> tuple[bytes, list[replay.Frame], list[str]]:
        """Only the JSON and the last frames are kept, as the rest would fill megabytes."""
        sweeps, run_frames = replay.frames_of_runs(analysis, pair)
        data = playback_data.of_frames(analysis, result, pair, sweeps, run_frames)
        return as_json(data), [frames[-1] for frames in run_frames], blocks.thinning(data)

    with st.spinner("Replaying…"):
        content, ends, notes = analysis.memo(("playback", pair), replayed)
    show_scene_alone("playback.js", content, {"sweep": 0.0})
    blocks.sentence(narration.disagreement(analysis, pair, ends))
    blocks.notes(notes)
    blocks.folded_figures(lambda: blocks.chart(final_arrows(analysis, pair, ends), "playback"))


def show_valleys(result: Comparison, options: Container) -> None:
    try:
        show_landscape(analysis, result)
    except NoLandscapeError as error:
        st.info(f"{error} Here is how the other starts fare.")
        show_curves(result, options, leave=18)


# Each view has a title, and a function that draws it and puts its controls in a given place.
VIEWS: dict[str, tuple[str, Callable[[Comparison, Container], None]]] = {
    "landscape": ("Traces", show_valleys),
    "curves": ("Residuals and times", show_curves),
    "playback": ("Watch two", show_playback),
}


@reruns_alone
def show_view(result: Comparison) -> None:
    options = st.container(horizontal=True, vertical_alignment="center")
    with options:
        titles = {key: title for key, (title, _) in VIEWS.items()}
        view = controls.segments("race", "View", titles, label_visibility="collapsed")
    VIEWS[view][1](result, options)


def show_table(result: Comparison) -> None:
    st.table(
        [
            {
                "start": text.markdown(run.choice.title),
                "where it ended": result.outcome(run),
                "start error": f"{run.errors[0]:.6g}",
                "final error": f"{run.errors[-1]:.8g}",
                "sweeps to 10⁻⁶": f"{needed:,}"
                if math.isfinite(needed := result.approach(run).sweeps)
                else "not reached",
                "sweeps to its stop": f"{run.sweeps:,}",
                "time": f"{1e3 * run.seconds[-1]:,.1f} ms",
                "why it stopped": "error stopped moving"
                if run.is_still
                else STOPS[run.stop_reason],
            }
            for run in result.runs
        ],
        border="horizontal",
    )


def run_all(choices: list[StartChoice], tolerance: float) -> Comparison:
    """If the work is slow, the runs so far are shown until the chosen view can be drawn."""
    began, shown = time.perf_counter(), 0

    def wait(share: float, words: str) -> None:
        nonlocal shown
        if len(result.runs) > shown and time.perf_counter() - began > blocks.SLOW_SECONDS:
            shown = len(result.runs)
            with place.container(key=f"runs-so-far-{shown}"):
                so_far = curves(result, "error", "sweep")
                blocks.chart(so_far, f"excess-error-of-{shown}-runs", leave=26)
                show_table(result)
        report(share, words)

    with blocks.progress_bar() as report:
        place = st.empty()
        for done, choice in enumerate(choices):
            result = compare(analysis, choices[:done], tolerance)
            wait(
                done / len(choices), f"Running {choice.title}, start {done + 1} of {len(choices)}…"
            )
        result = compare(analysis, choices, tolerance)
        if state.controls.get("race", "landscape") == "landscape":
            with suppress(NoLandscapeError):  # The view itself says why there is none.
                survey(analysis, result, lambda share: wait(share, WAITING))
    place.empty()
    return result


analysis = shell.open_page("Convergence")
blocks.require_rank_two(analysis)
state = session.current()
# A link with these controls and no view was made when the curves were the first view.
if "race" not in state.controls and {"by", "left", "right"} & state.controls.keys():
    state.set("race", "curves")
with shell.beside_title(), st.popover("Settings", icon=":material/tune:"):
    tolerance = float(
        controls.select(
            "epsilon", "Tolerance ε of the paper’s stop rule", controls.TOLERANCES, "1e-03"
        )
    )
    seeds = controls.number("seeds", "Random starts", 1, 10, 3)
    first_seed = controls.number("first_seed", "First random seed", 0, 2**52, 0)
    accelerated = controls.toggle("accelerated", "Add QDR with accelerated ANLS")

result = run_all(start_choices(range(first_seed, first_seed + seeds), accelerated), tolerance)
if result.failures:
    st.warning("  \n".join(map(text.markdown, result.failures)))
show_view(result)
show_table(result)
if not any(map(result.is_trapped, result.runs)):
    blocks.offer_example("local-minimum")
blocks.formula("convergence", "What is measured")
shell.next_page("Result", "The best factorization, and the proof.")
