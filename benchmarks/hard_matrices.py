"""`solve` against the best of 60 random starts, on matrices with many local minima.

The reference is a plain ANLS written here, which shares no code with `nmf2core`. The one optional
argument is the number of matrices.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from nmf2core import solve

RANDOM_STARTS = 60
MISS = 1e-6  # An error above the reference by more than this share of it is a miss.


def noisy_blocks(random: Generator) -> np.ndarray:
    blocks, (rows, columns) = random.integers(4, 10), random.integers(2, 7, 2).tolist()
    means = np.kron(np.eye(int(blocks)), np.full((rows, columns), 3.0)) + random.uniform(0.02, 0.4)
    return random.poisson(means)


def confusion(random: Generator) -> np.ndarray:
    size = random.integers(4, 16)
    mistakes = random.poisson(random.uniform(1, 8) * random.random((size, size)) ** 4)
    return np.diag(random.poisson(60, size)) + mistakes


def ring(random: Generator) -> np.ndarray:
    size = random.integers(6, 31)
    apart = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    near = np.minimum(apart, size - apart) <= random.integers(1, max(2, int(size) // 5))
    return random.poisson(near * random.uniform(3, 30) + 0.05)


def sparse_noise(random: Generator) -> np.ndarray:
    return random.poisson(random.uniform(0.05, 0.3), random.integers(10, 41, 2))


KINDS: dict[str, Callable[[Generator], np.ndarray]] = {
    "noisy blocks": noisy_blocks,
    "confusion matrices": confusion,
    "rings": ring,
    "sparse noise": sparse_noise,
}


def best_of_random_starts(values: np.ndarray, random: Generator) -> float:
    """All starts run at once, as stacked arrays, and each until its error stops falling."""
    left = random.random((RANDOM_STARTS, len(values), 2))
    errors, best = np.full(RANDOM_STARTS, np.inf), np.inf
    for _ in range(300):
        for _ in range(10):
            right = _best_factor(values.T, left)
            left = _best_factor(values, right)
        previous, errors = errors, np.linalg.norm(values - left @ right.mT, axis=(1, 2))
        best, falling = min(best, errors.min()), previous - errors > 1e-9 * errors
        if not falling.any():
            break
        left, errors = left[falling], errors[falling]
    return float(best)


def _best_factor(values: np.ndarray, other: np.ndarray) -> np.ndarray:
    gram, (p, q) = other.mT @ other + 1e-12 * np.eye(2), np.moveaxis(values @ other, 2, 0)
    a, b, c = gram[:, :1, 0], gram[:, :1, 1], gram[:, 1:, 1]
    x = np.maximum((c * p - b * q) / np.maximum(a * c - b * b, 1e-100), 0)
    y = np.maximum((q - b * x) / c, 0)
    return np.stack([np.maximum((p - b * y) / a, 0), y], axis=2)


def main(count: int = 2000) -> None:
    print("| kind | matrices | certified | missed | better | false bounds | median time |")
    print("|---" * 7 + "|")
    for number, (kind, draw) in enumerate(KINDS.items()):
        results = []
        for seed in range(count // len(KINDS)):
            random = np.random.default_rng([number, seed])
            values = draw(random).astype(float)
            reference, began = best_of_random_starts(values, random), time.process_time()
            best = solve(values)
            proof, excess = best.certificate, best.error / reference - 1
            counts = proof.optimal, excess > MISS, excess < -MISS, proof.lower_bound > reference
            results.append((*counts, time.process_time() - began))
        *columns, seconds = np.array(results).T
        sums = " | ".join(f"{column.sum():.0f}" for column in columns)
        print(
            f"| {kind} | {len(results)} | {sums} | {1e3 * np.median(seconds):.0f} ms |", flush=True
        )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
