"""Timing RcppML, an NMF library for R that is written in C++, where it is installed."""

import math
import shutil
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from scipy import io, sparse

SCRIPT = Path(__file__).with_suffix(".R")


@cache
def is_installed() -> bool:
    command = ["Rscript", "-e", "library(RcppML)"]
    return (
        bool(shutil.which("Rscript"))
        and not subprocess.run(command, capture_output=True).returncode
    )


def seconds_to_reach(values: Any, error: float) -> float:
    """NaN if RcppML is not installed, or never reaches the error."""
    if not is_installed():
        return math.nan
    with TemporaryDirectory() as folder:
        path = Path(folder) / "matrix.mtx"
        io.mmwrite(path, sparse.coo_array(values), symmetry="general")
        form = "sparse" if sparse.issparse(values) else "dense"
        printed = subprocess.check_output(["Rscript", SCRIPT, path, form, repr(error)], text=True)
    return float(printed.split()[0].replace("NA", "nan"))
