"""Two runs of ANLS side by side, animated in the browser."""

from collections.abc import Sequence

import plotly.graph_objects as go

from nmf2app.comparison.replay import Frame
from nmf2app.comparison.runs import Run
from nmf2app.figures import style
from nmf2app.figures.arrows import MAX_LABELS, backdrop, points, round_axes
from nmf2app.figures.style import Spec
from nmf2app.model.analysis import Analysis

FRAME_MILLISECONDS = 400


def playback(
    analysis: Analysis, runs: Sequence[Run], run_frames: list[list[Frame]], sweeps: list[int]
) -> go.Figure:
    """`run_frames` holds, for each of the two runs, a frame for each of `sweeps`."""
    still = [trace | _on(panel) for panel in (0, 1) for trace in backdrop()]
    moments = [
        [
            trace | _on(panel) | ({"showlegend": False} if panel else {})
            for panel, run in enumerate(runs)
            for trace in _moment(analysis, run, run_frames[panel][index])
        ]
        for index in range(len(sweeps))
    ]
    moving = list(range(len(still), len(still) + len(moments[0])))
    frames = [
        {"name": str(sweep), "data": moment, "traces": moving}
        for sweep, moment in zip(sweeps, moments, strict=True)
    ]
    axes = round_axes() | round_axes("2")
    axes["xaxis"]["domain"], axes["xaxis2"]["domain"] = [0, 0.5], [0.5, 1]
    axes["yaxis2"]["anchor"], axes["xaxis2"]["anchor"] = "x2", "y2"
    for name in ("yaxis", "yaxis2"):
        axes[name]["range"] = [-1.2, 1.5]
    return style.figure(
        still + moments[0],
        500,
        "The rows and columns of LRᵀ, sweep by sweep",
        run_frames[0][0].shown.note,
        frames=frames,
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 0, "yanchor": "top"},
        **_controls(sweeps),
        **axes,
    )


def _on(panel: int) -> Spec:
    return {"xaxis": "x2", "yaxis": "y2"} if panel else {}


def _moment(analysis: Analysis, run: Run, frame: Frame) -> list[Spec]:
    """Always the same traces in the same order, as Plotly's frames need."""
    drawn = points(
        analysis, frame.shown, frame.geometry, labelled=sum(analysis.matrix.shape) <= MAX_LABELS
    )
    state = "stopped at sweep" if frame.sweep == run.sweeps else "sweep"
    said = f"<b>{run.choice.title}</b><br>{state} {frame.sweep}, error {frame.error:.6g}"
    return [style.words([0.6], [1.36], [said]), *drawn]


def _controls(sweeps: list[int]) -> Spec:
    def animation(duration: int, **more: object) -> Spec:
        timing = {"frame": {"duration": duration, "redraw": False}, "mode": "immediate"}
        return timing | {"transition": {"duration": 0.8 * duration, "easing": "linear"}} | more

    buttons = [
        {
            "label": "▶ Play",
            "method": "animate",
            "args": [None, animation(FRAME_MILLISECONDS, fromcurrent=True)],
        },
        {"label": "❚❚ Pause", "method": "animate", "args": [[None], animation(0)]},
    ]
    steps = [
        {"label": str(sweep), "method": "animate", "args": [[str(sweep)], animation(0)]}
        for sweep in sweeps
    ]
    # Plotly paints a hovered button near white in both themes, so its text is always dark.
    look = {"bgcolor": "#e8ebf2", "bordercolor": style.NEUTRAL, "y": 0, "yanchor": "top"}
    menu = {"type": "buttons", "direction": "left", "showactive": False, "x": 0, "xanchor": "left"}
    return {
        "updatemenus": [
            menu | look | {"buttons": buttons, "font": {"color": "#222"}, "pad": {"t": 4}}
        ],
        "sliders": [
            look
            | {
                "steps": steps,
                "x": 0,
                "len": 1,
                "pad": {"t": 44},
                "currentvalue": {"visible": False},
                "tickcolor": style.NEUTRAL,
            }
        ],
    }
