"""How ANLS converges from each start."""

from collections.abc import Sequence

import numpy as np

from nmf2app.comparison.runs import Comparison, Run, compare_with
from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array, StartFunction, check_choice

MAX_POINTS = 300
LAST = 1001  # Plotly ranks the other entries of a legend at 1000.


def convergence(
    analysis: Analysis,
    *,
    measure: str = "error",
    by: str = "sweep",
    own_starts: Sequence[StartFunction] = (),
) -> Description:
    """The excess "error" or the paper's "residual" of all starts, by "sweep" or by "time".

    `own_starts` are functions of (N, rng) that give factors, and run beside the built-in starts.
    """
    check_choice("measure", measure, ("error", "residual"))
    check_choice("axis", by, ("sweep", "time"))
    return curves(compare_with(analysis, own_starts), measure, by)


def curves(result: Comparison, measure: str, by: str) -> Description:
    traces, seen = [], set()
    for run in result.runs:
        kept = np.union1d(np.arange(min(30, run.sweeps + 1)), evenly(run.sweeps + 1, MAX_POINTS))
        x = kept if by == "sweep" else 1e3 * run.seconds[kept]
        y = _measured(result, run, measure)[kept]
        choice = run.choice
        colour, symbol = choice.look
        name = choice.legend
        traces.append(
            style.line(x, y, colour, 2, choice.dash, name=name)
            | {
                "mode": "lines+markers",
                "marker": {"symbol": symbol, "size": 7, "maxdisplayed": 14},
                "legendgroup": f"start {name}",
                "showlegend": name not in seen,
                "hoverinfo": "all",
                "hovertemplate": f"{choice.title}<br>%{{x:.4~g}}: %{{y:.2e}}<extra></extra>",
            }
        )
        seen.add(name)
        if measure == "error" and result.is_trapped(run):
            mark = style.dots(x[-1:], y[-1:], style.TRAPS[0], 13, "x", name="local minimum")
            mark |= {"hovertext": [f"{choice.title}: local minimum"], "zorder": 1}
            traces.append(mark | {"showlegend": "trapped" not in seen, "legendrank": LAST})
            seen.add("trapped")
    best = "the certified optimum" if result.certified else "the best found"
    title, label = (
        (
            f"Error above {best}",
            "(error − best) / ‖N‖" if result.best.is_exact else "error / best − 1",
        )
        if measure == "error"
        else ("The paper’s residual", "Σ ‖Δrow‖ / ‖row‖")
    )
    across = style.axis("sweep") if by == "sweep" else style.axis("milliseconds", type="log")
    return style.figure(
        traces,
        370,
        title,
        xaxis=across,
        yaxis=style.axis(label, type="log"),
        showlegend=True,
    )


def _measured(result: Comparison, run: Run, measure: str) -> Array:
    return (
        result.best.excess(run.errors) if measure == "error" else np.maximum(run.residuals, 1e-16)
    )
