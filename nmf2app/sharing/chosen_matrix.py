"""The matrix that a user is looking at, with where it came from."""

from dataclasses import dataclass
from functools import cache

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadOptions
from nmf2app.sharing import links


@dataclass(frozen=True, eq=False)
class ChosenMatrix:
    analysis: Analysis
    recipe: links.Recipe
    read_with: ReadOptions | None = None  # for the file that the matrix is named after

    @property
    def name(self) -> str:
        return self.analysis.matrix.name

    @property
    def is_own(self) -> bool:
        """Whether it would be lost if it were replaced, unlike an example or a generated one."""
        return "example" not in self.recipe and "generator" not in self.recipe

    def is_same(self, other: "ChosenMatrix") -> bool:
        return self is other or (self.recipe == other.recipe and self.recipe != links.TOO_BIG)


def own(matrix: LabelledMatrix, read_with: ReadOptions | None = None) -> ChosenMatrix:
    return ChosenMatrix(Analysis(matrix), links.data_recipe(matrix), read_with)


def from_recipe(recipe: links.Recipe) -> ChosenMatrix:
    if "example" in recipe:
        return example(recipe["example"])
    matrix = links.matrix_of(recipe)
    return ChosenMatrix(Analysis(matrix), links.with_check(recipe, matrix))


@cache  # users share the examples, and nothing else
def example(key: str) -> ChosenMatrix:
    return ChosenMatrix(Analysis(links.matrix_of({"example": key})), {"example": key})
