"""The slow results on a large matrix, beside `solve`: `python -m benchmarks.waiting [FILE …]`.

After the files, it takes generated word counts of 100000×20000.
"""

import contextlib
import io
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from scipy import sparse

import nmf2core
from benchmarks.matrices import large_sparse
from nmf2app import figures
from nmf2app.cli import main
from nmf2app.readers import read_matrix

ROUNDS = 3


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        work()
    return time.perf_counter() - began


def measure(path: Path) -> None:
    values = read_matrix(path).values
    tasks: dict[str, Callable[[], object]] = {
        "solve": lambda: nmf2core.solve(values),
        "nmf2 solve --stability": lambda: main(["solve", str(path), "--stability"]),
        "figures.convergence": lambda: figures.convergence(figures.Analysis(values)),
    }
    rounds = [{name: seconds(work) for name, work in tasks.items()} for _ in range(ROUNDS)]
    print(f"{path.name}, {values.shape[0]}×{values.shape[1]}")
    for name in tasks:
        taken = statistics.median(each[name] for each in rounds)
        ratio = statistics.median(each[name] / each["solve"] for each in rounds)
        print(f"  {name}: {taken:.2f} s, {ratio:.1f} times solve", flush=True)


if __name__ == "__main__":
    for file in sys.argv[1:]:
        measure(Path(file))
    with tempfile.TemporaryDirectory() as folder:
        sparse.save_npz(counts := Path(folder) / "word_counts.npz", large_sparse())
        measure(counts)
