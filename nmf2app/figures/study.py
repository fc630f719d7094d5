"""A study's runs as charts. Names are tick texts at numbered positions, and never categories."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from nmf2app import text
from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study import published, tables
from nmf2app.comparison.study.profiles import TIED_ERROR, Profile
from nmf2app.comparison.study.results import Results
from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2core.toolkit import ROUNDING, Array

HEIGHT = 380
MAX_FILES = 15
_PROFILE_WORDS = {
    "sweeps": ("Sweeps", "factor above the fewest"),
    "seconds": ("Time", "factor above the fastest"),
    "error": ("Final error", "error / best − 1"),
}

_FACTOR_TICKS = (
    (7, [1, 1.5, 2, 3, 5]),
    (45, [1, 2, 5, 10, 20]),
    (300, [1, 3, 10, 30, 100]),
    (np.inf, [10**power for power in range(7)]),
)


def performance_profile(profiles: Mapping[str, Profile], measure: str) -> Description:
    """For the error, the factor is so near 1 that the axis shows what is above 1."""
    title, across = _PROFILE_WORDS[measure]
    traces, is_error = [], measure == "error"
    low = TIED_ERROR if is_error else 1
    high = max(profile.ratios[-1] - is_error for profile in profiles.values())
    # The curves run on a little, so that their last step shows.
    high = max(high * (high / low) ** 0.06, 1e-3 if is_error else 2)
    for place, (start, profile) in enumerate(profiles.items()):
        x, y = np.append(profile.ratios - is_error, high), 100 * profile.shares
        y, method = np.append(y, y[-1]), METHODS[start]
        hover = "%{y:.4~g} % within " + ("%{x:.2~e}" if is_error else "×%{x:.3~g}")
        line = style.line(x, y, method.look.colour, 2, method.dash, legendgroup=f"start {place}")
        line["line"]["shape"] = "hv"
        traces.append(line | {"name": method.title, "hovertemplate": hover, "hoverinfo": "all"})
        # Each start's markers have their own places, so that curves which coincide all show.
        marks = low * (high / low) ** ((np.arange(4) + (place + 0.5) / len(profiles)) / 4)
        heights = y[np.searchsorted(x, marks, side="right") - 1]
        traces.append(_marks(start, marks, heights, legendgroup=f"start {place}", hoverinfo="skip"))
    # The curves keep to the upper half if they can, and so leave room for the legend.
    spread = max(1 - min(profile.shares[0] for profile in profiles.values()), 0.005)
    depth = min(100, 200 * spread)
    legend = {"x": 1, "xanchor": "right", "y": 0, "yanchor": "bottom", "tracegroupgap": 0}
    ticks = {"nticks": 6} if is_error else _factor_ticks(high)
    return style.figure(
        traces,
        HEIGHT,
        title,
        xaxis=style.axis(across, type="log", range=np.log10([low, high]).tolist(), **ticks),
        yaxis=style.axis("% of matrices", range=[100 - 1.03 * depth, 100 + 0.03 * depth]),
        legend=legend | {"bgcolor": "rgba(0,0,0,0)"},
        showlegend=True,
    )


def paper_figures(kind: str) -> dict[str, Description]:
    """Three of the figures that the paper publishes for a class."""
    time, _, _, worst, start, _ = (
        dict(zip(published.STARTS, row, strict=True)) for row in published.SUMMARY[kind]
    )

    def percentages(accuracies: dict[str, float]) -> dict[str, float]:
        return {key: 100 * (value - 1) for key, value in accuracies.items()}

    misses = dict(zip(published.STARTS, published.DISTANCES[0], strict=True))
    last = (
        ("Misses of the optimum", f"matrices, of {published.CASES_OF_C:,}", misses)
        if kind == "C"
        else ("Worst final error", "% above the best", percentages(worst))
    )
    panels = {
        "start": ("Mean error of the start", "% above the best", percentages(start)),
        "time": ("Mean time", "milliseconds", {key: 1e3 * value for key, value in time.items()}),
        "end": last,
    }
    return {
        f"published-{name}": _bars(
            {key: values[key] for key in METHODS if key in values},
            title,
            unit,
            "As published in the paper",
        )
        for name, (title, unit, values) in panels.items()
    }


def against_size(table: pd.DataFrame, column: str) -> Description:
    """The median of "seconds" or "sweeps"."""
    if column == "seconds":
        return _by_size(1e3 * tables.medians(table, column), "Median time", "milliseconds", "log")
    return _by_size(tables.medians(table, column).clip(lower=1), "Median sweeps", "sweeps", "log")


def wins(table: pd.DataFrame) -> Description:
    return _by_size(100 * tables.wins(table), "How often the fastest", "% of matrices", "linear")


def worst_cases(results: Results, table: pd.DataFrame, column: str) -> Description:
    """Each point carries its case and its start, so that a click can open it."""
    worst, traces = tables.worst(table, column), []
    for start, runs in worst.groupby("start", observed=True):
        x, y = np.arange(1.0, len(runs) + 1), _excess(runs[column])
        traces.append(_curve(str(start), x, y) | _openable(results, runs, y))
    most = worst.start.value_counts().max()
    return style.figure(
        traces,
        HEIGHT,
        f"The {most} worst " + ("after ANLS" if column == "accuracy" else "before ANLS"),
        xaxis=style.axis("matrices, worst first"),
        yaxis=style.axis("error / best − 1", type="log"),
        hovermode="closest",
        clickmode="event+select",
        showlegend=True,
    )


def by_file(results: Results, table: pd.DataFrame) -> Description:
    """Each start's worst final error on each file, for the files where it matters most."""
    worst = table.sort_values("accuracy", ascending=False, kind="stable")
    worst = worst.drop_duplicates(["file", "start"])
    files = worst.file.unique()
    lines = {file: line for line, file in enumerate(files[:MAX_FILES])}
    groups = worst[worst.file.isin(lines)].groupby("start", observed=True)
    traces = []
    for place, (start, runs) in enumerate(groups):
        x = _excess(runs.accuracy)
        y = runs.file.map(lines).to_numpy() + 0.6 * ((place + 0.5) / groups.ngroups - 0.5)
        traces.append(_marks(str(start), x, y) | _openable(results, runs, x))
    names = style.names([file.name for file in results.settings.files], lines, 32)
    note = f"The {MAX_FILES} worst of {files.size:,} files" if files.size > MAX_FILES else ""
    return style.figure(
        traces,
        150 + 34 * len(lines),
        "Final error on each file",
        note,
        xaxis=style.axis("error / best − 1", type="log"),
        yaxis=_named_lines(names),
        hovermode="closest",
        clickmode="event+select",
        showlegend=True,
    )


def _excess(accuracies: pd.Series) -> Array:
    return np.maximum(accuracies.to_numpy() - 1, ROUNDING)


def _openable(results: Results, runs: pd.DataFrame, excesses: Array) -> style.Spec:
    said = [
        f"{text.chart(results.name(case))}: {excess:.2e}{', trapped' if trapped else ''}"
        for case, excess, trapped in zip(runs.case, excesses, runs.trapped, strict=True)
    ]
    keys = [[int(case), str(start)] for case, start in zip(runs.case, runs.start, strict=True)]
    return {"customdata": keys, "hovertext": said, "hoverinfo": "text+name"}


def _marks(start: str, x: Array, y: Array, **more: object) -> style.Spec:
    method = METHODS[start]
    return style.dots(x, y, method.look.colour, 9, method.look.marker, name=method.title, **more)


def _curve(start: str, x: Array, y: Array) -> style.Spec:
    line = {"color": METHODS[start].look.colour, "width": 1.5, "dash": METHODS[start].dash}
    return _marks(start, x, y, mode="lines+markers", line=line, hoverinfo="x+y+name")


def _factor_ticks(high: float) -> style.Spec:
    factors = next(factors for limit, factors in _FACTOR_TICKS if high < limit)
    return {"tickvals": factors, "ticktext": [f"×{factor:,}" for factor in factors]}


def _named_lines(names: list[str]) -> style.Spec:
    """An axis with the first name at the top."""
    ticks = {"tickvals": list(range(len(names))), "ticktext": names}
    return {"type": "linear", "range": [len(names) - 0.5, -0.5], **ticks}


def _by_size(values: pd.DataFrame, title: str, unit: str, scale: str) -> Description:
    """Lines over the sizes, or bars if there is only one."""
    if len(values) == 1:
        return _bars({str(key): value for key, value in values.iloc[0].items()}, title, unit)
    sizes = values.index.to_numpy()
    return style.figure(
        [_curve(str(start), sizes, column.to_numpy(float)) for start, column in values.items()],
        HEIGHT,
        title,
        xaxis=style.axis("rows", type="log", tickvals=sizes.tolist()),
        yaxis=style.axis(unit, type=scale, minorloglabels="complete")
        | ({"dtick": "D2"} if scale == "log" else {}),
        showlegend=True,
    )


def _bars(values: Mapping[str, float], title: str, unit: str, note: str = "") -> Description:
    """A thick line for each start, which ends in the start's marker and the value."""
    traces = []
    for line, (start, value) in enumerate(values.items()):
        colour, marker = METHODS[start].look
        said = f" {value:,.0f}" if value >= 100 else f" {value:.3g}"
        traces += [
            style.line([0, value], [line, line], style.faded(colour, 0.6), 7),
            style.dots([value], [line], colour, 17, marker, hoverinfo="skip", cliponaxis=False)
            | {"mode": "markers+text", "text": [said], "textposition": "middle right"},
        ]
    longest = max(values.values()) or 1
    return style.figure(
        traces,
        HEIGHT,
        title,
        note,
        xaxis=style.axis(unit, range=[-0.05 * longest, 1.35 * longest]),
        yaxis=_named_lines([METHODS[start].title for start in values]) | {"showgrid": False},
    )
