"""The exercises on mixes of two patterns."""

from nmf2app.course import scene_inputs as inputs
from nmf2app.course.exercises.instance import Instance, Number, Random
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table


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
