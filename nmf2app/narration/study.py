"""Sentences on a study of many matrices."""

import math

import pandas as pd

from nmf2app.comparison.study import published
from nmf2app.comparison.study.profiles import Profile
from nmf2app.comparison.study.results import Results, title_of
from nmf2app.comparison.study.settings import FILES
from nmf2app.text import count, joined, percent, quoted

ACCURACY = "Accuracy is an error divided by the best error known for that matrix, so 1 is best."
HOW_TO_READ = (
    "These are performance profiles (Dolan and Moré). A curve gives the share of matrices on which "
    "a start comes within a factor of the best, so higher is better. For sweeps and time, a run "
    "that is trapped or uses up its sweeps never counts."
)


def scope(results: Results) -> str:
    """What was studied."""
    settings = results.settings
    if settings.kind == FILES:
        files = -(-results.cases // settings.trials)
        said = count(files, "file")
        said += f", {settings.trials:,} trials of each" if settings.trials > 1 else ""
        said += f" ({len(results.skipped):,} more skipped)" if results.skipped else ""
    else:
        said = f"Class {settings.kind}, {count(results.cases, 'matrix', 'matrices')}"
        said += f" ({results.undrawn:,} more had no nontrivial draw)" if results.undrawn else ""
    return said + (", stopped early." if results.done < settings.total else ".")


def leaders(sweeps: dict[str, Profile], seconds: dict[str, Profile], cases: int) -> str:
    """A start is named alone only if its lead is more than chance would give."""
    if len(sweeps) < 2 or not any(profile.shares[0] for profile in sweeps.values()):
        return ""
    fewest, fastest = _leaders(sweeps, cases), _leaders(seconds, cases)
    if len(fewest) > 1:
        said = f"The fewest sweeps are needed by {_with_shares(fewest)}."
    else:
        ((title, share),) = fewest.items()
        said = f"{title} needs the fewest sweeps on {percent(share)} of them."
    if len(fastest) > 1:
        return f"{said} No start is clearly the fastest most often: {_with_shares(fastest)}."
    ((title, share),) = fastest.items()
    return f"{said} {title} is the fastest on {percent(share)}."


def uncertified(table: pd.DataFrame) -> str:
    """What the table of distances leaves out."""
    cases = table.case[~table.certified].nunique()
    if not cases:
        return ""
    return (
        f"The distances leave out {count(cases, 'matrix', 'matrices')} with no certified optimum."
    )


def traps(table: pd.DataFrame) -> str:
    counts = table.trapped.groupby(table.start, observed=True).sum()
    counts = counts[counts > 0].sort_values(ascending=False, kind="stable")
    if counts.empty:
        above = table.accuracy.max() - 1
        margin = "a millionth" if above < 1e-6 else percent(above)
        return f"No run is trapped, and all end within {margin} of the best error."
    trapped = (f"{title_of(start)} in {count(runs, 'run')}" for start, runs in counts.items())
    return f"A local minimum traps {joined(trapped)}."


def run_title(results: Results, case: int, start: str, accuracy: float, trapped: bool) -> str:
    above = "within a millionth of" if accuracy < 1 + 1e-6 else f"{percent(accuracy - 1)} above"
    how = "is trapped" if trapped else "stops"
    return f"{title_of(start)} {how} {above} the best: {results.name(case)}"


def failures(results: Results) -> list[str]:
    return [
        f"The start {title_of(start)} failed on {results.failure_counts[start]:,} of "
        f"{count(results.cases, 'trial')}. On the first ({results.name(case)}), it {reason}"
        for start, (case, reason) in results.first_failures.items()
    ]


def skipped_files(results: Results) -> list[str]:
    files = results.settings.files
    return [f"Skipped {quoted(files[k].name)}: {why}" for k, why in results.skipped.items()]


def doubtful_files(results: Results) -> list[str]:
    files = results.settings.files
    return [f"Check {quoted(files[k].name)}: {doubt}" for k, doubt in results.doubts.items()]


def nothing_measured(results: Results) -> str:
    if results.cases:
        return "Every start failed, so there is nothing to compare."
    if results.skipped:
        return "No file could be used, so there is nothing to compare."
    if results.undrawn:
        return "No nontrivial matrix was drawn. Try a smaller size."
    return "The study ended before its first matrix was finished."


def paper(kind: str) -> str:
    times = published.SUMMARY[kind][0]
    fastest = title_of(published.STARTS[times.index(min(times))])
    said = (
        f"At {published.SIZES[kind]:,} rows, Lindy, Noferini and Van Dooren find that {fastest} is "
        "the fastest start on average"
    )
    if kind == "C":
        misses = published.DISTANCES[0]
        safest = title_of(published.STARTS[misses.index(min(misses))])
        said += f", and {'' if safest == fastest else f'{safest} '}misses the optimum least often"
    return f"{said}. Press Run to test that on fresh matrices, and to open any that traps a start."


def _leaders(profiles: dict[str, Profile], cases: int) -> dict[str, float]:
    """The starts that a sign test leaves in the lead, with the share of matrices that each wins.

    Between two equally good starts, the difference in wins has a variance of at most their sum.
    """
    shares = {title_of(start): float(profile.shares[0]) for start, profile in profiles.items()}
    best = max(shares.values())
    return {
        title: share
        for title, share in sorted(shares.items(), key=lambda item: -item[1])
        if share and best - share <= 2 * math.sqrt((best + share) / cases)
    }


def _with_shares(shares: dict[str, float]) -> str:
    return joined(f"{title} on {percent(share)}" for title, share in shares.items())
