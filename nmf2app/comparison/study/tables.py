"""A study's runs, summed up as in the paper, with the paper's figures in brackets."""

from collections.abc import Sequence

import pandas as pd

from nmf2app.comparison.study import published
from nmf2app.comparison.study.profiles import ratios
from nmf2app.comparison.study.results import title_of
from nmf2app.comparison.study.settings import FILES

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

PROFILE_POINTS = {
    "the fewest sweeps": ("sweeps", 1),
    "at most twice the fewest": ("sweeps", 2),
    "the least time": ("seconds", 1),
    "at most twice the least": ("seconds", 2),
    "an error within 10⁻⁶ of the best": ("error", 1 + 1e-6),
    "an error within 1 % of the best": ("error", 1.01),
}


def summary(table: pd.DataFrame, kind: str) -> pd.DataFrame:
    """A class is summed up at its largest size, as in the paper, and files all together."""
    theirs, lines = None, {}
    if kind != FILES:
        table, theirs = table[table.rows == table.rows.max()], published_summary(kind).T
    for name, (statistic, column, unit, form) in LINES.items():
        ours = unit * table.groupby("start", observed=True)[column].agg(statistic)
        lines[name] = _beside(ours.map(form.format), [] if theirs is None else list(theirs[name]))
    return pd.DataFrame(lines).T.rename_axis("measure")


def published_summary(kind: str) -> pd.DataFrame:
    cells = [
        [f"{unit * value:g}" for value in values]
        for values, (_, _, unit, _) in zip(published.SUMMARY[kind], LINES.values(), strict=True)
    ]
    titles = list(map(title_of, published.STARTS))
    return pd.DataFrame(cells, list(LINES), titles).rename_axis("measure")


def distances(table: pd.DataFrame, kind: str) -> pd.DataFrame:
    """How many runs ended how far from a certified optimum."""
    bands = {
        "δ ≥ 10⁻²": table.certified & (table.distance >= 1e-2),
        "10⁻⁵ ≤ δ < 10⁻²": table.certified & table.distance.between(1e-5, 1e-2, inclusive="left"),
        "δ < 10⁻⁵": table.certified & (table.distance < 1e-5),
    }
    theirs = published.DISTANCES if kind == "C" else []
    lines = {}
    for index, (name, inside) in enumerate(bands.items()):
        paper = [f"{count:,}" for count in theirs[index]] if theirs else []
        counts = inside.groupby(table.start, observed=True).sum()
        lines[name] = _beside(counts.map("{:,}".format), paper)
    return pd.DataFrame(lines).T.rename_axis("distance")


def profile_points(table: pd.DataFrame, cases: int) -> pd.DataFrame:
    """Some points of the performance profiles, as shares of `cases`."""
    lines = {}
    for name, (measure, factor) in PROFILE_POINTS.items():
        within = (ratios(table, measure) <= factor).groupby(table.start, observed=True).sum()
        lines[name] = _beside((100 * within / cases).map("{:.1f}".format), [])
    return pd.DataFrame(lines).T.rename_axis("% of matrices with")


def medians(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Sizes down, starts across."""
    return table.pivot_table(column, "rows", "start", aggfunc="median", observed=True)


def wins(table: pd.DataFrame) -> pd.DataFrame:
    """The share of matrices on which each start was the fastest: sizes down, starts across."""
    won = table.seconds == table.groupby("case").seconds.transform("min")
    counts = table.assign(won=won).pivot_table("won", "rows", "start", "sum", observed=True)
    return counts.div(table.groupby("rows").case.nunique(), axis="index")


def worst(table: pd.DataFrame, column: str = "accuracy") -> pd.DataFrame:
    """The 50 worst cases of each start, worst first."""
    order = table[["start", column]].sort_values(column, ascending=False, kind="stable")
    return table.loc[order.groupby("start", observed=True).head(WORST).index]


def trapped_first(table: pd.DataFrame) -> pd.DataFrame:
    """Each start's worst runs, with those that are trapped before those that only stopped early."""
    return worst(table.assign(rank=table.trapped * table.accuracy.max() + table.accuracy), "rank")


def as_markdown(table: pd.DataFrame) -> str:
    header = [table.index.name, *table.columns]
    rows: list[Sequence[object]] = [header, ["---"] * len(header), *table.itertuples()]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", r"\|") for cell in row) + " |" for row in rows
    )


def _beside(ours: pd.Series, paper: Sequence[str]) -> dict[str, str]:
    theirs = dict(zip(published.STARTS, paper, strict=False))
    return {
        title_of(start): f"{value} ({theirs[str(start)]})" if start in theirs else value
        for start, value in ours.items()
    }
