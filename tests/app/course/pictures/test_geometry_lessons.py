"""Lessons 2 to 10: the follow-up questions, solved again with vectors, and the prose's claims."""

import numpy as np
import pytest

from nmf2app.course.exercises import first_parts, instances
from nmf2app.course.exercises.geometry_follow_ups import FOLLOW_UPS
from nmf2app.course.exercises.instance import Number
from nmf2app.course.pictures import running_example


def unit(degrees):
    return np.stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], -1)


def entry(shown):
    marram_and_lichen = unit(np.array([50, -30]))
    bay, cliff = (complex(*np.linalg.solve(marram_and_lichen, site)) for site in shown["sites"])
    turn = np.angle(cliff / bay)
    option = "same" if abs(turn) < 1e-9 else "higher" if turn > 0 else "lower"
    lure = shown["lure"]
    assert lure["angle"].lower() != option
    assert ((shown["sites"][1] > shown["sites"][0]) == (lure["amount"] == "more")).all()
    return {"compared": option}


def signs(shown):
    case = shown["case"]
    before, after = case["lengths"] * (unit(np.array(case["angles"])) @ unit(case["column"]))
    assert before < 0 and case["column"] < 0 < case["angles"][1] < case["angles"][0] <= 90
    rows, columns = (unit(np.array(shown[side].values)[:, 1]) for side in ("rows", "columns"))
    mended = "square" if abs(after) < 1e-9 else "wide" if after < 0 else "narrow"
    return {"negatives": np.sum(rows @ columns.T < 0), "mended": mended}


def corners(shown):
    (row, column), (other_row, other_column) = shown["case"]["known"], shown["case"]["asked"]
    assert row != other_row and column != other_column and other_row <= "G"
    narrowing = (other_row > row) + 2 * (other_column < column)
    return {"neighbour": ("negative", "row", "column", "both")[narrowing]}


def coast_and_hill(shown):
    case = shown["case"]
    axes = unit(np.array(case["axes"]))
    arrow, top = unit(case["angle"]), shown["top"]
    is_row, is_column = np.linalg.solve(axes.T, arrow).min() < 0, (axes @ arrow).min() < 0
    fault = ("neither", "row", "column", "both")[is_row + 2 * is_column]
    columns = np.linalg.lstsq([top["length"] * unit(40)], [top["entries"]])[0]
    return {"fault": fault, "always": (unit(40) @ columns).min()}


def room_to_turn(shown):
    psi, phi = (np.array(shown[side].values)[:, 1] for side in ("rows", "columns"))
    turns, doubt = np.arange(0, 120), shown["doubt"]
    is_clear = (unit(turns) @ unit(phi + doubt).T)[:, phi.argmin()] > -1e-9
    friend = shown["friend"]
    coast, _ = np.linalg.solve([[1, 1], [0, friend["times"]]], [friend["bay"], friend["cliff"]])
    noisy = np.ptp(turns[is_clear & (turns >= psi.max() - doubt)])
    return {"noisy": noisy, "slope": coast[1] / coast[0]}


def one_recipe(shown):
    case, turns = shown["case"], np.arange(-90, 91)

    def cone(axes):
        inside = turns[(unit(turns) @ unit(np.array(axes)).T > -1e-9).all(axis=1)]
        return np.array([inside.min(), inside.max()])

    turned = [case["to"] if axis == case["from"] else axis for axis in shown["axes"]]
    change = cone(turned) - cone(shown["axes"])
    (edge,) = np.flatnonzero(change)
    return {"follows": f"{('lower', 'upper')[edge]}_{'rises' if change[edge] > 0 else 'sinks'}"}


def pays(kind, angle, which, theta):
    """Whether a lone arrow is on the wrong side of an edge that θ₁ (which = 0) or θ₂ sets."""
    is_held_from_below = (kind == "row") == (which == 0)
    return unit(theta if is_held_from_below else theta - 90) @ unit(angle) < -1e-9


def cost(shown):
    case = shown["case"]
    paid = [pays(case["kind"], case["angle"], k, theta) for k, theta in enumerate(case["theta"])]
    payer = ("nothing", "first", "second", "both")[paid[0] + 2 * paid[1]]
    return {"damage": (np.sqrt(case["small"]) * case["times"]) ** 2, "payer": payer}


def piece(shown):
    case = shown["case"]
    paid = pays(case["kind"], case["angle"], 0, np.arange(0, 91))
    if paid.any():
        return {"fourth": "above" if paid[-1] else "below"}
    return {"fourth": "too_high" if case["kind"] == "row" else "too_low"}


@pytest.mark.parametrize("kind", FOLLOW_UPS)
def test_every_follow_up_is_found_again_by_another_route(kind):
    rights = set()
    for first, whole in zip(first_parts(kind), instances(kind), strict=True):
        found = globals()[kind.replace("-", "_")](whole.values)
        assert found.keys() == whole.answers.keys() - first.answers.keys()
        for name, value in found.items():
            answer = whole.answers[name]
            assert value == (pytest.approx(answer.value) if isinstance(answer, Number) else answer)
        rights.add(tuple(whole.choices))
    assert len(rights) >= 3


def test_the_numbers_of_the_arrows_are_those_of_numpy():
    facts, matrix = running_example.facts(), running_example.example().matrix
    u, sigma, _ = np.linalg.svd(matrix.dense())
    tips = np.array([facts["tip"][site] for site in matrix.row_labels])
    assert np.abs(tips) == pytest.approx(np.abs(u[:, :2]) * np.sqrt(sigma[:2]))
    assert facts["layers"]["Meadow"] == pytest.approx(
        np.abs(u[matrix.row_labels.index("Meadow"), :2])
    )
    assert min(facts["friend"][plant] for plant in running_example.POSITIVE_PLANTS) > 0
    assert facts["M2"]["Beach"]["Heather"] < 0
    assert facts["tip"]["Meadow"][1] > 0 > max(facts["tip"]["Scree"][1], facts["tip"]["Heath"][1])
    assert [count for count in facts["N"]["Beach"].values() if count] == [1, 3, 1]
