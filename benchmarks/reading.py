"""How long a 50 MB CSV takes to read, and that the time grows with the size, whatever the shape.

python -m benchmarks.reading [CHECKOUT]

With the folder of another checkout, it also gives the ratio of CPU times to that one's reader.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

MEGABYTES = (12.5, 50)
RUNS = 3
DISTINCT_ROWS = 50_000  # more are repeats, which only makes the files quicker to write

_TIMER = """
import sys, time
from nmf2app.readers import read_matrix
for _ in range(int(sys.argv[2])):
    clock, processor = time.perf_counter(), time.process_time()
    read_matrix(sys.argv[1])
    print(time.perf_counter() - clock, time.process_time() - processor)
"""

Cells = Callable[[np.random.Generator, int], list[str]]


def decimals(random: np.random.Generator, length: int) -> list[str]:
    return [f"{value:.6f}" for value in random.random(length)]


def with_commas(random: np.random.Generator, length: int) -> list[str]:
    return [cell.replace(".", ",") for cell in decimals(random, length)]


def counts(random: np.random.Generator, length: int) -> list[str]:
    return [str(value) for value in random.poisson(1, length).tolist()]


def write_table(cells: Cells, columns: int, path: Path, megabytes: float) -> None:
    mark = ";" if cells is with_commas else ","
    random, rows = np.random.default_rng(0), []
    with path.open("w") as file:
        written = file.write(mark.join(["id", *(f"c{number}" for number in range(columns))]) + "\n")
        number = 0
        while written < megabytes * 1e6:
            if number < DISTINCT_ROWS:
                rows.append(mark.join(cells(random, columns)))
            written += file.write(f"r{number}{mark}{rows[number % DISTINCT_ROWS]}\n")
            number += 1


def write_edges(path: Path, megabytes: float) -> None:
    edges = np.random.default_rng(0).integers(200_000, size=(int(megabytes * 1e6 / 21), 2))
    path.write_text("source,target\n" + "".join(f"user{a},user{b}\n" for a, b in edges.tolist()))


WRITERS: dict[str, Callable[[Path, float], None]] = {
    "decimals, 1,000 columns": partial(write_table, decimals, 1_000),
    "decimals, 100,000 columns": partial(write_table, decimals, 100_000),
    "decimals, 10 columns": partial(write_table, decimals, 10),
    "decimal commas, 1,000 columns": partial(write_table, with_commas, 1_000),
    "one-digit counts, 1,000 columns": partial(write_table, counts, 1_000),
    "edge list of names": write_edges,
}


def seconds_to_read(path: Path, checkout: Path) -> tuple[float, float]:
    """The least time on the clock and on the CPU, in a process that runs that checkout's code."""
    command = [sys.executable, "-c", _TIMER, str(path), str(RUNS)]
    output = subprocess.run(command, cwd=checkout, capture_output=True, check=True).stdout
    clock, processor = np.loadtxt(output.splitlines()).min(axis=0)
    return clock, processor


def main() -> None:
    here, others = Path(__file__).parent.parent, [Path(name) for name in sys.argv[1:2]]
    print(f"Best of {RUNS} reads of a labelled CSV, in seconds")
    sizes = "".join(f"{megabytes:>7} MB" for megabytes in MEGABYTES)
    print(" " * 32 + sizes + "  CPU ratio" * len(others))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for title, write in WRITERS.items():
            cells = []
            for megabytes in MEGABYTES:
                write(path, megabytes)
                clock, processor = seconds_to_read(path, here)
                cells.append(clock)
            cells += [processor / seconds_to_read(path, other)[1] for other in others]
            print(f"{title:32}" + "".join(f"{cell:10.2f}" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
