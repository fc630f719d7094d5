"""The matrix that a user is looking at, with where it came from."""

from dataclasses import dataclass, replace
from functools import cache

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadOptions
from nmf2app.sharing import links


@dataclass(frozen=True, eq=False)
class Step:
    """A matrix and its controls before a change."""

    chosen: "ChosenMatrix"
    controls: dict[str, str]

    def without_results(self) -> "Step":
        """The same, but holding on to nothing that has been computed from the matrix."""
        unused = replace(self.chosen, analysis=Analysis(self.chosen.analysis.matrix))
        return Step(unused, self.controls)


@dataclass(frozen=True, eq=False)
class ChosenMatrix:
    analysis: Analysis
    recipe: links.Recipe
    read_with: ReadOptions | None = None  # what makes this matrix from the file `file_name`
    steps: tuple[Step, ...] = ()  # what Undo goes back through, oldest first

    @property
    def name(self) -> str:
        return self.analysis.matrix.name

    @property
    def file_name(self) -> str:
        """Its name from before any change."""
        return self.steps[0].chosen.name if self.steps else self.name

    @property
    def is_own(self) -> bool:
        """Whether it would be lost if it were replaced, unlike an example or a generated one."""
        return "example" not in self.recipe and "generator" not in self.recipe

    def is_same(self, other: "ChosenMatrix") -> bool:
        if self.recipe == links.TOO_BIG:
            return self.analysis.matrix is other.analysis.matrix
        return self.recipe == other.recipe


def own(
    matrix: LabelledMatrix, read_with: ReadOptions | None = None, steps: tuple[Step, ...] = ()
) -> ChosenMatrix:
    return ChosenMatrix(Analysis(matrix), links.data_recipe(matrix), read_with, steps)


def from_recipe(recipe: links.Recipe) -> ChosenMatrix:
    if "example" in recipe:
        return example(recipe["example"])
    matrix = links.matrix_of(recipe)
    return ChosenMatrix(Analysis(matrix), links.with_check(recipe, matrix))


@cache  # users share the examples, and nothing else
def example(key: str) -> ChosenMatrix:
    return ChosenMatrix(Analysis(links.matrix_of({"example": key})), {"example": key})
