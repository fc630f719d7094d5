"""`factorize` and `solve` beside scikit-learn's NMF(2), and beside RcppML where it is installed.

Real matrices come first: the files that are named on the command line, and three that are at hand.
"""

import math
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
from sklearn.datasets import load_breast_cancer, load_digits
from sklearn.decomposition import NMF
from sklearn.exceptions import ConvergenceWarning

from benchmarks import rcppml
from benchmarks.matrices import document_terms, large_sparse
from nmf2app.examples import load_example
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
    model, error = NMF(2, random_state=0), factorize(values).error
    ours = seconds(lambda: factorize(values))
    return {
        "ours": ours,
        "scikit-learn": seconds(lambda: model.fit(values)) / ours,
        "RcppML": rcppml.seconds_to_reach(values, error * (1 + 1e-6)) / ours,
        "solve": seconds(lambda: solve(values)) / ours,
        "excess": error / model.reconstruction_err_ - 1,
        "memory": max(peak_share(partial(f, values), values.shape) for f in (factorize, solve)),
        "certified": solve(values).certificate.optimal,
    }


def real_cases() -> Iterator[tuple[str, Any]]:
    for name in sys.argv[1:]:
        yield Path(name).name, read_matrix(name).values
    yield "digits", np.ascontiguousarray(load_digits().data)
    yield "leukaemia", load_example("leukaemia").values
    yield "breast cancer", load_breast_cancer().data


def generated_cases() -> Iterator[tuple[str, Any]]:
    for rows, columns in ((800, 800), (15000, 150), (3000, 3000)):
        yield "lognormal", generate("A2", rows, columns)
    yield "word counts", document_terms(7000, 40000, words=45, topics=4)
    yield "word counts", large_sparse()


def table(title: str, cases: Iterator[tuple[str, Any]]) -> None:
    print(
        f"| {title} | `factorize` | Times as fast as scikit-learn | As RcppML | Error ratio − 1 "
        "| `solve` / `factorize` | Certified | Extra memory |\n" + "|---" * 8 + "|"
    )
    speedups = []
    for name, values in cases:
        run = measure(values)
        speedups.append(run["scikit-learn"])
        peer = "–" if math.isnan(run["RcppML"]) else f"{run['RcppML']:.2g}"
        print(
            f"| {name}, {values.shape[0]}×{values.shape[1]} | {1e3 * run['ours']:.3g} ms "
            f"| {run['scikit-learn']:.1f} | {peer} | {run['excess']:.0e} | {run['solve']:.1f} "
            f"| {'yes' if run['certified'] else 'no'} | {100 * run['memory']:.2g} % |",
            flush=True,
        )
    print(f"\nGeometric mean against scikit-learn: {statistics.geometric_mean(speedups):.1f}\n")


def main() -> None:
    warnings.simplefilter("ignore", ConvergenceWarning)
    table("Real matrix", real_cases())
    table("Generated matrix", generated_cases())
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
