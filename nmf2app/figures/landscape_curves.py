"""The landscape with every start's run, as a figure to save or print."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from nmf2app.comparison.runs import compare_with
from nmf2app.comparison.valleys import Survey, survey
from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis
from nmf2app.narration import landscape as narration
from nmf2core.toolkit import Array, StartFunction

# Slate is for the valleys that are as low as any. Valleys are dull, and the starts on them bright.
BEST_COLOURS = (style.POSITIVE, "#516b80")
MAX_NAMED = 8


def landscape(analysis: Analysis, *, own_starts: Sequence[StartFunction] = ()) -> Description:
    """The valleys of the error, and the run of each start. The rank must be 3 or more.

    `own_starts` are functions of (N, rng) that give factors, and run beside the built-in starts.
    """
    return valley_figure(survey(analysis, compare_with(analysis, own_starts)))


def valley_colours(found: Survey) -> list[str]:
    best, traps = cycle(BEST_COLOURS), cycle(style.TRAPS)
    return [next(traps if found.is_trap(valley) else best) for valley in range(len(found.valleys))]


def error_range(found: Survey) -> tuple[float, float]:
    """The curves and the valleys, with room for labels. A far worse start is out of range."""
    low = found.landscape.unconstrained_errors.min()
    high = max(found.landscape.start_errors.max(), found.valleys[-1].error)
    span = max(high - low, 1e-3 * high)
    return float(max(0, low - 0.14 * span)), float(high + 0.14 * span)


def unwrapped(turns: Array) -> Array:
    """A path that leaves at one end of the curve goes on beyond it, and so has no jump."""
    return np.unwrap(turns, period=np.pi)


def valley_figure(found: Survey) -> Description:
    slice_, colours = found.landscape, valley_colours(found)
    # Each end is joined to the other end's neighbour, so that the curves reach ±90°.
    turns = np.degrees(np.r_[slice_.turns[-1] - np.pi, slice_.turns, slice_.turns[0] + np.pi])
    heights, floor = (
        np.pad(errors, 1, "wrap") for errors in (slice_.start_errors, slice_.unconstrained_errors)
    )
    traces = [style.line(turns, floor, style.NEUTRAL, 1.5, "dot", name="if negatives were allowed")]
    leads = np.array([descent.valley for descent in found.from_curve])
    for valley in np.unique(leads):
        own = np.flatnonzero(leads == valley) + 1
        x, y = (
            style.segments(
                (along[own - 1] + along[own]) / 2, along[own], (along[own] + along[own + 1]) / 2
            )
            for along in (turns, heights)
        )
        name = f"to valley {valley + 1} ({narration.height(found, valley)})"
        listed = bool(valley < MAX_NAMED)
        traces.append(style.line(x, y, colours[valley], 5, name=name, showlegend=listed))
    traces += _runs(found)
    named = found.valleys[:MAX_NAMED]
    places = np.degrees([each.turn for each in named]), [each.error for each in named]
    numbers = [f"<br><b>{number}</b>" for number in range(1, len(named) + 1)]
    traces.append(style.words(*places, numbers, "bottom center"))
    return style.figure(
        traces,
        480,
        "The landscape",
        "Other minima can lie outside this slice. Higher starts are drawn at the top.",
        xaxis=style.axis(
            "turn from u₂ towards u₃ (the two ends meet)", range=[-93, 93], dtick=30, ticksuffix="°"
        ),
        yaxis=style.axis("error ‖N − LRᵀ‖", range=error_range(found)),
        showlegend=True,
    )


def _runs(found: Survey) -> list[style.Spec]:
    traces, seen = [], set()
    low, high = error_range(found)
    for run, descent in found.from_starts.items():
        choice, (colour, marker) = run.choice, run.choice.look
        name = choice.legend
        x, errors = np.degrees(unwrapped(descent.path[:, 0])), descent.path[:, 1]
        y = np.minimum(errors, high - 0.03 * (high - low))
        sizes = [12, *[5] * (x.size - 2), 10]
        shifts = [0, *([-180] if x.max() > 90 else []), *([180] if x.min() < -90 else [])]
        for shift in shifts:
            traces.append(
                style.line(x + shift, y, colour, 1.5, choice.dash)
                | {
                    "name": name,
                    "mode": "lines+markers",
                    "marker": {"symbol": marker, "size": sizes, "opacity": 1, "line": {"width": 0}},
                    "legendgroup": f"start {name}",
                    "showlegend": name not in seen,
                    "hoverinfo": "all",
                    "customdata": errors,
                    "hovertemplate": f"{choice.title}<br>%{{x:.1f}}°: %{{customdata:.6g}}"
                    "<extra></extra>",
                }
            )
            seen.add(name)
    return traces
