"""`factorize` and `solve` beside scikit-learn's NMF(2), all at their defaults.

Files named on the command line are measured too.
"""

import statistics
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.datasets import load_digits
from sklearn.decomposition import NMF
from sklearn.exceptions import ConvergenceWarning

from benchmarks.matrices import document_terms, large_sparse
from nmf2app.readers import read_matrix
from nmf2core import factorize, solve
from nmf2core.gallery import generate

SEEDS = range(3)


def seconds(work: Callable[[], object]) -> float:
    """The median of at least three runs that fill 1.5 s, after one to warm up."""
    time.sleep(0.2)  # lets the other library's BLAS threads stop spinning
    work()
    times: list[float] = []
    while len(times) < 3 or sum(times) < 1.5:
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def peak_share(work: Callable[[], object], shape: tuple[int, int]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / (8 * shape[0] * shape[1])


def measure(values: Any) -> dict[str, float]:
    model, vector = NMF(2, random_state=0), np.ones(values.shape[1])
    ours, theirs = seconds(lambda: factorize(values)), seconds(lambda: model.fit(values))
    return {
        "ours": ours,
        "theirs": theirs,
        "speedup": theirs / ours,
        "products": ours / seconds(lambda: values @ vector),
        "solve": seconds(lambda: solve(values)) / ours,
        "excess": factorize(values).error / model.reconstruction_err_ - 1,
        "memory": max(peak_share(partial(f, values), values.shape) for f in (factorize, solve)),
        "certified": solve(values).certificate.optimal,
    }


def cases() -> Iterator[tuple[str, list[Any]]]:
    for rows, columns in ((800, 800), (15000, 150), (3000, 3000)):
        yield f"lognormal {rows}×{columns}", [generate("A2", rows, columns, seed=s) for s in SEEDS]
    yield "digits 1797×64", [np.ascontiguousarray(load_digits().data)]
    yield "document-term 7000×40000", [document_terms(7000, 40000, words=45, topics=4)]
    yield "sparse 100000×20000", [large_sparse()]
    for name in sys.argv[1:]:
        yield Path(name).name, [read_matrix(name).values]


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    print(
        "| matrix | factorize | scikit-learn | faster | in N·x | error ratio − 1 "
        "| solve / factorize | certified | extra memory |\n" + "|---" * 9 + "|"
    )
    speedups = []
    for name, matrices in cases():
        runs = [measure(values) for values in matrices]
        worst = {key: max(run[key] for run in runs) for key in ("excess", "memory")}
        mean = {
            key: statistics.geometric_mean(run[key] for run in runs)
            for key in ("ours", "theirs", "speedup", "products", "solve")
        }
        speedups.append(mean["speedup"])
        print(
            f"| {name} | {1e3 * mean['ours']:.3g} ms | {1e3 * mean['theirs']:.0f} ms "
            f"| {mean['speedup']:.1f}× | {mean['products']:.0f} | {worst['excess']:.0e} "
            f"| {mean['solve']:.1f} | {'yes' if all(run['certified'] for run in runs) else 'no'} "
            f"| {100 * worst['memory']:.2g} % |",
            flush=True,
        )
    print(f"\nGeometric mean of the first six: {statistics.geometric_mean(speedups[:6]):.1f}×")
    scaling()


def scaling() -> None:
    """Both dense sizes are past the processor's cache, which makes smaller ones faster still."""
    families = {
        "dense, from 3000×3000": lambda scale, seed: generate(
            "A1", round(3000 * scale**0.5), seed=seed
        ),
        "sparse, from 10000×20000": lambda scale, seed: document_terms(
            10_000 * scale, 20_000, 50, 20, seed
        ),
    }
    for name, build in families.items():
        small, large = (
            sum(seconds(partial(factorize, build(scale, seed))) for seed in SEEDS)
            for scale in (1, 10)
        )
        print(f"Ten times the entries, {name}: {large / small:.1f} times the time")


if __name__ == "__main__":
    main()
