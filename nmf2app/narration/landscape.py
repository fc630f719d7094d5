"""Sentences on the landscape: why each start ends where it does."""

import numpy as np

from nmf2app.comparison.runs import Run
from nmf2app.comparison.valley_contrast import Contrast, Fit
from nmf2app.comparison.valleys import Survey
from nmf2app.model.analysis import Analysis
from nmf2app.text import abbreviations, count, degrees, joined, lines, percent, quoted

MAX_LETTERS = 32
MAX_NAMED = 3
CLOSE = 0.95  # σ₄ above this share of σ₃ makes the choice of u₃ all but arbitrary.


def height(survey: Survey, valley: int) -> str:
    """A valley's error beside the best, in a word or two."""
    if not survey.is_trap(valley):
        return "best"
    return "+" + percent(float(survey.best.excess(survey.valleys[valley].error)))


def bottom(survey: Survey, valley: int) -> str:
    """What lies at the bottom of a valley, to follow a colon or “is”."""
    best = "the certified optimum" if survey.certified else "the best fit found"
    has_copies = survey.valleys[valley].copies > 1
    if survey.is_trap(valley):
        kind = "one of several equal local minima" if has_copies else "a local minimum"
        return f"{kind}, {height(survey, valley).removeprefix('+')} above {best}"
    if has_copies or (len(survey.valleys) > 1 and not survey.is_trap(1)):
        return "one of several " + ("certified optima" if survey.certified else "equally good fits")
    return best


def why(survey: Survey, run: Run) -> str:
    descent, title = survey.from_starts[run], run.choice.title
    valley, (turn, error) = descent.valley, descent.path[0]
    fate = bottom(survey, valley)
    if len(survey.valleys) == 1:
        if survey.valleys[0].copies > 1:
            return f"No start shown is trapped, but their fits differ. {title} finds {fate}."
        return f"This slice has one valley. {title} rolls down to {fate}, like every start shown."
    goal, held = f"valley {valley + 1}: {fate}.", ""
    if survey.is_trap(valley):
        held = " No sweep raises the error, so it cannot climb out."
    if np.abs(np.diff(descent.path[:, 0])).max(initial=0) > np.pi / 2:
        held += " Its path wraps round, since −90° and 90° are one direction."
    if not survey.is_on_slice(valley):
        return f"{title} ends outside this slice, where the curve never leads, in {goal}{held}"
    opening = f"{title} starts"
    if error > survey.landscape.start_errors.max() and len(descent.path) > 2:
        opening = f"{title} starts high above the curve. Its first sweep lands"
        turn = descent.path[1, 0]
    if valley in (meeting := survey.ridge_near(turn)):
        between = "two valleys" if len(meeting) == 2 else "several valleys"
        return f"{opening} on the ridge between {between}, and rolls into {goal}{held}"
    if (under := survey.valley_under(turn)) == valley:
        return f"{opening} at {degrees(turn, 0)}, on the slope of {goal}{held}"
    return (
        f"{opening} at {degrees(turn, 0)}, where the curve leads to valley {under + 1}. But it "
        f"lies outside this slice, and rolls into {goal}{held}"
    )


def visitors(survey: Survey, valley: int) -> str:
    """Which starts end in a valley, and how much of the curve leads there."""
    runs = [run for run, descent in survey.from_starts.items() if descent.valley == valley]
    share = np.mean([descent.valley == valley for descent in survey.from_curve])
    names = ", ".join(dict.fromkeys(run.choice.name for run in runs))
    curve = f"{percent(round(float(share), 2))} of the curve" if share else "None of the curve"
    which = f" ({names})" if runs else ""
    return (
        f"Valley {valley + 1} holds {bottom(survey, valley)}. {curve} leads there, and "
        f"{len(runs)} of the {len(survey.from_starts)} runs{which}."
    )


def difference(analysis: Analysis, found: Contrast) -> str:
    """How another valley's fit differs from that of valley 1."""
    if found.other.rank < 2:
        return "That fit has lost a pattern."
    rows, columns = found.regrouped(0), found.regrouped(1)
    moved = rows.size + columns.size
    if moved == 0:
        groups = "the groups are the same"
    elif moved > MAX_NAMED:
        groups = f"{lines(rows.size, columns.size)} change group"
    else:
        matrix = analysis.matrix
        labels = [matrix.row_labels[i] for i in rows] + [matrix.column_labels[j] for j in columns]
        names = joined(map(quoted, abbreviations(labels, MAX_LETTERS)))
        groups = f"{names} change group" if len(labels) > 1 else f"{names} changes group"
    return f"{_zeros(analysis, found)}; {groups}."


def caveat(analysis: Analysis) -> str:
    sigma, said = analysis.singular_values, "This is one slice through all factorizations: runs can"
    if sigma.size > 3 and sigma[3] >= CLOSE * sigma[2]:
        return f"{said} pass under the curve. Here σ₃ ≈ σ₄, so it may well hide other minima."
    if analysis.is_tied:
        return f"{said} pass under the curve. Here σ₂ = σ₃, so turn 0 is an arbitrary choice."
    return f"{said} pass under the curve, and other minima can lie outside it."


def _zeros(analysis: Analysis, found: Contrast) -> str:
    best, other = found.best, found.other
    if best.zeros == other.zeros == found.shared_zeros:
        return (
            "That fit has the same zeros as valley 1’s" if best.zeros else "Neither fit has a zero"
        )
    theirs, ours = _own_zero(analysis, found, other, best), _own_zero(analysis, found, best, other)
    if theirs and ours:
        return f"That fit is zero at {theirs}, while valley 1’s is zero at {ours}"
    if theirs:
        return f"That fit is zero at {theirs}, where valley 1’s is not"
    if ours:
        return f"Valley 1’s fit is zero at {ours}, where that one is not"
    return f"That fit has {count(other.zeros, 'zero')}, and valley 1’s has {best.zeros:,}"


def _own_zero(analysis: Analysis, found: Contrast, fit: Fit, rival: Fit) -> str:
    """The cell that is zero in `fit` and largest in `rival`."""
    gaps = np.where(fit.cells == 0, rival.cells, 0)
    if not gaps.any():
        return ""
    i, j = np.unravel_index(gaps.argmax(), gaps.shape)
    matrix = analysis.matrix
    rows = abbreviations([matrix.row_labels[at] for at in found.rows], MAX_LETTERS)
    columns = abbreviations([matrix.column_labels[at] for at in found.columns], MAX_LETTERS)
    return f"{quoted(rows[i])} × {quoted(columns[j])}"
