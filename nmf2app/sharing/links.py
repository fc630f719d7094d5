"""A matrix and the controls as the query of a URL."""

import base64
import json
import math
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.examples import load_example
from nmf2app.model.limits import check_size
from nmf2app.model.matrix import LabelledMatrix, as_array, labelled
from nmf2app.sharing.payload import (
    SharingError,
    check_version,
    describe,
    described,
    opening,
    original_of,
)
from nmf2core.gallery import FAMILIES, generate
from nmf2core.toolkit import check_choice

VERSION = 1
MAX_DATA_CHARACTERS = 4000
MAX_UNPACKED_BYTES = 200_000
MAX_LINKED_ENTRIES = 10_000
MAX_CONTROLS, MAX_CONTROL_CHARACTERS = 100, 1000

Recipe = dict[str, str]  # the part of a query that says which matrix
TOO_BIG: Recipe = {"unlinked": "1"}
_GENERATOR_KEYS = ("generator", "rows", "columns", "seed", "noise", "nontrivial")
_RECIPE_KEYS = ("example", "data", "unlinked", "drawn", *_GENERATOR_KEYS)
# The check is compared loosely, because exp and sin differ in their last bits between machines.
_CHECK_TOLERANCE, _WEIGHT_PERIOD = 1e-8, 7
_ADVICE = "It may have been cut short as it was copied. Ask for it again, or for a workspace file."


def query(recipe: Recipe, controls: Mapping[str, str]) -> dict[str, str]:
    # The data go last: a link that is cut short then fails its checksum, and is noticed.
    return {"v": str(VERSION), **controls, **recipe}


def split_query(given: Mapping[str, str]) -> tuple[Recipe, dict[str, str]]:
    """The recipe and the controls of a query."""
    with opening("link", _ADVICE):
        check_version("link", given.get("v", 1), VERSION)
    recipe = {key: given[key] for key in _RECIPE_KEYS if key in given}
    if "v" in given and not recipe:
        raise SharingError(f"This link names no matrix. {_ADVICE}")
    controls = {key: value for key, value in given.items() if key not in ("v", *_RECIPE_KEYS)}
    return recipe, checked_controls(controls)


def checked_controls(controls: Mapping[str, str]) -> dict[str, str]:
    sizes = [len((key + value).encode()) for key, value in dict(controls).items()]
    if len(sizes) > MAX_CONTROLS or max(sizes, default=0) > MAX_CONTROL_CHARACTERS:
        raise SharingError("The settings are longer than any that the explorer writes: damaged.")
    return {key: value for key, value in controls.items() if key not in ("v", *_RECIPE_KEYS)}


def generator_recipe(
    kind: str, rows: int, columns: int, seed: int, noise: float | None, nontrivial: bool
) -> Recipe:
    """Spells out the defaults too, so that the link outlives a change of them."""
    noise = FAMILIES[kind].noise if noise is None else noise
    pairs = zip(_GENERATOR_KEYS, (kind, rows, columns, seed, noise, int(nontrivial)), strict=True)
    return {key: str(value) for key, value in pairs if value is not None}


def generator_arguments(recipe: Recipe) -> dict:
    """The recipe as keyword arguments of `gallery.generate`."""
    check_choice("generator", recipe["generator"], FAMILIES)
    return {
        "kind": recipe["generator"],
        "rows": int(recipe["rows"]),
        "columns": int(recipe["columns"]),
        "seed": int(recipe["seed"]),
        "noise": float(recipe["noise"]) if "noise" in recipe else None,
        "nontrivial": {"0": False, "1": True}[recipe["nontrivial"]],
    }


def data_recipe(matrix: LabelledMatrix) -> Recipe:
    """The matrix itself, or TOO_BIG."""
    if matrix.shape[0] * matrix.shape[1] > MAX_LINKED_ENTRIES:
        return TOO_BIG
    arrays = {"values": matrix.values}
    if (original := original_of(matrix)) is not None:
        recipe = _packed(describe(matrix, has_original=True), arrays | {"original": original})
        if recipe != TOO_BIG:
            return recipe
    return _packed(describe(matrix, has_original=False), arrays)


def _packed(description: dict[str, Any], arrays: dict[str, Any]) -> Recipe:
    for key, array in arrays.items():
        description[key] = as_array(array).tolist()
    text = json.dumps(description, separators=(",", ":")).encode()
    data = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    fits = len(data) <= MAX_DATA_CHARACTERS and len(text) <= MAX_UNPACKED_BYTES
    return {"data": data} if fits else TOO_BIG


def matrix_of(recipe: Recipe) -> LabelledMatrix:
    if "unlinked" in recipe:
        raise SharingError(
            "The matrix of this address was too big for a link. Upload its file again, or a "
            "workspace file saved from Share, on the Matrix page."
        )
    with opening("link", _ADVICE):
        if "example" in recipe:
            return load_example(recipe["example"])
        if "data" in recipe:
            return _unpacked(recipe["data"])
        arguments = generator_arguments(recipe)
        check_size(arguments["rows"], arguments["columns"])
        matrix = generated(arguments)
        check = _check_sum(matrix)
        if not math.isclose(float(recipe.get("drawn", check)), check, rel_tol=_CHECK_TOLERANCE):
            raise SharingError(
                "This link names a random matrix, and this server draws other numbers from its "
                "seed, most likely because NumPy has changed. Ask for a workspace file, or take "
                "“drawn” out of the address to see the new draw."
            )
        return matrix


def with_check(recipe: Recipe, matrix: LabelledMatrix) -> Recipe:
    """A generator's recipe with a check of its draw, since NumPy may change its random numbers."""
    if "generator" not in recipe or "drawn" in recipe:
        return recipe
    return recipe | {"drawn": f"{_check_sum(matrix):.10g}"}


def _check_sum(matrix: LabelledMatrix) -> float:
    """The entries' sum, with weights that make it depend on their order too."""
    rows, columns = (1 + np.arange(count) % _WEIGHT_PERIOD for count in matrix.shape)
    return float(rows @ (matrix.values @ columns))


def generated(arguments: dict) -> LabelledMatrix:
    values = generate(**arguments)
    noise = "" if arguments["noise"] is None else f", noise {arguments['noise']:g}"
    only = ", drawn until M₂ had a negative entry" if arguments["nontrivial"] else ""
    title, seed = FAMILIES[arguments["kind"]].title, arguments["seed"]
    note = f"Generated. {title}; seed {seed}{noise}{only}."
    return labelled(values, name=f"{title.split(':')[0]}, seed {seed}", notes=[note])


def _unpacked(data: str) -> LabelledMatrix:
    unpacker = zlib.decompressobj()
    packed = base64.urlsafe_b64decode(data[:MAX_DATA_CHARACTERS] + "===")
    text = unpacker.decompress(packed, MAX_UNPACKED_BYTES)
    if len(data) > MAX_DATA_CHARACTERS or unpacker.unconsumed_tail:
        raise SharingError("The matrix in this link is too big. Ask for a workspace file instead.")
    if not unpacker.eof:
        raise EOFError
    description = json.loads(text)

    def array(key: str) -> Any:
        values = np.array(description[key], dtype=np.float64)
        return sparse.csr_array(values) if description["sparse"] else values

    original = array("original") if "original" in description else None
    return described(description, array("values"), original)
