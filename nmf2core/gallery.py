"""Seeded test matrices, among them the classes of the paper's section 5."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array
from nmf2core.theory.polar import geometry
from nmf2core.validation import InputError, check_choice, check_count, check_nonnegative

__all__ = ["generate"]

MAX_TRIES = 2000
ENTRIES_FOR_ALL_TRIES = 30_000_000


def _lognormal(random: Generator, rows: int, columns: int, _: float) -> Array:
    values = random.standard_normal((rows, columns))
    values *= math.sqrt(math.log(max(rows, columns)))
    return np.exp(values, out=values)


def _unit_arrows(angles: Array) -> Array:
    return np.array([np.sin(RIGHT_ANGLE - angles), np.sin(angles)])


def _from_angles(random: Generator, psi: Array, phi: Array) -> Array:
    left, right = (_unit_arrows(angles) * random.random(angles.size) for angles in (psi, phi))
    return left.T @ right


def _noisy_boundary(random: Generator, rows: int, columns: int, noise: float) -> Array:
    psi, phi = random.uniform(0, RIGHT_ANGLE, rows), random.uniform(0, RIGHT_ANGLE, columns)
    psi[rows - rows // 2 :], phi[: columns // 2] = RIGHT_ANGLE, 0
    return _from_angles(random, psi, phi) + noise * np.abs(random.standard_normal((rows, columns)))


def _composition(random: Generator, rows: int, columns: int, _: float) -> Array:
    """Stars and bars: uniform over the nonnegative integer matrices that sum to 1000."""
    places = 1000 + rows * columns - 1
    bars = np.sort(random.choice(places, rows * columns - 1, replace=False))
    return (np.diff(bars, prepend=-1, append=places) - 1.0).reshape(rows, columns)


def _exact(random: Generator, rows: int, columns: int, _: float) -> Array:
    psi, phi = random.uniform(0, RIGHT_ANGLE, rows), random.uniform(0, RIGHT_ANGLE, columns)
    return _from_angles(random, psi, phi)


def _block_model(random: Generator, size: int, _: int, noise: float) -> Array:
    roles = random.permutation(size) % 2
    chance = np.where(roles[:, None] == roles, 0.6, 0.6 * noise)
    edges = np.triu(random.random((size, size)) < chance, 1)
    return (edges | edges.T).astype(np.float64)


def _semidefinite(random: Generator, size: int, _: int, noise: float) -> Array:
    factor = np.hstack([_two_roles(random, size), noise**0.5 * random.random((size, 3)) ** 4])
    return factor @ factor.T


def _indefinite(random: Generator, size: int, _: int, noise: float) -> Array:
    half = np.outer(*_two_roles(random, size).T) + noise / 2 * random.random((size, size)) ** 8
    return half + half.T


def _two_roles(random: Generator, size: int) -> Array:
    angles = np.clip(random.uniform(-0.5, RIGHT_ANGLE + 0.5, size), 0, RIGHT_ANGLE)
    return (_unit_arrows(angles) * random.uniform(0.3, 1, size)).T


@dataclass(frozen=True)
class Family:
    title: str
    draw: Callable[[Generator, int, int, float], Array]
    rows: int  # by default
    columns: int | None = None  # by default; None means as many as rows
    noise: float | None = None  # by default; None means that it has no noise
    square: bool = False

    def shape(self, rows: int | None, columns: int | None) -> tuple[int, int]:
        rows = self.rows if rows is None else rows
        return rows, (self.columns or rows) if columns is None else columns


FAMILIES = {
    "A1": Family("Class A1: lognormal, square", _lognormal, 30, square=True),
    "A2": Family("Class A2: lognormal, tall", _lognormal, 300, 150),
    "B": Family("Class B: rank 2 on the boundary, plus noise", _noisy_boundary, 10, noise=0.2),
    "C": Family("Class C: integers that sum to 1000", _composition, 4),
    "exact": Family("Exact nonnegative rank 2", _exact, 8),
    "blocks": Family("Two-role block model", _block_model, 30, noise=0.15, square=True),
    "semidefinite": Family("Symmetric semidefinite", _semidefinite, 12, noise=0.2, square=True),
    "indefinite": Family("Symmetric indefinite", _indefinite, 12, noise=0.2, square=True),
}


def generate(
    kind: str,
    rows: int | None = None,
    columns: int | None = None,
    *,
    seed: int = 0,
    noise: float | None = None,
    nontrivial: bool = False,
) -> Array:
    """A random nonnegative matrix, the same for the same arguments.

    Parameters
    ----------
    kind : {"A1", "A2", "B", "C", "exact", "blocks", "semidefinite", "indefinite"}
    rows, columns : int, optional
        Each kind has a default size. "A1" and the last three kinds are square.
    seed : int
    noise : float, optional
        For "B" and the last three kinds.
    nontrivial : bool
        Draw until M₂ has a negative entry: at most 2,000 times, and less for a large matrix.

    Returns
    -------
    array of shape (rows, columns)

    Raises
    ------
    InputError
        If an argument does not fit, or no draw was nontrivial.

    Notes
    -----
    Classes A, B and C are those of the paper's sections 5.1, 5.2 and 5.3.

    Examples
    --------
    >>> generate("C", seed=1, nontrivial=True).sum()
    np.float64(1000.0)
    """
    check_choice("kind of matrix", kind, FAMILIES)
    family = FAMILIES[kind]
    rows, columns = family.shape(rows, columns)
    noise = (family.noise or 0.0) if noise is None else noise
    check_count("rows", rows, 1)
    check_count("columns", columns, 1)
    check_count("seed", seed)
    check_nonnegative("noise", noise)
    if family.square and rows != columns:
        raise InputError(f"A matrix of kind {kind} is square, not {rows} × {columns}.")
    if nontrivial and (kind == "exact" or min(rows, columns) < 3):
        raise InputError("A matrix of rank 2 is never nontrivial. Turn “only nontrivial” off.")
    random = np.random.default_rng(seed)
    tries = min(MAX_TRIES, max(3, ENTRIES_FOR_ALL_TRIES // (rows * columns)))
    for _ in range(tries):
        values = family.draw(random, rows, columns, noise)
        if not nontrivial or not geometry(values).nonnegative:
            return values
    raise InputError(
        f"None of {tries:,} draws of size {rows} × {columns} was nontrivial. "
        "Try a smaller size, less noise or another seed, or turn “only nontrivial” off."
    )
