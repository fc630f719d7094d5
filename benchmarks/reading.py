"""How long a 50 MB CSV takes to read, and that the time grows with the size, whatever the shape.

python -m benchmarks.reading
"""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from nmf2app.readers import read_matrix

MEGABYTES = (12.5, 50)
RUNS = 3
DISTINCT_ROWS = 50_000  # more are repeats, which only makes the files quicker to write

Cells = Callable[[np.random.Generator, int], list[str]]


def decimals(random: np.random.Generator, length: int) -> list[str]:
    return [f"{value:.6f}" for value in random.random(length)]


def counts(random: np.random.Generator, length: int) -> list[str]:
    return [str(value) for value in random.poisson(1, length).tolist()]


TABLES = {
    "decimals, 1,000 columns": (decimals, 1_000),
    "decimals, 100,000 columns": (decimals, 100_000),
    "decimals, 10 columns": (decimals, 10),
    "one-digit counts, 1,000 columns": (counts, 1_000),
}


def write_table(path: Path, cells: Cells, columns: int, megabytes: float) -> None:
    random, rows = np.random.default_rng(0), []
    with path.open("w") as file:
        written = file.write(",".join(["id", *(f"c{number}" for number in range(columns))]) + "\n")
        number = 0
        while written < megabytes * 1e6:
            if number < DISTINCT_ROWS:
                rows.append(",".join(cells(random, columns)))
            written += file.write(f"r{number},{rows[number % DISTINCT_ROWS]}\n")
            number += 1


def seconds_to_read(path: Path) -> float:
    start = time.perf_counter()
    read_matrix(path)
    return time.perf_counter() - start


def main() -> None:
    print(f"Best of {RUNS} reads of a labelled CSV, in seconds")
    print(" " * 32 + "".join(f"{megabytes:>7} MB" for megabytes in MEGABYTES))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for title, (cells, columns) in TABLES.items():
            times = []
            for megabytes in MEGABYTES:
                write_table(path, cells, columns, megabytes)
                times.append(min(seconds_to_read(path) for _ in range(RUNS)))
            print(f"{title:32}" + "".join(f"{seconds:10.2f}" for seconds in times))


if __name__ == "__main__":
    main()
