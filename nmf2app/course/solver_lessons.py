"""Lessons on finding the best NMF."""

from dataclasses import replace
from itertools import islice

import numpy as np
from numpy.random import Generator

from nmf2app import figures, narration
from nmf2app.comparison.runs import compare, start_choices
from nmf2app.course.lesson import (
    MAX_DRAWS,
    Answer,
    Choice,
    Exercise,
    Lesson,
    Number,
    draws,
    lettered,
)
from nmf2app.figures.error_curves import curves
from nmf2app.figures.solution import bounds
from nmf2app.text import count, degrees, percent
from nmf2core import certify, steps

# Near these, some start ends in a local minimum. Such matrices are too rare to wait for.
TRAPS = (
    [[29, 99, 45, 70], [162, 189, 1, 55], [77, 41, 89, 0], [3, 57, 7, 76]],
    [[169, 3, 42, 188], [165, 7, 6, 5], [35, 120, 69, 20], [5, 36, 7, 123]],
    [[27, 5, 38, 114], [36, 105, 16, 11], [249, 104, 28, 42], [71, 103, 37, 14]],
    [[98, 13, 97, 2], [123, 257, 48, 3], [17, 35, 6, 12], [25, 110, 26, 128]],
)
MAX_SWEEPS = 30


def _repair(random: Generator) -> Exercise:
    analysis = next(
        drawn
        for drawn in draws(random, 5, 5, 0.5)
        if max(drawn.geometry.interval1.width, drawn.geometry.interval2.width) < -0.3
    )
    geometry = analysis.geometry
    best = {"theta1": geometry.theta1, "theta2": geometry.theta2}

    def cost(answer: Answer) -> float:
        return float(geometry.objective1(answer["theta1"]) + geometry.objective2(answer["theta2"]))

    def check(answer: Answer) -> tuple[bool, str]:
        above = max(0.0, cost(answer) / cost(best) - 1)
        return above <= 0.01, f"Your cost is {percent(above)} above the minimum."

    return Exercise(
        analysis,
        "Drag θ₁ and θ₂ to get f = f₁ + f₂ within 1 % of its minimum.",
        (),
        None,
        check,
        best,
        f"The minimum is f = {cost(best):.4g}, at θ₁ = {degrees(geometry.theta1)} and θ₂ = "
        f"{degrees(geometry.theta2)}.",
    )


REPAIR = Lesson(
    "qdr",
    "Repairing with QDR",
    "When M₂ has negative entries, QDR picks a cone for the rows and one for the columns, never "
    "over 90° apart, and **projects every stray arrow onto its cone**. Each projection costs the "
    "square of the distance moved. Turning a ray spares the rows and charges the columns, "
    "or the reverse.",
    "f₁ depends on θ₁ alone and f₂ on θ₂ alone. Bring each number down in turn; arrow keys "
    "take small steps.",
    _repair,
)


def _one_minimum(random: Generator) -> Exercise:
    analysis = next(
        drawn
        for drawn in draws(random, 6, 6, 0.55)
        for f in [drawn.geometry.objective1]
        if drawn.geometry.interval1.width < -0.3
        and f.piece_at(f.minimiser) > 0
        and np.diff(f.edges).min() > 0.02
    )
    f = analysis.geometry.objective1
    best = f.piece_at(f.minimiser)
    return Exercise(
        analysis,
        "Find the piece that holds the minimum of f₁.",
        (Number("piece", "Piece", 1, len(f.edges) - 1, 1, slider=True),),
        lambda answer: figures.objective(
            analysis, 1, answer["piece"] - 1, whole=True, minimiser=False
        ),
        lambda answer: (answer["piece"] - 1 == best, narration.piece(f.piece(answer["piece"] - 1))),
        {"piece": best + 1},
        f"Piece {best + 1}. {narration.piece(f.piece(best))}",
    )


ONE_MINIMUM = Lesson(
    "one-minimum",
    "Why f₁ has one minimum",
    "Between two breakpoints the same arrows are outside, and their sin² terms add up to a single "
    "sinusoid. The pieces join without a kink. Between 0° and 90° such a sinusoid "
    "can have a valley "
    "but never a hilltop, and **two minima would need a hilltop between them**. So QDR only has to "
    "find the piece in which the slope changes sign.",
    "In the right piece, the dashed sinusoid has its own lowest point inside the thick stretch.",
    _one_minimum,
)


def _start_matters(random: Generator) -> Exercise:
    trap = np.array(TRAPS[random.integers(len(TRAPS))])
    for _ in range(MAX_DRAWS):
        shuffled = random.permutation(random.permutation(trap), axis=1)
        analysis = lettered(shuffled + random.integers(0, 4, trap.shape))
        result = compare(analysis, start_choices(range(0)), 1e-7)
        trapped = [run for run in result.runs if result.is_trapped(run)]
        if result.certified and trapped and not result.is_trapped(result.runs[1]):
            break
    runs = {run.choice.title: run for run in result.runs[1:] + result.runs[:1]}

    def check(answer: Answer) -> tuple[bool, str]:
        run = runs[answer["start"]]
        if not result.is_trapped(run):
            return False, "That start reaches the optimum."
        return (
            True,
            f"It ends at an error of {run.limit:.6g}; the optimum is {result.best.error:.6g}.",
        )

    return Exercise(
        analysis,
        "Find a start from which ANLS ends in a local minimum.",
        (Choice("start", "Start", tuple(runs)),),
        lambda answer: curves(
            replace(result, runs=[runs[answer["start"]]]), "error", "sweep", marks=False
        ),
        check,
        {"start": trapped[0].choice.title},
        narration.comparison(result),
    )


START_MATTERS = Lesson(
    "anls",
    "ANLS, and why the start matters",
    "Alternating nonnegative least squares (ANLS) fixes L and finds the best R, then fixes R and "
    "finds the best L. Each such sweep is exact, so the error never rises. But ANLS only goes "
    "downhill: **the start decides which valley it ends in**, and how soon. QDR is one start; SPA, "
    "NNDSVD and NNSVD-LRC are others that are built from the SVD.",
    "The picture shows the error above the optimum. Look for a curve that levels off high up.",
    _start_matters,
)


def _proof(random: Generator) -> Exercise:
    for analysis in draws(random, 5, 5, 0.4):
        run = islice(steps(analysis.prepared, init="nndsvd"), MAX_SWEEPS + 1)
        proofs = [certify(analysis.prepared, step.left, step.right) for step in run]
        first = next((sweep for sweep, proof in enumerate(proofs) if proof.optimal), 0)
        if first >= 3 and not analysis.geometry.nonnegative:
            break

    def check(answer: Answer) -> tuple[bool, str]:
        proof = proofs[answer["sweeps"]]
        verdict = "that is a proof" if proof.optimal else "too wide for a proof"
        earlier = ", but fewer sweeps will do" if answer["sweeps"] > first and proof.optimal else ""
        return answer["sweeps"] == first, f"The gap is {proof.gap:.1e}: {verdict}{earlier}."

    return Exercise(
        analysis,
        "ANLS runs from NNDSVD. After how many sweeps is the result first proved optimal?",
        (Number("sweeps", "Sweeps", 0, MAX_SWEEPS, 0, slider=True),),
        lambda answer: bounds(proofs[answer["sweeps"]], height=300),
        check,
        {"sweeps": first},
        f"After {count(first, 'sweep')} the gap is {proofs[first].gap:.1e}. One sweep "
        "earlier it is "
        f"still {proofs[first - 1].gap:.1e}.",
    )


PROOF = Lesson(
    "certificate",
    "How we know it is optimal",
    "No rank-2 matrix beats the SVD, so its error is a floor. We can raise that floor: add a "
    "nonnegative matrix Λ to N where nonnegativity bites, and take the SVD again. This "
    "**dual bound** "
    "holds for every NMF there is. When our own error comes down to it, with a gap of at most "
    "10⁻⁶, nothing can do better.",
    "Watch the gap under the title. It is 1 − dual bound / error.",
    _proof,
)
