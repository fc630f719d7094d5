"""The exercises on mixes of two patterns."""

import numpy as np

from nmf2app.course.exercises.instance import FollowUp, Instance, Number, Random
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.scene_inputs import Picture


def mix(random: Random) -> Instance | None:
    plants, patterns = ("Marram", "Clover", "Fern"), ("coast", "hill")
    right = random.integers(1, 6, (3, 2)).astype(float)
    right[0, 1] = 0
    counts = right @ random.integers(2, 7, 2).astype(float)
    # Only the first two plants are shown, and the third is to be predicted.
    amounts = inputs.best_amounts(counts[None, :2], right[:2])
    coast, hill = amounts[0]
    fern = right[2] @ amounts[0]
    mistakes = {"swapped": right[2] @ amounts[0, ::-1], "unweighted": right[2].sum()}
    data = inputs.grid("N", ["the new site"], plants, [counts])
    data |= {"mixtures": [inputs.mixture(patterns, amounts, right)], "first": 0}
    return Instance(
        {"patterns": Table("Rᵀ, the patterns", patterns, plants, right.T), "R": right}
        | {"counts": counts, "coast": coast, "from_coast": coast * right[1, 0]},
        {
            "hill": Number(hill, 0.05, {"alone": counts[1] / right[1, 1], "coast": coast}),
            "fern": Number(fern, 0.05, mistakes),
        },
        Picture("mixing", data, {"best": True}, hide=["bar", "factors"]),
    )


def another_site(instance: Instance, random: Random) -> FollowUp | None:
    """A site that is a mix, or needs a negative amount, or is no combination of the patterns."""
    outcome = str(random.choice(["mix", "negative", "unmatched"]))
    hill = -1 if outcome == "negative" else random.integers(1, 4)
    amounts = np.array([random.integers(2, 8), hill])
    combined = instance.values["R"] @ amounts
    counts = combined.copy()
    if outcome == "unmatched":
        counts[2] += random.choice([-3, -2, 2, 3])
    if counts.min() < 0:
        return None
    values = {"other_counts": counts, "other_amounts": amounts, "other_fern": combined[2]}
    return FollowUp(values, {"outcome": outcome})
