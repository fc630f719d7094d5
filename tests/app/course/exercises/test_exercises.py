"""Every instance is solved again from the numbers that the student sees, without nmf2core."""

import re

import numpy as np
import pytest
from scipy import optimize

from nmf2app.course import LESSONS
from nmf2app.course.exercises import KINDS, VARIANTS, first_parts, instances
from nmf2app.course.exercises.instance import Number

WITH_EXERCISES = [lesson for lesson in LESSONS.values() if lesson.exercise]
GRID = np.arange(0, 90, 0.005)


def cells(table):
    return np.array(table.values, dtype=float)


def tip(length, degrees):
    return np.stack(
        [length * np.cos(np.radians(degrees)), length * np.sin(np.radians(degrees))], -1
    )


def angle(points):
    return np.degrees(np.arctan2(points[..., 1], points[..., 0]))


def tips(shown):
    return [tip(*cells(shown[side]).T) for side in ("rows", "columns")]


def into_cone(point, low, high):
    """The nearest point of a cone, by SciPy."""
    edges = tip(1, np.array([high, low])).T
    return edges @ optimize.nnls(edges, point)[0]


def on_axes(rows, columns, low, high):
    """L solves a linear system, and R holds dot products. The axes' length is the course's."""
    axes = tip(1, np.array([high, low]))
    axes /= np.sqrt(abs(np.linalg.det(axes)))
    return np.linalg.solve(axes.T, rows.T).T, columns @ axes.T


def cost_curve(low_side, high_side, thetas):
    """The squared distances beyond the lines at θ − 90° and at θ, from the lines' normals."""
    below = np.maximum(0, -low_side @ tip(1, thetas).T)
    above = np.maximum(0, high_side @ tip(1, thetas + 90).T)
    return np.sum(below**2, axis=0) + np.sum(above**2, axis=0)


def best_angle(low_side, high_side):
    costs = cost_curve(low_side, high_side, GRID)
    return GRID[costs <= costs.min() + 1e-12].mean()


def mix(shown):
    patterns = cells(shown["patterns"]).T
    amounts = np.linalg.solve(patterns[:2], shown["counts"][:2])
    return {"hill": amounts[1], "fern": patterns[2] @ amounts}


def entry(shown):
    rows, columns = tips(shown)
    return {"entry": rows["AB".index(shown["row"])] @ columns["pq".index(shown["column"])]}


def signs(shown):
    rows, columns = tips(shown)
    start = angle(rows["ABC".index(shown["row"])])
    turned = np.arange(start, -90, -0.01)
    clear = (tip(1, turned) @ columns.T >= 0).all(axis=1)
    return {"count": np.sum(rows @ columns.T < 0), "limit": turned[clear][0]}


def corners(shown):
    marked = np.array(shown["signs"].values) == "−"
    # The arrows only say to which corner a mark belongs.
    rows, columns = (np.array(shown["arrows"][side]["angles"]) for side in ("rows", "columns"))
    upper, lower = np.zeros((2, *marked.shape), bool)
    for i, j in np.argwhere(marked):
        if rows[i] > columns[j]:
            upper[: i + 1, j:] = True
        else:
            lower[i:, : j + 1] = True
    assert ((upper | lower) == (np.cos(rows[:, None] - columns) < 0)).all()
    return {"upper": upper.sum(), "lower": lower.sum()}


def two_axes(shown):
    *axes, row, column = cells(shown["table"])
    return {"left": np.linalg.solve(np.transpose(axes), row)[0], "right": axes[0] @ column}


def coordinates(shown):
    column, (theta1, theta2) = tip(shown["d"], shown["phi"]), shown["theta"]
    _, right = on_axes(column, column, theta1 - 90, theta2)
    assert min(right) > 0
    by_hand = shown["d"] / round(shown["s"], 3) * np.sin(np.radians(shown["above"]))
    assert by_hand == pytest.approx(right[0], abs=0.025)
    return {"right": right[0]}


def room(shown):
    rows, columns = tips(shown)
    turns = np.arange(-90.0, 91)
    allowed = turns[(tip(1, turns) @ columns.T > -1e-9).all(axis=1)]
    product = rows @ columns.T
    assert product.min() > -1e-9
    zeros = np.sum(product < 1e-9)
    verdict = ("both", "one", "neither")[zeros]
    return {"highest": allowed.max(), "lowest": allowed.min(), "verdict": verdict}


def cost(shown):
    return {"cost": cost_curve(*tips(shown), np.array([shown["theta"]]))[0]}


def piece(shown):
    z, vectors = cells(shown["table"])[:, 0], cells(shown["table"])[:, 1:]
    lengths = np.concatenate([shown["arrows"][side]["lengths"] for side in ("rows", "columns")])
    assert vectors == pytest.approx(tip(lengths**2, 2 * z), abs=0.501)
    rows, columns = tip(lengths[:1], z[:1] - 90), tip(lengths[1:], z[1:])
    start, end = shown["start"], shown["end"]
    inside = np.linspace(start, end, 9)

    def waves(thetas):
        return np.column_stack([np.ones(thetas.size), tip(1, 2 * thetas)])

    weights = np.linalg.lstsq(waves(inside), cost_curve(rows, columns, inside))[0]
    best = best_angle(rows, columns)
    where = "left" if best < start else "right" if best > end else "inside"
    lowest = GRID[np.argmin(waves(GRID) @ weights)]
    paying = [z[0] < end, *(z[1:] >= end - 1e-9)]
    assert angle(vectors[paying].sum(axis=0)) / 2 == pytest.approx(lowest, abs=0.1)
    return {"lowest": lowest, "where": where}


def one_arrow(shown):
    low, high = shown["theta"][0] - 90, shown["theta"][1]
    moved = into_cone(tip(shown["d"], shown["psi"]), low, high)
    left, _ = on_axes(moved, moved, low, high)
    zero = ("first", "second")[np.argmin(left)]
    return {"angle": angle(moved), "length": np.hypot(*moved), "zero": zero}


def nearest(shown):
    table = cells(shown["table"])
    assert np.linalg.lstsq(table[:2].T, table[2])[0] == pytest.approx(shown["free"])
    return dict(zip(("first", "second"), optimize.nnls(table[:2].T, table[2])[0], strict=True))


def two_moves(shown):
    basis = np.linalg.qr(np.random.default_rng(0).normal(size=(5, 2)))[0]
    changes = np.diag([shown["across"], shown["up"]]) @ (basis * np.sqrt(shown["sigma"])).T
    return dict(zip(("first", "second"), np.sum(changes**2, axis=1), strict=True))


def qdr_answers(rows, columns, shown):
    ((i, j),) = np.argwhere(rows @ columns.T < 0)
    assert ("ABC"[i], "pqr"[j]) == (shown["low_row"], shown["high_column"])
    theta1, theta2 = best_angle(rows, columns), best_angle(columns, rows)
    new_rows = np.array([into_cone(point, theta1 - 90, theta2) for point in rows])
    new_columns = np.array([into_cone(point, theta2 - 90, theta1) for point in columns])
    left, right = on_axes(new_rows, new_columns, theta1 - 90, theta2)
    k = "ABC".index(shown["middle_row"])
    assert new_rows[k] == pytest.approx(rows[k])
    return {"theta1": theta1, "theta2": theta2, "unmoved": left[k, 0], "column": right[j, 0]}


def whole_qdr(shown):
    return qdr_answers(*tips(shown), shown)


def test_qdr_by_hand_also_accepts_the_answers_of_an_unrounded_svd():
    for instance in instances("whole-qdr"):
        shown = instance.values
        u, sigma, vt = np.linalg.svd(cells(shown["N"]))
        exact = [side[:, :2] * np.sqrt(sigma[:2]) for side in (u, vt.T)]
        flips = np.sign(np.sum(exact[0] * tips(shown)[0], axis=0))
        rows, columns = (side * flips for side in exact)
        for points, side in ((rows, "rows"), (columns, "columns")):
            polar = np.c_[np.hypot(*points.T).round(1), angle(points).round()]
            assert polar == pytest.approx(cells(shown[side]))
        for name, value in qdr_answers(rows, columns, shown).items():
            assert abs(value - instance.answers[name].value) < instance.answers[name].tolerance


def three_corners(shown):
    patterns, added = cells(shown["table"]), np.arange(0, 5, 0.002)
    rows = np.array([np.roll([1, 1, 0, 0], k) for k in range(4)]) + added[:, None, None]
    amounts = rows @ np.linalg.pinv(patterns)
    assert np.allclose(amounts @ patterns, rows)
    p, _, r, _ = patterns[0]
    return {"x": p / (p + r), "added": added[amounts.min(axis=(1, 2)) > -1e-9][0]}


def floor(shown):
    values, fines = shown["N"], shown["Lambda"]
    assert fines.min() >= 0
    u, sigma, vt = np.linalg.svd(values + fines)
    assert sigma[:2] ** 2 == pytest.approx(shown["squares"])
    nearest = u[:, :2] * sigma[:2] @ vt[:2]
    lowest = np.sqrt(np.sum((values - nearest) ** 2) - 2 * np.sum(fines * nearest))
    by_hand = np.sqrt(shown["size"] - shown["squares"].round(2).sum())
    gap = shown["error"] - lowest
    # A student who rounds must not be left in doubt whether the two meet.
    assert by_hand == pytest.approx(lowest, abs=0.005) and (gap < 1e-5 or gap > 0.08)
    assert (f"{by_hand:.2f}" == f"{shown['error']:.2f}") == (gap < 1e-5)
    free = np.linalg.norm(np.linalg.svd(values)[1][2:])
    left_over = shown["size"] - shown["plain_squares"].round(2).sum()
    assert np.sqrt(left_over) == pytest.approx(free, abs=0.005)
    return {"free": free, "floor": lowest, "verdict": "best" if gap < 1e-5 else "open"}


def tie(shown):
    middle, (ada, ben) = cells(shown["M"]), cells(shown["L"])
    inward = np.sum(np.diag(middle) > middle[0, 1])
    return {"tie": ada @ middle @ ben, "structure": ("sides", "core", "communities")[inward]}


def allowance(shown):
    """The angles of many points on the rim of each disc."""
    lengths, angles = cells(shown["rows"]).T
    rims = tip(lengths, angles)[:, None] + tip(shown["noise"], np.arange(0, 360, 0.1))
    lowest = angle(rims).min(axis=1)
    return {"allowance": angles[0] - lowest[0], "axis": lowest.max()}


def after_mix(shown):
    patterns, counts = cells(shown["patterns"]).T, shown["other_counts"]
    if optimize.nnls(patterns, counts)[1] < 1e-9:
        return {"outcome": "mix"}
    is_combination = np.linalg.matrix_rank(np.c_[patterns, counts]) == 2
    return {"outcome": "negative" if is_combination else "unmatched"}


def after_nearest(shown):
    patterns, counts = cells(shown["table"])[:2].T, shown["other_counts"]
    held = np.flatnonzero(optimize.nnls(patterns, counts)[0] == 0)
    outcome = ("first", "second")[held[0]] if held.size else "inside"
    return {"outcome": outcome}


def after_two_moves(shown):
    lower, higher = np.sort(shown["errors"] - shown["svd_error"]).round(1)
    if lower <= 0:
        return {"runs": "slip" if lower < 0 else "proved"}
    return {"runs": "agreed" if lower == higher else "trapped"}


def after_more_pairs(shown):
    new = tip(shown["new_d"], np.array([shown["new_psi"], shown["new_phi"]]))
    rows, columns = (np.vstack(pair) for pair in zip(tips(shown), new, strict=True))
    negative, theta = rows @ columns.T < 0, best_angle(rows, columns)
    assert negative.sum() == shown["pairs"] >= 3 and negative[-1].any() and negative[:, -1].any()
    assert best_angle(columns, rows) == pytest.approx(whole_qdr(shown)["theta2"])
    moved = int(shown["new_psi"] < theta - 90), int(shown["new_phi"] > theta)
    payers = (("neither", "column"), ("row", "both"))[moved[0]][moved[1]]
    return {"new_theta1": theta, "payers": payers}


def after_fourth_row(shown):
    amounts = np.linalg.lstsq(cells(shown["table"]).T, shown["Q"])[0]
    outcome = "needs_c" if amounts[1] < 0 else "needs_d" if amounts[2] < 0 else "covered"
    assert np.sum(amounts < 0) <= 1
    return {"of_c": amounts[1], "outcome": outcome}


def after_floor(shown):
    if shown["fines"].min() < 0:
        return {"outcome": "invalid"}
    is_loose = shown["fines"] @ shown["entries"] > 0
    return {"outcome": "loose" if is_loose else "possible"}


def after_tie(shown):
    members = tip(1, np.array(shown["psi"]))
    # The sign of the second eigenvalue is the one that gives the first member's column.
    signs = tip(1, shown["phi"]) / members[0]
    rows, columns = (tip(1, shown[cone][::-1]) for cone in ("row_cone", "column_cone"))
    return {"roles": (members * signs @ members.T)[0, 1], "overlap": (rows @ columns.T)[0, 1]}


def after_allowance(shown):
    entries = tip(1, np.linspace(*shown["ends"])) @ tip(shown["column_d"], shown["column_phi"])
    assert entries.min() > 0
    clues = {"corner": "inner", "only this": "outer", "certificate": "band", "cells": "third"}
    (report,) = (option for clue, option in clues.items() if clue in shown["known"])
    return {"band": np.ptp(entries), "report": report}


def assert_agree(found, answers):
    assert found.keys() == answers.keys()
    for name, answer in answers.items():
        if isinstance(answer, Number):
            assert abs(found[name] - answer.value) < answer.tolerance / 2, name
        else:
            assert found[name] == answer


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in VARIANTS])
def test_every_answer_is_found_again_by_another_route(kind):
    solve = globals()[kind.replace("-", "_")]
    for instance in first_parts(kind):
        assert_agree(solve(instance.values | {"arrows": instance.picture.data}), instance.answers)


@pytest.mark.parametrize(
    "kind", ["mix", "nearest", "two-moves", "more-pairs", "fourth-row", "floor", "tie", "allowance"]
)
def test_every_follow_up_is_answered_again_by_another_route(kind):
    solve = globals()["after_" + kind.replace("-", "_")]
    for first, whole in zip(first_parts(kind), instances(kind), strict=True):
        added = {name: each for name, each in whole.answers.items() if name not in first.answers}
        assert_agree(solve(whole.values), added)


# For each exercise of release fcbfd11: its right numbers, each times its instance's number, summed.
RELEASED_SUMS = {
    "mix": 8664.0,
    "entry": 2082.3,
    "signs": 9944.0,
    "corners": 3945.0,
    "two-axes": 2056.6,
    "coordinates": 753.2,
    "room": 1056.0,
    "cost": 3486.5,
    "piece": 11762.7,
    "one-arrow": -848.1,
    "nearest": 864.5,
    "two-moves": 43049.0,
    "whole-qdr": 24202.8,
    "three-corners": 716.6,
    "floor": 2846.5,
    "tie": 25585.0,
}


@pytest.mark.parametrize("kind", RELEASED_SUMS)
def test_saved_progress_still_names_the_same_instances(kind):
    total = sum(
        place * answer.value
        for place, instance in enumerate(first_parts(kind), 1)
        for answer in instance.answers.values()
        if isinstance(answer, Number)
    )
    assert total == pytest.approx(RELEASED_SUMS[kind], abs=0.1)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in VARIANTS])
def test_no_one_guess_passes_many_instances(kind):
    drawn = first_parts(kind)
    assert len({instance.numbers for instance in drawn}) >= 20
    for guess in drawn:
        numbers = {name: a.value for name, a in guess.answers.items() if isinstance(a, Number)}
        passed = [
            all(
                abs(other.answers[n].value - v) <= other.answers[n].tolerance
                for n, v in numbers.items()
            )
            for other in drawn
        ]
        assert sum(passed) <= 3


@pytest.mark.parametrize("lesson", WITH_EXERCISES, ids=lambda lesson: lesson.key)
def test_every_mistake_and_every_wrong_option_has_its_reply(lesson):
    drawn = instances(lesson.exercise.kind)
    for question in lesson.exercise.questions:
        if question.kind == "number":
            causes = {cause for each in drawn for cause in each.answers[question.name].mistakes}
            assert question.items.keys() == causes | {"other"}
        else:
            rights = {each.answers.get(question.name, "right") for each in drawn}
            can_be_wrong = [text for key, text in question.items.items() if rights != {key}]
            assert len(question.items) == 4
            assert all(re.search(r"\s=>\s", text) for text in can_be_wrong)


@pytest.mark.parametrize("lesson", WITH_EXERCISES, ids=lambda lesson: lesson.key)
def test_the_instance_decides_every_choice(lesson):
    drawn = instances(lesson.exercise.kind)
    choices = [each.name for each in lesson.exercise.questions if each.kind == "choice"]
    for name in choices:
        rights = [each.answers[name] for each in drawn]
        assert max(map(rights.count, rights)) <= len(drawn) // 2
