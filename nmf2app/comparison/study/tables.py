"""A study's measurements, summed up as in the paper, with the paper's figures in brackets."""

from collections.abc import Iterable, Sequence
from dataclasses import fields

import pandas as pd

from nmf2app.comparison.study import published
from nmf2app.comparison.study.trials import Measurement
from nmf2core.toolkit import STARTS

CASE = ["rows", "seed"]
WORST = 50
LINES = {
    f"{statistic} {name}": (statistic, column, unit, form)
    for name, column, unit, form in (
        ("time, ms", "seconds", 1e3, "{:.1f}"),
        ("accuracy", "accuracy", 1, "{:.3f}"),
        ("start accuracy", "start_accuracy", 1, "{:.3f}"),
    )
    for statistic in ("mean", "max")
}


def frame(measurements: Iterable[Measurement]) -> pd.DataFrame:
    """Accuracy is an error divided by the best error known for its matrix."""
    names = [field.name for field in fields(Measurement)]
    table = pd.DataFrame([vars(measurement) for measurement in measurements], columns=names)
    return table.assign(
        accuracy=table.error / table.best_error, start_accuracy=table.start_error / table.best_error
    )


def summary(table: pd.DataFrame) -> pd.DataFrame:
    """At the largest size, as in the paper."""
    table = table[table.rows == table.rows.max()]
    theirs, lines = published_summary(table.kind.iloc[0]), {}
    for name, (statistic, column, unit, form) in LINES.items():
        ours = unit * table.groupby("start", sort=False)[column].agg(statistic)
        lines[name] = _beside(ours.map(form.format), theirs.T[name].tolist())
    return pd.DataFrame(lines).T.rename_axis("measure")


def published_summary(kind: str) -> pd.DataFrame:
    cells = [
        [f"{unit * value:g}" for value in values]
        for values, (_, _, unit, _) in zip(published.SUMMARY[kind], LINES.values(), strict=True)
    ]
    return pd.DataFrame(
        cells, list(LINES), [STARTS[start].title for start in published.STARTS]
    ).rename_axis("measure")


def distances(table: pd.DataFrame) -> pd.DataFrame:
    """How many runs ended how far from a certified optimum."""
    bands = {
        "δ ≥ 10⁻²": table.certified & (table.distance >= 1e-2),
        "10⁻⁵ ≤ δ < 10⁻²": table.certified & table.distance.between(1e-5, 1e-2, inclusive="left"),
        "δ < 10⁻⁵": table.certified & (table.distance < 1e-5),
        "optimum not certified": ~table.certified,
    }
    theirs = published.DISTANCES if table.kind.iloc[0] == "C" else []
    lines = {}
    for index, (name, inside) in enumerate(bands.items()):
        paper = [f"{count:,}" for count in theirs[index]] if index < len(theirs) else []
        lines[name] = _beside(
            inside.groupby(table.start, sort=False).sum().map("{:,}".format), paper
        )
    return pd.DataFrame(lines).T.rename_axis("distance")


def medians(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Sizes down, starts across."""
    return table.pivot_table(column, "rows", "start", aggfunc="median", sort=False).sort_index()


def wins(table: pd.DataFrame) -> pd.DataFrame:
    """The share of matrices on which each start was the fastest: sizes down, starts across."""
    won = table.seconds == table.groupby(CASE).seconds.transform("min")
    return table.assign(won=won).pivot_table("won", "rows", "start", sort=False).sort_index()


def worst(table: pd.DataFrame, column: str = "accuracy") -> pd.DataFrame:
    """The 50 worst cases of each start, worst first."""
    ordered = table.sort_values(column, ascending=False, kind="stable")
    return ordered.groupby("start").head(WORST)


def as_markdown(table: pd.DataFrame) -> str:
    rows = [[table.index.name, *table.columns], ["---"] * (table.shape[1] + 1)]
    rows += [[name, *cells] for name, *cells in table.itertuples()]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in rows)


def _beside(ours: pd.Series, paper: Sequence[str]) -> dict[str, str]:
    theirs = dict(zip(published.STARTS, paper, strict=False))
    return {
        STARTS[str(start)].title: f"{value} ({theirs[str(start)]})" if start in theirs else value
        for start, value in ours.items()
    }
