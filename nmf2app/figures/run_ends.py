"""Where two runs of ANLS end, side by side."""

from collections.abc import Sequence

from nmf2app import text
from nmf2app.comparison.replay import Frame
from nmf2app.comparison.runs import Run
from nmf2app.figures import style
from nmf2app.figures.arrows import MAX_LABELS, backdrop, points, round_axes
from nmf2app.figures.description import Description
from nmf2app.figures.style import Spec
from nmf2app.model.analysis import Analysis


def final_arrows(analysis: Analysis, runs: Sequence[Run], ends: Sequence[Frame]) -> Description:
    """`ends` holds the last frame of each of the two runs."""
    left, right = (_panel(analysis, run, end) for run, end in zip(runs, ends, strict=True))
    axes = round_axes() | round_axes("2")
    axes["xaxis"]["domain"], axes["xaxis2"]["domain"] = [0, 0.5], [0.5, 1]
    axes["yaxis2"]["anchor"], axes["xaxis2"]["anchor"] = "x2", "y2"
    for name in ("yaxis", "yaxis2"):
        axes[name]["range"] = [-1.2, 1.5]
    return style.figure(
        left + [trace | {"xaxis": "x2", "yaxis": "y2", "showlegend": False} for trace in right],
        500,
        "The rows and columns of LRᵀ where each run stops",
        ends[0].shown.note,
        **axes,
    )


def _panel(analysis: Analysis, run: Run, end: Frame) -> list[Spec]:
    is_small = sum(analysis.matrix.shape) <= MAX_LABELS
    title, sweeps = text.chart(run.choice.title), text.count(run.sweeps, "sweep")
    said = f"<b>{title}</b><br>error {end.error:.6g} after {sweeps}"
    arrows = points(analysis, end.shown, end.geometry, labelled=is_small)
    return [*backdrop(), style.words([0.6], [1.36], [said]), *arrows]
