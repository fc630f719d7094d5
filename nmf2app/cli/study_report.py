"""What `nmf2 study` prints: sentences, and tables in Markdown."""

import shlex
from urllib.parse import urlencode

import pandas as pd

from nmf2app.cli.terminal import printable
from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study import cases, published, tables
from nmf2app.comparison.study.profiles import profiles
from nmf2app.comparison.study.results import Results
from nmf2app.comparison.study.settings import FILES
from nmf2app.narration import study as narration
from nmf2app.readers.options import ReadOptions, as_arguments, changed
from nmf2app.sharing import links

LISTED_TRAPS = 10


def report(results: Results, reading: ReadOptions) -> str:
    table, kind = results.table(), results.settings.kind
    sweeps, seconds = (profiles(table, measure, results.cases) for measure in ("sweeps", "seconds"))
    leaders = narration.leaders(sweeps, seconds, results.cases)
    said = [narration.scope(results), leaders, narration.traps(table), narration.uncertified(table)]
    if kind != FILES:
        said.append(
            f"The first table is for {table.rows.max():,} rows; brackets hold the paper's figures, "
            f"for {published.SIZES[kind]:,}."
        )
    summaries = (
        tables.summary(table, kind),
        tables.distances(table, kind),
        tables.profile_points(table, results.cases),
    )
    parts = [" ".join(filter(None, said)), *map(tables.as_markdown, summaries)]
    if table.trapped.any():
        worst = table[table.trapped].nlargest(LISTED_TRAPS, "accuracy")
        parts.append(_traps(results, worst, reading))
    return "\n\n".join(parts)


def _traps(results: Results, worst: pd.DataFrame, reading: ReadOptions) -> str:
    lines = ["The worst traps, and how to see why:"]
    for run in worst.to_dict("records"):
        case, start = run["case"], run["start"]
        title = narration.run_title(results, case, start, run["accuracy"], True)
        lines += [f"- {title}", f"  {_way_to(results, case, start, reading)}"]
    return "\n".join(map(printable, lines))


def _way_to(results: Results, case: int, start: str, reading: ReadOptions) -> str:
    settings, method = results.settings, METHODS[start]
    own = ["--start", method.source] if method.source else []
    controls = cases.controls_of(results, case, start)
    if settings.kind != FILES:
        query = urlencode(links.query(cases.recipe_of(results, case), controls))
        command = shlex.join(["nmf2", *own])
        return f"Run `{command}`, and open http://localhost:8501/Convergence?{query}"
    path = settings.files[results.case(case)["file"]].path
    command = shlex.join(["nmf2", "open", path, *own, *as_arguments(changed(reading))])
    way = f"Run `{command}`, and go to Convergence"
    if method.seeded or method.source:
        return f"{way}, with {controls['first_seed']} as the first random seed."
    return f"{way}."
