"""A study's measurements as charts."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from nmf2app.comparison.study import tables
from nmf2app.figures import style
from nmf2core.toolkit import ROUNDING, STARTS


def against_size(table: pd.DataFrame, column: str) -> go.Figure:
    """The median of "seconds" or "sweeps": lines over the sizes, or bars if there is one."""
    title, unit = ("Median time, ms", 1e3) if column == "seconds" else ("Median sweeps", 1)
    medians = unit * tables.medians(table, column)
    if len(medians) == 1:
        return _bars(medians, title, "group")
    traces = [
        _curve(str(start), medians.index.to_numpy(), values.to_numpy())
        for start, values in medians.items()
    ]
    across = style.axis("rows", type="log", tickvals=medians.index.tolist())
    return style.figure(
        traces,
        330,
        title,
        xaxis=across,
        yaxis={"type": "log", "dtick": "D2", "minorloglabels": "complete"},
    )


def wins(table: pd.DataFrame) -> go.Figure:
    return _bars(100 * tables.wins(table), "Fastest on, % of matrices", "stack")


def worst_cases(table: pd.DataFrame, column: str) -> go.Figure:
    """Each point carries its start, rows, columns and seed, so that a click can open it."""
    worst, traces = tables.worst(table, column), []
    for start in table.start.unique():
        cases = worst[worst.start == start]
        trace = _curve(
            start, np.arange(1, len(cases) + 1), np.maximum(cases[column].to_numpy() - 1, ROUNDING)
        )
        trace["customdata"] = cases[["start", "rows", "columns", "seed"]].to_numpy().tolist()
        trace["hovertemplate"] = "seed %{customdata[3]}, %{customdata[1]} rows: %{y:.2e}"
        traces.append(trace)
    title = f"The {len(worst) // table.start.nunique()} worst " + (
        "after ANLS" if column == "accuracy" else "starts"
    )
    return style.figure(
        traces,
        350,
        title,
        xaxis=style.axis("cases, worst first"),
        yaxis=style.axis("error / best − 1", type="log"),
        hovermode="closest",
        clickmode="event+select",
    )


def _curve(start: str, x: np.ndarray, y: np.ndarray) -> style.Spec:
    colour, symbol = style.START_LOOKS[start]
    more: style.Spec = {
        "mode": "lines+markers",
        "marker": {"symbol": symbol, "size": 8},
        "hoverinfo": "x+y+name",
    }
    return style.line(x, y, colour, 1.5, name=STARTS[start].title, **more)


def _bars(values: pd.DataFrame, title: str, mode: str) -> go.Figure:
    bars = [
        {
            "type": "bar",
            "name": STARTS[str(start)].title,
            "x": [str(size) for size in values.index],
            "y": column.to_numpy(dtype=float),
            "marker": {"color": style.START_LOOKS[str(start)][0]},
            "hovertemplate": "%{y:.3g}",
        }
        for start, column in values.items()
    ]
    return style.figure(
        bars, 330, title, barmode=mode, xaxis=style.axis("rows", type="category"), showlegend=True
    )
